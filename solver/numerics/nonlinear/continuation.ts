import type { State } from '../../discretisation/state';
import { emptyState } from '../../discretisation/system';
import { applySources } from '../../system/metals';
import { followCurve } from './arclength';
import { CONTROLS } from './controls';
import { moveDepletionEdges } from './depletion';
import { fallBack, type Solvers } from './fallbacks';
import type { NewtonOutcome } from './newton';
import { Extrapolator } from './predictor';
import { reportStep, sourcesOf, withForcedVoltages, type Solution, type Stall } from './solution';
import { hasHeatedAway, instabilityCheck } from './thermal-folds';
import { injectionLimit, predict, withoutSwampedLevels } from './update';

export function biasDistance(a: readonly number[], b: readonly number[]): number {
  return a.reduce((largest, value, k) => Math.max(largest, Math.abs(value - b[k])), 0);
}

/** Walks from a solution to other voltages along a straight line, in steps as long as Newton's method allows. */
export class Continuation {
  /** V */
  private stepLength = CONTROLS.firstStep;
  /** The solution at which Newton's factors were last valid. */
  private factorized?: Solution;

  /** The solutions that led to `last`, for as long as they came easily. */
  private extrapolator?: Extrapolator;
  private last?: Solution;
  /** Whether the arc has been tried on the way to the present target. */
  private hasTraced = false;
  /** Set once a domain of high field has stopped Newton's method, which would meet a fold at each cell that it crosses. */
  private relaxes = false;

  constructor(private readonly solvers: Solvers) {}

  /** Call this when anything else has used the Newton solver. */
  forget(): void {
    this.factorized = this.last = this.extrapolator = undefined;
  }

  /** Tries for a solution straight from a guess, such as one from another mesh. */
  async jumpTo(state: State, bias: readonly number[]): Promise<Solution | undefined> {
    const { newton, equations } = this.solvers;
    const sources = sourcesOf({ bias });
    applySources(equations.system, state, sources);
    reportStep(this.solvers, { bias, state });
    const found = (await newton.solve(state, { sources })).converged;
    this.forget();
    return (this.factorized = this.last = found ? { bias, state } : undefined);
  }

  /** Terminals that `from` drives by current keep their currents. */
  async reach(from: Solution, wanted: readonly number[]): Promise<Solution | Stall> {
    const { newton, equations } = this.solvers;
    const { forced } = from;
    const target = wanted.map((voltage, k) => (forced?.[k] === undefined ? voltage : from.bias[k]));
    const distance = biasDistance(from.bias, target);
    if (distance === 0) return from;
    const direction = target.map((voltage, k) => (voltage - from.bias[k]) / distance);
    const biasAt = (remaining: number): number[] =>
      target.map((voltage, k) => voltage - remaining * direction[k]);
    if (from !== this.last) [this.stepLength, this.relaxes] = [CONTROLS.firstStep, false];
    if (from !== this.last || biasDistance(this.extrapolator?.direction ?? direction, direction) > 1e-9)
      this.extrapolator = undefined;
    this.hasTraced = false;
    let current = from;
    let tangent: Float64Array | undefined;
    let [remaining, fallbacks, wasCut] = [distance, 0, false];
    let worst: number | undefined;
    const relaxingSteps = equations.system.uses.fallingVelocity ? [...CONTROLS.relaxingSteps] : [];

    for (let steps = 0; remaining > 0; steps++) {
      if (steps >= CONTROLS.stepLimit) return { reached: current, worst };
      const lengthAlong = (slope: Float64Array): number => {
        const longest = Math.min(this.stepLength, injectionLimit(equations, current.state, slope));
        // Even steps, so that no sliver is left for the end.
        return remaining / Math.max(1, Math.ceil(remaining / longest - 0.25));
      };
      let length = this.extrapolator ? lengthAlong(this.extrapolator.slope(0)) : NaN;
      const reusesFactors = Boolean(this.extrapolator?.reaches(length));
      if (!reusesFactors) length = lengthAlong((tangent ??= this.tangentAt(current, direction)));
      let bias = biasAt(remaining - length);
      const sources = sourcesOf({ bias, forced });
      let state: State | undefined = predict(
        equations,
        current.state,
        reusesFactors ? this.extrapolator!.slope(length) : tangent!,
        length,
      );
      applySources(equations.system, state, sources);
      reportStep(this.solvers, { bias, state });
      const move = tangent &&
        !reusesFactors && { before: current.state, slope: tangent, length, after: state };
      if (move) await moveDepletionEdges(this.solvers, move);
      const last = length === remaining;
      const isUnstable = instabilityCheck(this.solvers, current.state, state);
      const outcome = await newton.solve(state, {
        tolerance: last ? CONTROLS.tolerance : CONTROLS.passingTolerance,
        sources,
        reusesFactors,
        relaxes: this.relaxes,
      });
      const extrapolator =
        this.extrapolator ?? new Extrapolator(equations.workspace, direction, current.state, tangent!);
      this.forget();

      if (outcome.converged && !isUnstable(state)) {
        if (outcome.factorizations <= (reusesFactors ? 1 : CONTROLS.easyEffort))
          (this.extrapolator = extrapolator).add(state, length);
        const growth = this.growthAfter(outcome);
        this.stepLength = wasCut ? length : Math.max(length * growth, growth > 1 ? this.stepLength : 0);
        wasCut = false;
      } else {
        worst = outcome.worst;
        // Extrapolation may have failed where the tangent will not.
        if (reusesFactors) continue;
        if (relaxingSteps.length > 0 && !this.relaxes && length < CONTROLS.relaxBelow) {
          [this.relaxes, this.stepLength, wasCut] = [true, relaxingSteps.shift()!, false];
          continue;
        }
        this.relaxes &&= length > CONTROLS.shortestRelaxation;
        wasCut = true;
        this.stepLength = length / 3;
        // The folds of a domain hardly show in the terminal's current, so its arc would not pass them.
        const origin = fallbacks === 0 ? from : undefined;
        const traced =
          relaxingSteps.length === 0 && (await this.traceThroughFold(current, target, length, origin));
        if (traced) return traced;
        if (length > CONTROLS.smallestStep) continue;
        // Whatever stops Newton here is better jumped over than approached again.
        this.stepLength = Math.min(remaining, CONTROLS.smallestStep * 10 * 2 ** fallbacks);
        bias = biasAt(remaining - this.stepLength);
        state =
          fallbacks++ < CONTROLS.fallbackLimit
            ? await fallBack(this.solvers, current, bias, sourcesOf({ bias, forced }))
            : undefined;
        if (!state) return { reached: current, worst };
      }
      remaining = biasDistance(bias, target);
      current = this.last = withForcedVoltages(this.solvers, { bias, forced, state });
      const areFar = outcome.factorsOffBy! > CONTROLS.wholeStepBelow;
      if (!areFar && (!reusesFactors || outcome.factorizations > 1)) this.factorized = current;
      tangent = undefined;
    }
    return current;
  }

  /** The factor by which the next step is longer than one that converged. */
  private growthAfter({ factorizations, rough = 0 }: NewtonOutcome): number {
    // Without local solves, scarce carriers add iterations that a shorter step would not spare. So does a relaxation.
    let effort = this.solvers.newton.linear.isDear ? factorizations : Math.min(factorizations, rough + 3);
    if (this.relaxes) effort = Math.min(factorizations, rough, 7);
    return effort <= 4 ? 2.5 : effort <= 7 ? 1.6 : effort <= 12 ? 1 : 0.7;
  }

  /** Where a device breaks down or latches, its curve stands upright or folds back, and only its arc is a parameter. */
  private async traceThroughFold(
    from: Solution,
    target: readonly number[],
    failedStep: number,
    origin?: Solution,
  ): Promise<Solution | Stall | undefined> {
    const moving = target.flatMap((voltage, k) =>
      voltage !== from.bias[k] && from.forced?.[k] === undefined ? [k] : [],
    );
    const [terminal] = moving;
    const steep = failedStep < CONTROLS.breakdownStep * Math.abs(from.bias[terminal]);
    const { system } = this.solvers.equations;
    const { uses } = system;
    if (moving.length > 1 && uses.heat && origin && failedStep < CONTROLS.smallestStep * 10) {
      // An arc belongs to one terminal, so the one with the furthest to go moves last.
      const way = (k: number): number => Math.abs(target[k] - origin.bias[k]);
      const last = moving.reduce((a, b) => (way(b) > way(a) ? b : a));
      const others = await this.reach(
        origin,
        target.map((voltage, k) => (k === last ? origin.bias[k] : voltage)),
      );
      return 'reached' in others ? others : this.reach(others, target);
    }
    if (moving.length > 1 || !steep) return undefined;
    const goal = { terminal, lead: 'voltage', voltage: target[terminal] } as const;
    if (uses.avalanche) return followCurve(this.solvers, from, goal);
    // Heat bends a curve smoothly, so short steps that fail are already near its fold.
    const isNearFold = uses.heat ? !this.hasTraced : failedStep <= CONTROLS.smallestStep;
    if (!origin || !isNearFold) return undefined;
    this.hasTraced = true;
    // The steps since the origin were solved loosely, and the last may lie on either side of the fold.
    const outcome = await followCurve(this.solvers, origin, {
      ...goal,
      stepLimit: CONTROLS.latchArcLimit,
      isExact: true,
    });
    return 'reached' in outcome && !hasHeatedAway(system, outcome.reached) ? undefined : outcome;
  }

  private tangentAt(solution: Solution, direction: readonly number[]): Float64Array {
    const { newton, equations } = this.solvers;
    const usable =
      solution === this.factorized ||
      newton.factorize(solution.state, sourcesOf(solution), { purpose: 'rough' });
    return usable ? withoutSwampedLevels(equations, newton.tangent(direction)) : emptyState(equations.system);
  }
}
