import type { Source } from '../../circuit/circuit';
import { applySources, sourceReading } from '../../system/metals';
import { isOverheated, isWarm } from '../../system/temperature';
import {
  axis,
  isSteep,
  KINDS,
  leapFrom,
  stepAlong,
  stepRoundCorner,
  type ArcStep,
  type Pair,
} from './arc-step';
import { CONTROLS } from './controls';
import { moveDepletionEdges } from './depletion';
import { fallBack, type Solvers } from './fallbacks';
import { raiseHiddenAvalanche } from './hidden-breakdown';
import { reportStep, sourcesOf, withForcedVoltages, type Solution, type Stall } from './solution';
import { FoldWatch, instabilityCheck } from './thermal-folds';
import { injectionLimit, predict, withoutSwampedLevels } from './update';

/** Follow one terminal's curve until its voltage or its current is reached, whichever comes first. */
export interface Goal {
  terminal: number;
  /** The one that sets the direction at the start. The other is a limit. */
  lead: 'voltage' | 'current';
  voltage?: number;
  current?: number;
  /** In the scaled plane: see `scalesAt`. */
  longestStep?: number;
  stepLimit?: number;
  /** Solves every point in full, as it does those that `onPoint` reports. */
  isExact?: boolean;
  onPoint?(solution: Solution): void | Promise<void>;
}

const LONGEST_STEP = 4;
/** A. A cold junction has 100 decades of current to climb below this, which no trace needs to draw finely. */
const UNSEEN_CURRENT = 1e-25;

/**
 * Pseudo-arclength continuation (Keller, 1977) in the plane of one terminal's voltage and current. Each step is
 * corrected along a load line normal to the curve, so folds in either are ordinary points.
 */
export async function followCurve(
  solvers: Solvers,
  from: Solution,
  goal: Goal,
): Promise<(Solution & { stop: Goal['lead'] }) | Stall> {
  const { newton, equations } = solvers;
  const { system } = equations;
  const { terminal, lead, longestStep = LONGEST_STEP, stepLimit = CONTROLS.arcLimit } = goal;
  const sourcesFor = ({ voltage: byVoltage, current: byCurrent }: Pair, value: number): Source[] =>
    sourcesOf(from).map((source, k) => (k === terminal ? { byVoltage, byCurrent, value } : source));
  const pairOf = (state: Float64Array): Pair => sourceReading(system, state, terminal);
  const tangentAt = ({ current }: Pair): Float64Array => {
    const tangent = newton.tangent(from.bias.map((_, k) => Number(k === terminal)));
    return withoutSwampedLevels(equations, tangent, current && pairOf(tangent).current / current);
  };

  if (!newton.factorize(from.state, sourcesFor(axis(lead), 0))) return { reached: from };
  let solution = from;
  let point = { ...pairOf(from.state), current: newton.drawnFrom(terminal) };
  const sense = Math.sign(goal[lead]! - point[lead]);
  const beyond = (own: Pair, kind: Goal['lead']): number =>
    goal[kind] === undefined ? -Infinity : sense * (own[kind] - goal[kind]);
  const atStart = KINDS.find((kind) => beyond(point, kind) >= -1e-7 * Math.abs(goal[kind] ?? 0));
  if (atStart) return { ...from, stop: atStart };
  let tangent: Float64Array = tangentAt(point).map((value) => sense * value);
  let slope = pairOf(tangent);
  let [length, lastCurrent] = [Math.min(1, longestStep), 0];
  const span = Math.abs((goal.voltage ?? point.voltage) - point.voltage);
  const start = point;
  const retreats = (change: Pair): boolean => KINDS.every((kind) => sense * change[kind] < 0);
  let worst: number | undefined;
  const folds = new FoldWatch(system, terminal, lead === 'voltage' ? sense : 0);

  /** A step that does not follow the tangent, to be tried next. */
  let detour: ArcStep | undefined;
  let [leaps, heldPower] = [0, CONTROLS.gentlePower];
  let triedCornerAt: Solution | undefined;
  /** Where it was before a point that was solved loosely. That point may lie beyond a fold, and so be none. */
  let beforeLoose: [Solution, Pair, Float64Array, number] | undefined;
  let [misses, isCareful] = [0, Boolean(goal.isExact || goal.onPoint)];
  const cornerAhead = ({ aim, run }: ArcStep): ArcStep | undefined => {
    const isNear = Math.abs(aim.voltage - point.voltage) < CONTROLS.breakdownStep * Math.abs(point.voltage);
    if (!system.uses.avalanche || !isNear || triedCornerAt === solution) return undefined;
    const step = stepRoundCorner(point, { ...goal, sense }, system.uses.heat);
    const added = Math.abs(step.aim.current - point.current);
    const guess = raiseHiddenAvalanche(equations, solution.state, { tangent, run }, added);
    if (guess) triedCornerAt = solution;
    return guess && { ...step, guess };
  };

  for (let steps = 0; steps < stepLimit; steps++) {
    if (length <= CONTROLS.shortestArc && !detour) {
      if (leaps >= CONTROLS.leapLimit || !(sense * slope.voltage > 0)) break;
      detour = leapFrom(point, { ...goal, sense }, leaps++);
    }
    const step =
      detour ??
      stepAlong(
        { point, slope, lastCurrent, heldPower },
        { ...goal, sense, span },
        length,
        injectionLimit(equations, solution.state, tangent),
      );
    const { aim, normal, stop, run, arc } = step;
    const sources = sourcesFor(
      normal,
      stop ? goal[stop]! : normal.voltage * aim.voltage + normal.current * aim.current,
    );
    const state = step.guess ?? predict(equations, solution.state, tangent, run);
    applySources(system, state, sources);
    const bias = from.bias.map((voltage, k) => (k === terminal ? aim.voltage : voltage));
    reportStep(solvers, { bias, state });
    if (!step.guess && run && normal.current === 0)
      await moveDepletionEdges(solvers, {
        before: solution.state,
        slope: tangent,
        length: run,
        after: state,
      });
    const warm = isWarm(system, solution.state);
    const isUnstable = instabilityCheck({ equations, newton }, solution.state, state);
    // Near a thermal fold, a loose solve accepts points that lie beyond it.
    const isExact = stop || isCareful || warm;
    const tolerance = isExact ? CONTROLS.tolerance : CONTROLS.passingTolerance;
    const outcome = await newton.solve(state, { sources, tolerance });

    const rescued = step.isLeap && !outcome.converged && (await fallBack(solvers, solution, bias, sources));
    if (rescued) state.set(rescued);

    const found = pairOf(state);
    const overshot = KINDS.some((kind) => kind !== stop && beyond(found, kind) > 0);
    const lands =
      (outcome.converged || rescued) &&
      !overshot &&
      step.accepts(found) &&
      !(normal.current === 0 && isUnstable(state));
    const next = lands ? tangentAt(found) : undefined;
    // After a snap-back the way out lies close beside the curve, and a long step may land on it and follow it home.
    const turnsHome =
      next && !stop && retreats(pairOf(next)) && !retreats(slope) && arc > CONTROLS.turningArc;
    const isBehindStart = retreats({
      voltage: found.voltage - start.voltage,
      current: found.current - start.current,
    });
    const here = { state: solution.state, point, slope };
    // At an end, the tangent has lost its sense.
    const there = { state, point: found, slope: next && !stop ? pairOf(next) : slope };
    if (!next || turnsHome || isBehindStart || arc > folds.longestStep(here, there)) {
      worst = outcome.worst ?? worst;
      if (!detour) length = arc / 2.5;
      // Of a load line and a held voltage, the one that failed gives way to the other.
      if (!detour && !outcome.converged)
        heldPower = normal.current === 0 ? CONTROLS.gentlePower : CONTROLS.steepestHeld;
      detour = detour ? undefined : cornerAhead(step);
      if (beforeLoose && ++misses >= CONTROLS.missesBeforeReturn) {
        [solution, point, tangent, lastCurrent] = beforeLoose;
        [slope, length, isCareful, beforeLoose, detour] = [pairOf(tangent), 0.5, true, undefined, undefined];
      }
      continue;
    }
    [misses, beforeLoose] = [0, isExact ? undefined : [solution, point, tangent, lastCurrent]];
    if (detour) [detour, length] = [undefined, 1];
    if (stop) found[stop] = goal[stop]!;
    solution = withForcedVoltages({ equations }, { ...from, state });
    solution.bias = solution.bias.map((voltage, k) => (k === terminal ? found.voltage : voltage));
    tangent = folds.facesBack(here, there) ? next.map((value) => -value) : next;
    slope = pairOf(tangent);
    folds.passed(here, { ...there, slope }, solution);
    solution.fold = folds.fold;
    if (isOverheated(system, state)) return { reached: solution };
    [lastCurrent, point] = [Math.abs(point.current), found];
    await goal.onPoint?.(solution);
    if (stop) return { ...solution, stop };
    const effort = outcome.rough ?? 0;
    const isUnseen = Math.abs(point.current) < UNSEEN_CURRENT && isSteep(point, slope);
    length = Math.min(
      isUnseen ? LONGEST_STEP : longestStep,
      length * (effort <= 5 ? 1.6 : effort <= 10 ? 1.1 : 0.7),
    );
  }
  return { reached: solution, worst };
}
