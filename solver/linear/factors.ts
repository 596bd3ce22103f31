import { Crew } from './crew';
import { kernelModule, solverMemory, type Jobs, type Kernels } from './kernels';
import { chooseLayout, serialLayout, writeTables, type Layout } from './layout';
import type { BlockPattern } from './pattern';

/** Less than this does not repay starting a thread. */
const FLOPS_PER_THREAD = 2e8;

/** Room for the factors of one matrix at a time, and the kernels that work there. */
export class Factors {
  readonly layout: Layout;
  /** Whose they are. */
  holder?: object;
  private readonly kernels: Kernels;
  private readonly jobs: Jobs;
  private readonly values: Float64Array;
  private readonly vector: Float64Array;
  private turn = 0;

  constructor(
    pattern: BlockPattern,
    blockSize: number,
    crew = new Crew(serialLayout(pattern, blockSize).flops / FLOPS_PER_THREAD),
  ) {
    const layout = (this.layout = chooseLayout(pattern, blockSize, crew.size));
    const { threadCount: parts, values, vector } = layout.header;
    const memory = solverMemory(layout.bytes, parts > 1);
    writeTables(memory, pattern, layout);
    ({ kernels: this.kernels, jobs: this.jobs } = crew.enlist<Kernels, Jobs>(
      kernelModule,
      memory,
      ['factorize', 'solve'],
      { parts },
    ));
    this.kernels.planRoutes(layout.symbolic.frontCount);
    this.values = new Float64Array(memory.buffer, values, blockSize ** 2 * pattern.blockCount);
    this.vector = new Float64Array(memory.buffer, vector, blockSize * pattern.nodeCount);
  }

  factorize(values: Float64Array, threshold: number, symmetric: boolean): boolean {
    this.values.set(values);
    this.jobs.factorize(++this.turn, threshold, Number(symmetric));
    return this.kernels.succeeded() !== 0;
  }

  solve(rhs: Float64Array, out: Float64Array, transposed: boolean): void {
    this.vector.set(rhs.subarray(0, this.vector.length));
    this.jobs.solve(++this.turn, Number(transposed));
    out.set(this.vector);
  }
}
