import { AddressPlan, kernelModule, solverMemory, writeWords, type Kernels } from '../kernels';
import { instantiate } from '../machine';
import type { BlockMatrix } from '../matrix';
import { findFill } from './fill';

/** A block ILU(1) factorisation (Meijerink and van der Vorst, 1977). */
export class IncompleteLU {
  /** Of one factorisation, roughly. */
  readonly flops: number;
  private readonly kernels: Kernels;
  /** The diagonal and the triangles: their blocks, and which of the matrix's each starts from. */
  private readonly parts: { values: Float64Array; sources: Int32Array }[];
  private readonly vector: Float64Array;

  constructor(private readonly matrix: BlockMatrix) {
    const { pattern, blockSize } = matrix;
    const { nodeCount } = pattern;
    const { order, rows, lower, upper } = findFill(pattern);
    const plan = new AddressPlan();
    const tables: [number, Int32Array][] = [];
    const table = (words: Int32Array): number =>
      tables[tables.push([plan.reserve(words.byteLength), words]) - 1][0];
    const parts = [order.map((node) => pattern.diagonal[node]), lower.sources, upper.sources].map(
      (sources) => ({
        sources,
        address: plan.reserve(8 * blockSize ** 2 * sources.length),
      }),
    );
    const vectorAt = plan.reserve(8 * blockSize * nodeCount);
    // In the order of `Factors` in `assembly/incomplete.ts`.
    const header = [
      ...[blockSize, nodeCount, table(order), parts[0].address, table(rows)],
      ...[plan.reserve(4 * nodeCount), vectorAt, plan.reserve(8 * blockSize ** 2)],
      ...[table(lower.rowStart), table(lower.columns), parts[1].address],
      ...[table(upper.rowStart), table(upper.columns), parts[2].address],
    ];
    const memory = solverMemory(plan.bytes);
    writeWords(memory, 0, header);
    for (const [address, words] of tables) writeWords(memory, address, words);
    const { buffer } = memory;
    this.flops = (2 * blockSize ** 3 * lower.columns.length * upper.columns.length) / nodeCount;
    this.kernels = instantiate(kernelModule(), memory);
    this.vector = new Float64Array(buffer, vectorAt, blockSize * nodeCount);
    this.parts = parts.map(({ sources, address }) => ({
      sources,
      values: new Float64Array(buffer, address, blockSize ** 2 * sources.length),
    }));
  }

  factorize(): boolean {
    const from = this.matrix.values;
    const entries = this.matrix.blockSize ** 2;
    for (const { values, sources } of this.parts) {
      for (let block = 0; block < sources.length; block++) {
        const first = entries * sources[block];
        for (let k = 0; k < entries; k++) values[entries * block + k] = first < 0 ? 0 : from[first + k];
      }
    }
    return this.kernels.factorizeIncomplete() !== 0;
  }

  /** `out` may be `rhs`. */
  solve(rhs: Float64Array, out: Float64Array, transposed: boolean): void {
    this.vector.set(rhs);
    this.kernels.solveIncomplete(transposed);
    out.set(this.vector);
  }
}
