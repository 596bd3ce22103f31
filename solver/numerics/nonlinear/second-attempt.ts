// Where a sweep or a trace stalls or crawls, it is tried a second time with a background of pairs: see `background.ts`.
import type { Source } from '../../circuit/circuit';
import { sourceReading } from '../../system/metals';
import { followCurve, type Goal } from './arclength';
import { Background, leaksFaintly } from './background';
import type { Continuation } from './continuation';
import { CONTROLS } from './controls';
import type { Solvers } from './fallbacks';
import { sourcesOf, withForcedVoltages, type Solution, type Stall } from './solution';
import { hasHeatedAway } from './thermal-folds';

type Traced = Awaited<ReturnType<typeof followCurve>>;
type Kind = Goal['lead'];

/** `plain` may be run twice: within a limit of work, and without one if `withBackground` fails too. */
async function orWithBackground<Outcome extends Solution | Stall>(
  { equations: { system }, monitor }: Solvers,
  background: () => Background,
  plain: () => Promise<Outcome>,
  withBackground: (background: Background) => Promise<Outcome | undefined>,
): Promise<Outcome> {
  if (!leaksFaintly(system)) return plain();
  const first = await monitor.within(CONTROLS.crawlsAfter, plain);
  if (first && (!('reached' in first) || hasHeatedAway(system, first.reached))) return first;
  const own = background();
  const second = await monitor
    .within(CONTROLS.background.iterationLimit, () => withBackground(own))
    .finally(() => own.setLevel(-Infinity));
  return second ?? first ?? plain();
}

/** As `Continuation.reach`. */
export function reachBias(
  solvers: Solvers,
  continuation: Continuation,
  from: Solution,
  target: readonly number[],
): Promise<Solution | Stall> {
  const currents = (from.forced ?? []).flatMap((current) => (current ? [Math.abs(current)] : []));
  return orWithBackground(
    solvers,
    () => new Background(solvers, Math.min(...currents)),
    () => continuation.reach(from, target),
    async (background) => {
      continuation.forget();
      const start = await background.addTo(from, sourcesOf(from));
      const end = start && (await continuation.reach({ ...from, state: start }, target));
      continuation.forget();
      if (!end || 'reached' in end) return undefined;
      const state = await background.removeFrom(end, sourcesOf(end));
      return state && withForcedVoltages(solvers, { ...end, state });
    },
  );
}

/** As `followCurve`. No point is handed to `onPoint` twice. */
export function traceCurve(solvers: Solvers, from: Solution, goal: Goal): Promise<Traced> {
  const { terminal, onPoint } = goal;
  const read = ({ state }: Solution): Record<Kind, number> =>
    sourceReading(solvers.equations.system, state, terminal);
  let [handedOver, latest] = [0, from];
  const plain = (): Promise<Traced> => {
    let count = 0;
    const onNew = (point: Solution): void | Promise<void> => {
      if (++count <= handedOver) return;
      [handedOver, latest] = [count, point];
      return onPoint!(point);
    };
    return followCurve(solvers, from, { ...goal, onPoint: onPoint && onNew });
  };

  const withBackground = async (background: Background): Promise<Traced | undefined> => {
    // A current far above the background's hardly depends on it, and in breakdown a held voltage is nearly singular.
    const heldAt = (point: Solution): Kind =>
      Math.abs(read(point).current) > CONTROLS.background.multiplied * background.current
        ? 'current'
        : 'voltage';
    const holding = (point: Solution, kind: Kind): Source[] => {
      const [byVoltage, byCurrent] = kind === 'voltage' ? [1, 0] : [0, 1];
      const value = kind === 'voltage' ? point.bias[terminal] : read(point).current;
      return sourcesOf(point).map((own, k) => (k === terminal ? { byVoltage, byCurrent, value } : own));
    };
    const without = async (point: Solution, kind: Kind): Promise<Solution | undefined> => {
      const state = await background.removeFrom(point, holding(point, kind));
      if (!state) return undefined;
      const voltage = kind === 'voltage' ? point.bias[terminal] : read({ ...point, state }).voltage;
      const found = withForcedVoltages(solvers, { ...point, state });
      return { ...found, bias: found.bias.map((own, k) => (k === terminal ? voltage : own)) };
    };

    const passed: Solution[] = [];
    const state = await background.addTo(from, holding(from, heldAt(from)));
    const keep = onPoint && ((point: Solution): void => void passed.push(point));
    const end = state && (await followCurve(solvers, { ...from, state }, { ...goal, onPoint: keep }));
    if (!end || 'reached' in end) return undefined;
    const last = await without(end, end.stop);
    if (!last) return undefined;

    const known = read(latest);
    const points: Solution[] = [];
    for (const point of passed.slice(0, -1)) {
      const kind = heldAt(point);
      const isNew = Math.abs(read(point)[kind]) > Math.abs(known[kind]);
      const own =
        isNew && (await solvers.monitor.within(CONTROLS.background.rowLimit, () => without(point, kind)));
      if (own) points.push(own);
    }
    // A row that was given up has left some of it on.
    background.setLevel(-Infinity);
    for (const point of [...points, last]) await onPoint?.(point);
    return { ...last, stop: end.stop };
  };
  return orWithBackground(solvers, () => new Background(solvers, goal.current), plain, withBackground);
}
