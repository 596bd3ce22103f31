import type { State } from '../discretisation/state';
import type { Goal } from '../numerics/nonlinear/arclength';
import { reachBias, traceCurve } from '../numerics/nonlinear/second-attempt';
import { biasDistance, Continuation } from '../numerics/nonlinear/continuation';
import { withForcedVoltages, type Solution, type Stall } from '../numerics/nonlinear/solution';
import type { BiasPlan } from '../project/sweep';
import { sourceReading } from '../system/metals';
import { switchesDue } from '../system/switches';
import { releasePlates } from './release-plates';
import type { Simulation } from './simulation';

export interface SweepListener {
  /** `index` is the point's place in the plan. A `limited` point stopped at its compliance. */
  solved(index: number, solution: Solution, limited: boolean): void | Promise<void>;
  failed(stall: Stall, point: readonly number[]): void;
  /** The curves of a family to solve; by default, all. */
  wants?(curve: number): boolean;
  /** A state to try first for a point. */
  guess?(index: number): State | undefined;
}

type Outcome = (Solution & { limited?: boolean }) | Stall;

/** Short steps, each of which is solved to the full tolerance because it is reported. */
const AS_A_TRACE = { longestStep: 1, onPoint: (): void => undefined };

/** Reaches the points of a plan, whose terminals are driven by voltage or by current, within their compliance. */
export class Driver {
  readonly continuation: Continuation;

  constructor(
    private readonly simulation: Simulation,
    private readonly plan: BiasPlan,
  ) {
    this.continuation = new Continuation(simulation);
  }

  async reach(from: Solution, point: readonly number[], guess?: State): Promise<Outcome> {
    const { system } = this.simulation.equations;
    const { switches, copies } = system.circuit;
    if (switches.length === 0) return this.reachAsSet(from, point, copies.length === 0 ? guess : undefined);
    // A point gives the position in which each switch begins. From then on, hysteresis decides.
    const isFirst =
      biasDistance(
        from.bias,
        from.bias.map(() => 0),
      ) === 0;
    const wanted = point.map((value, k) =>
      !isFirst && switches.some(({ source }) => source === k) ? from.bias[k] : value,
    );
    let outcome = await this.reachAsSet(from, wanted);
    for (let round = 0; ; round++) {
      const last: Solution = 'reached' in outcome ? outcome.reached : outcome;
      const due = switchesDue(system, last.state);
      if (due.length === 0) return outcome;
      if (round > 2 * switches.length) return { reached: last, restlessSwitch: due[0].source };
      for (const { source } of due) wanted[source] = 1 - wanted[source];
      outcome = await this.reachAsSet(last, wanted);
    }
  }

  /** With the switches as `point` has them. */
  private async reachAsSet(from: Solution, point: readonly number[], guess?: State): Promise<Outcome> {
    const { compliance, floating } = this.plan;
    if (floating.some((plate) => from.forced?.[plate] === undefined)) {
      this.continuation.forget();
      const released = await releasePlates(this.simulation, from, floating);
      return 'reached' in released ? released : this.reachAsSet(released, point);
    }
    const traced = point.flatMap((_, terminal) => (compliance[terminal] === undefined ? [] : [terminal]));
    const guessed =
      guess &&
      floating.length === 0 &&
      !from.forced &&
      traced.length === 0 &&
      biasDistance(from.bias, point) > 0 &&
      (await this.continuation.jumpTo(guess, point));
    if (guessed) return guessed;
    let outcome: Outcome = await reachBias(
      this.simulation,
      this.continuation,
      from,
      point.map((value, terminal) => (traced.includes(terminal) ? from.bias[terminal] : value)),
    );
    let limited = false;
    for (const terminal of traced) {
      if ('reached' in outcome) return outcome;
      outcome = await this.trace(outcome, terminal, point[terminal]);
      limited ||= 'limited' in outcome && Boolean(outcome.limited);
    }
    return traced.length === 0 || 'reached' in outcome ? outcome : { ...outcome, limited };
  }

  private async trace(from: Solution, terminal: number, value: number): Promise<Outcome> {
    const { byCurrent, compliance } = this.plan;
    const lead = byCurrent[terminal] ? 'current' : 'voltage';
    const present =
      lead === 'voltage'
        ? from.bias[terminal]
        : (from.forced?.[terminal] ??
          this.simulation.meter.measure(from.state)[terminal] ??
          sourceReading(this.simulation.equations.system, from.state, terminal).current);
    const limit = Math.sign(value - present) * compliance[terminal]!;
    this.continuation.forget();
    const goal = lead === 'current' ? { current: value, voltage: limit } : { voltage: value, current: limit };
    const follow = (care?: Partial<Goal>): ReturnType<typeof traceCurve> =>
      traceCurve(this.simulation, from, { terminal, lead, ...goal, ...care });
    // A current that differs only by its rounding is too short a step to follow.
    const isThere = Math.abs(value - present) <= (lead === 'current' ? 1e-10 * Math.abs(value) : 0);
    let outcome = isThere ? ({ ...from, stop: lead } as const) : await follow();
    // In breakdown, a point that was solved loosely in passing can be too poor a start for any further step.
    if ('reached' in outcome && this.simulation.equations.system.uses.avalanche)
      outcome = await follow(AS_A_TRACE);
    if ('reached' in outcome) return outcome;
    const current = outcome.stop === 'current' ? goal.current : undefined;
    // A source at its compliance becomes the other kind.
    const forced = from.bias.map((_, k) =>
      k === terminal ? (lead === 'current' ? current : undefined) : from.forced?.[k],
    );
    return {
      ...withForcedVoltages(this.simulation, { bias: outcome.bias, state: outcome.state, forced }),
      limited: outcome.stop !== lead,
      fold: outcome.fold,
    };
  }
}

function nearest<T>(items: readonly T[], distance: (item: T) => number): T {
  return items.reduce((best, item) => (distance(item) < distance(best) ? item : best));
}

/**
 * Solves every point of a plan. Each curve starts at its point nearest to the last curve's start, and runs from there
 * to its end and then to its beginning. A failure costs only the points beyond it on that curve. Since a curve
 * depends only on the starts before it, its numbers are the same whichever others are solved.
 */
export async function sweepBias(
  simulation: Simulation,
  plan: BiasPlan,
  unbiased: Solution,
  listener: SweepListener,
): Promise<void> {
  const { points, curveLength } = plan;
  const driver = new Driver(simulation, plan);
  const zero = unbiased.bias.map(() => 0);
  const guesses = new WeakMap<Solution, State>();

  const solvePoint = async (
    from: Solution,
    index: number,
    wanted: boolean,
  ): Promise<Solution | undefined> => {
    const [guess, last] = [listener.guess?.(index), guesses.get(from)];
    const outcome = await driver.reach(
      biasDistance(points[index], zero) > 0 || simulation.equations.system.circuit.switches.length > 0
        ? from
        : unbiased,
      points[index],
      // A guess from another mesh or shape is wrong in much the same way as the one before it.
      // It is copied either way, for Newton's method works in place.
      guess?.map((value, k) => (last ? from.state[k] + (value - last[k]) : value)),
    );
    if (guess && !('reached' in outcome)) guesses.set(outcome, guess);
    if (!wanted) return 'reached' in outcome ? undefined : outcome;
    if ('reached' in outcome) return void listener.failed(outcome, points[index]);
    await listener.solved(index, outcome, Boolean(outcome.limited));
    return outcome;
  };

  let known = [{ solution: unbiased, point: zero }];
  const wants = Array.from(
    { length: points.length / curveLength },
    (_, curve) => listener.wants?.(curve) ?? true,
  );
  for (let first = 0; first <= wants.lastIndexOf(true) * curveLength; first += curveLength) {
    const wanted = wants[first / curveLength];
    const curve = Array.from({ length: curveLength }, (_, k) => first + k);
    const approaches = known.flatMap((from) => curve.map((index) => ({ from, index })));
    const entry = nearest(approaches, ({ from, index }) =>
      points[index].reduce((sum, value, k) => sum + Math.abs(value - from.point[k]), 0),
    );
    driver.continuation.forget();
    simulation.meter.forget();
    simulation.newton.forget();
    const start = await solvePoint(entry.from.solution, entry.index, wanted);
    if (!start) continue;
    known = [{ solution: start, point: points[entry.index] }, known.at(-1)!];
    if (!wanted) continue;
    for (const branch of [
      curve.filter((index) => index > entry.index),
      curve.filter((index) => index < entry.index).reverse(),
    ]) {
      let current: Solution | undefined = start;
      for (const index of branch) current = current && (await solvePoint(current, index, true));
    }
  }
}
