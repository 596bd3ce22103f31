import { BlockMatrix, SparseLU, type Address } from '../linear';
import { LEVEL, POTENTIAL } from './state';
import type { Workspace } from './workspace';

/** A split serves if a disturbance of one thermal voltage dies away to this within so many sweeps, at this rate. */
const SETTLED = 1e-3;
const MOST_SWEEPS = 4;
const SLOWEST_RATE = 0.25;

/**
 * Solves with the Jacobian by block Gauss-Seidel: one of the three unknowns stands alone, and the other two are solved
 * together. The two factorisations take a third of the flops of the coupled one.
 *
 * A carrier can stand alone where it is scarce everywhere, as in a MESFET. Where both matter, as in a forward diode,
 * ψ does: the levels are then solved with ψ following them as charge neutrality would have it, which is the
 * alternate block factorisation of Bank, Chan, Coughran and Smith (1989), and what is left of ψ is solved by itself.
 */
export class SplitSolver {
  /** Of one factorisation. */
  readonly flops: number;
  /** How much of an error one sweep leaves. */
  rate = 0;
  private sweeps = 1;
  private alone: number = POTENTIAL;
  private readonly pair: SparseLU;
  private readonly single: SparseLU;
  private readonly pairVector: Float64Array;
  private readonly singleVector: Float64Array;
  /** A `Split` of `assembly/split.ts`. */
  private readonly record: Int32Array;

  constructor(private readonly workspace: Workspace) {
    const { pattern, nodeCount } = workspace.system;
    this.pair = new SparseLU(new BlockMatrix(pattern, 2, workspace), { crew: workspace.crew });
    this.single = new SparseLU(new BlockMatrix(pattern, 1, workspace), workspace.scalarOptions);
    this.flops = this.pair.flops + this.single.flops;
    this.pairVector = workspace.doubles(2 * nodeCount);
    this.singleVector = workspace.doubles(nodeCount);
    const [following, onPair, onSingle] = [nodeCount, pattern.blockCount, pattern.blockCount].map((count) =>
      workspace.doubles(2 * count),
    );
    const tables = [
      following,
      this.pair.matrix.values,
      this.single.matrix.values,
      onPair,
      onSingle,
      this.pairVector,
      this.singleVector,
    ];
    this.record = workspace.copy(Int32Array.of(0, 0, 0, ...tables.map(({ byteOffset }) => byteOffset)));
  }

  /** False unless sweeps converge quickly. `alone` is a place among a node's unknowns. */
  factorize({ values }: BlockMatrix, alone: number): boolean {
    const { loops } = this.workspace;
    this.alone = alone;
    this.record.set([alone, ...[POTENTIAL, LEVEL.electron, LEVEL.hole].filter((own) => own !== alone)]);
    loops.findFollowing(this.record.byteOffset, values.byteOffset);
    loops.splitMatrix(this.record.byteOffset, values.byteOffset);
    return this.pair.factorize() && this.single.factorize() && this.settles();
  }

  /** A small update proves nothing if some error decays slowly, so a disturbance of every level must be seen to die. */
  private settles(): boolean {
    const { kernels } = this.workspace;
    const split = this.record.byteOffset;
    if (this.alone === POTENTIAL) {
      kernels.disturbPair(split);
      this.solveSingle(0, true);
    } else this.singleVector.fill(1);
    let size = kernels.largestSingle(split);
    for (this.sweeps = 1; this.sweeps <= MOST_SWEEPS; this.sweeps++) {
      this.solvePair(0, true);
      this.solveSingle(0, true);
      const before = size;
      size = kernels.largestSingle(split);
      this.rate = size && size / before;
      if (size < SETTLED && this.rate < SLOWEST_RATE) return true;
      // A first sweep may still enlarge what does not feed back.
      if (this.sweeps > 1 && !(this.rate < SLOWEST_RATE)) break;
    }
    return false;
  }

  private solvePair(rhs: Address, known: boolean, transposed = false): void {
    this.workspace.loops.findPairSide(this.record.byteOffset, rhs, Number(known), Number(transposed));
    this.pair.solve(this.pairVector, this.pairVector, transposed);
  }

  private solveSingle(rhs: Address, known: boolean, transposed = false): void {
    this.workspace.loops.findSingleSide(this.record.byteOffset, rhs, Number(known), Number(transposed));
    this.single.solve(this.singleVector, this.singleVector, transposed);
  }

  /** The scarce carriers come last, so that they see the final ψ. Both vectors lie in the workspace. */
  private sweep(count: number, rhs: Float64Array, out: Float64Array, transposed: boolean): void {
    const singleFirst = (this.alone === POTENTIAL) !== transposed;
    for (let half = 0; half < 2 * count; half++) {
      if (singleFirst === (half % 2 === 0)) this.solveSingle(rhs.byteOffset, half > 0, transposed);
      else this.solvePair(rhs.byteOffset, half > 0, transposed);
    }
    this.workspace.loops.joinVectors(this.record.byteOffset, out.byteOffset, Number(transposed));
  }

  /** One sweep, for an iteration that corrects itself. Both vectors lie in the workspace. */
  approach(rhs: Float64Array, out: Float64Array): void {
    this.sweep(this.alone === POTENTIAL ? 1.5 : 1, rhs, out, false);
  }

  /** To about three digits. */
  solve(rhs: Float64Array, out: Float64Array, transposed = false): void {
    const vector = this.workspace.scratch[0].subarray(0, out.length);
    vector.set(rhs.subarray(0, out.length));
    this.sweep(this.sweeps + Number(this.alone === POTENTIAL), vector, vector, transposed);
    out.set(vector);
  }
}
