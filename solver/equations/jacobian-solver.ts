import { directFlops } from '../linear';
import type { Equations } from './equations';
import { PinnedSolver } from './pinned-solver';
import { SplitSolver } from './split-solver';
import { LEVEL, POTENTIAL } from './state';

/** Below this many flops for each node, a coupled factorisation costs no more than the extra sweeps. */
const WORTH_SPLITTING = 5000;
/** A carrier with less than this share in the screening anywhere is tried alone first. */
const SCARCE = 1e-3;

/** Solves with the Jacobian of the last assembly: exactly, or where that will do and is seen to work, by a split. */
export class JacobianSolver {
  /** Of the last `factorize`, failed attempts included. */
  flops = 0;
  private readonly splittable: boolean;
  private coupled?: PinnedSolver;
  private split?: SplitSolver;
  private isSplit = false;
  /** The unknowns that may stand alone, the next to be tried first. */
  private candidates?: number[];
  /** Splits that failed in a row, and factorisations until the next is tried. */
  private failures = 0;
  private pause = 0;

  constructor(private readonly equations: Equations) {
    const { pattern, unknowns, nodeCount, uses, linearSolver: method } = equations.system;
    const flops = directFlops(pattern, unknowns, { method }) ?? 0;
    // Avalanche ties the carriers to each other, and heat everything to everything.
    this.splittable = !uses.heat && !uses.avalanche && flops > WORTH_SPLITTING * nodeCount;
  }

  /** A solve costs a small part of a factorisation. */
  get direct(): boolean {
    return this.isSplit || this.coupled!.sparse.direct;
  }

  /** The share of the error that `approach` leaves. */
  get rate(): number {
    return this.isSplit ? this.split!.rate : 0;
  }

  /** What follows does not depend on what was solved before. */
  forget(): void {
    this.candidates = undefined;
    this.failures = this.pause = 0;
  }

  /** Unless `exact`, solves may be good to only three digits. */
  factorize(exact: boolean): boolean {
    const { jacobian, constraints, system, workspace } = this.equations;
    this.flops = 0;
    this.isSplit = this.splittable && !exact && constraints.length === 0 && this.trySplit();
    if (this.isSplit) return true;
    this.coupled ??= new PinnedSolver(jacobian, { method: system.linearSolver, crew: workspace.crew });
    this.flops += this.coupled.sparse.flops;
    return this.coupled.factorize(constraints);
  }

  private trySplit(): boolean {
    if (this.pause-- > 0) return false;
    const { jacobian, workspace } = this.equations;
    const split = (this.split ??= new SplitSolver(workspace));
    const candidates = (this.candidates ??= this.rankCandidates());
    this.flops += split.flops;
    if (split.factorize(jacobian, candidates[0])) {
      this.failures = 0;
      return true;
    }
    // One failure may be that of a wild guess.
    if (this.failures > 0) candidates.push(candidates.shift()!);
    this.pause = 2 ** this.failures++ - 1;
    return false;
  }

  private rankCandidates(): number[] {
    const { jacobian, workspace } = this.equations;
    const [electrons, holes] = [LEVEL.electron, LEVEL.hole].map((level) =>
      workspace.kernels.largestScreening(level, jacobian.values.byteOffset),
    );
    const carriers = holes <= electrons ? [LEVEL.hole, LEVEL.electron] : [LEVEL.electron, LEVEL.hole];
    return Math.min(electrons, holes) < SCARCE ? [carriers[0], POTENTIAL] : [POTENTIAL, ...carriers];
  }

  /** For an iteration that corrects itself. Both vectors lie in the workspace. */
  approach(rhs: Float64Array, out: Float64Array): void {
    if (this.isSplit) this.split!.approach(rhs, out);
    else this.coupled!.solve(rhs, out);
  }

  solve(rhs: Float64Array, out: Float64Array): void {
    (this.isSplit ? this.split! : this.coupled!).solve(rhs, out);
  }

  solveTransposed(rhs: Float64Array, out: Float64Array): void {
    if (this.isSplit) this.split!.solve(rhs, out, true);
    else this.coupled!.solveTransposed(rhs, out);
  }
}
