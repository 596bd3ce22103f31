import { CONTROLS } from './controls';

export interface ProgressRules {
  tolerance: number;
  /** The update above which the Jacobian is lagged at first. */
  lagAbove: number;
  /** Whether the next update may be foretold from the rate so far. */
  trustsRate: boolean;
  /** A step in time has a solution however short it is, where a steady state may lie beyond a fold. */
  isSteady: boolean;
  reusesFactors?: boolean;
  isPatient?: boolean;
  relaxes?: boolean;
}

export interface Update {
  /** The largest change of an unknown, in thermal voltages. */
  size: number;
  /** The same without what the local solves have dealt with. */
  left: number;
  isLagged: boolean;
  keptFactors: boolean;
}

/** Judges the updates of one run of Newton's method: whether it is done, has failed, or needs new factors. */
export class NewtonProgress {
  iterations = 0;
  factorizations = 0;
  /** Old factors are off by about the first update that they gave. */
  factorsOffBy = 0;
  /** The updates above a thermal voltage. */
  rough = 0;
  lagAbove: number;
  last: Update = { size: Infinity, left: Infinity, isLagged: true, keptFactors: false };
  private factorsAreLagged = false;
  private contraction = 0;
  private smallest = Infinity;
  /** Updates in a row that were no new smallest, and that the local solves took back. */
  private stalled = 0;
  private undone = 0;

  constructor(private readonly rules: ProgressRules) {
    this.lagAbove = rules.lagAbove;
  }

  add(update: Update): void {
    const { size, left, isLagged, keptFactors } = update;
    const before = this.last.size;
    const contraction = (this.contraction = size / before);
    this.last = update;
    if (size > 1) this.rough++;
    if (!keptFactors) [this.factorsOffBy, this.factorsAreLagged] = [size, isLagged];
    // With the exact Jacobian, a saturated velocity can hold scarce carriers in a cycle.
    if (!isLagged && contraction > 0.9 && left > CONTROLS.cyclesAbove)
      this.lagAbove = Math.max(CONTROLS.cyclesAbove, Math.min(before, left) / 5);
    this.stalled = size < this.smallest ? 0 : this.stalled + 1;
    this.smallest = Math.min(this.smallest, size);
    // Beyond breakdown the step asks for negative densities, and the local solves only take it back.
    this.undone = size > 1 && left < 0.1 && contraction > 0.7 ? this.undone + 1 : 0;
  }

  get isClose(): boolean {
    const { tolerance, trustsRate, isSteady, isPatient } = this.rules;
    const { contraction, last } = this;
    const next =
      last.size * Math.max(contraction, CONTROLS.leastContraction, Math.min(0.1, this.factorsOffBy));
    const mayForetell = trustsRate && !isPatient && this.iterations > 1 && contraction < 0.1;
    if (mayForetell && next < CONTROLS.remainder * tolerance) return true;
    // Just beyond a fold there is no solution, yet the updates linger below a loose tolerance.
    const lingers =
      isSteady &&
      !last.keptFactors &&
      contraction > CONTROLS.lingering &&
      last.size > 0.1 * CONTROLS.passingTolerance;
    // Where a velocity is saturated, lagged factors are too stiff, and their update understates the error.
    const understates = this.factorsAreLagged && tolerance <= CONTROLS.tolerance;
    return last.size < (understates ? CONTROLS.laggedShare : 1) * tolerance && !lingers;
  }

  get factorsStillServe(): boolean {
    const isThrifty = this.rules.reusesFactors && this.factorizations === 1;
    return (
      this.last.left < (isThrifty ? CONTROLS.thriftyBelow : CONTROLS.keepBelow) &&
      (!this.last.keptFactors || this.contraction < CONTROLS.keepContraction)
    );
  }

  get hasFailed(): boolean {
    const { iterations, last } = this;
    const { isPatient, relaxes } = this.rules;
    const patience = isPatient || relaxes ? CONTROLS.patience : 1;
    const isPoorGuess = this.rules.reusesFactors && iterations === 2 && this.contraction > 1 && last.size > 1;
    return (
      isPoorGuess ||
      this.undone >= 2 ||
      !(last.size < (relaxes ? CONTROLS.runaway : 1) * CONTROLS.runaway * Math.max(this.smallest, 5)) ||
      this.stalled >= patience * CONTROLS.stallLimit ||
      this.factorizations >= patience * CONTROLS.iterationLimit ||
      iterations >= 3 * patience * CONTROLS.iterationLimit
    );
  }
}
