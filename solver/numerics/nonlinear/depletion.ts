// Newton's method moves the edge of a depletion layer by about one cell in each iteration, and leaves errors in its
// tail that swamp the leakage. Poisson's equation alone moves that edge for a tenth of the cost, and leaves none.
import type { State } from '../../discretisation/state';
import type { System } from '../../discretisation/system';
import { followMetals } from '../../system/metals';
import { leaksFaintly } from './background';
import { CONTROLS } from './controls';
import type { Solvers } from './fallbacks';
import { isDepleted, LOG_FLOOR, poolTables, type Move, type Pools } from './pools';

/** ln(cm⁻³). Carriers above this hold the charge that makes an edge. */
const DENSE = Math.log(1e13);
/** A junction blocks if the level is flat at this share of the nodes along its edge. */
const LEAST_FLAT = 0.7;

/** The nodes at which the move changes a dense carrier by too many thermal voltages for its tangent. */
function nodesAtEdges(system: System, pools: Pools, { before, slope, length }: Move): number[] {
  const { nodeCount, unknowns } = system;
  const limit = CONTROLS.edgeMovesAbove[leaksFaintly(system) ? 'faint' : 'ordinary'];
  const nodes: number[] = [];
  for (let node = 0, at = 0; node < nodeCount; node++, at += unknowns)
    if (
      Math.abs(length * (slope[at] - slope[at + pools.level])) > limit &&
      pools.logDensity(node, before[at], before[at + pools.level]) > DENSE
    )
      nodes.push(node);
  return nodes;
}

/**
 * Gives `state` the levels of one carrier as they would be without any leakage: its reservoirs' where they reach, and
 * elsewhere the one that leaves fewest carriers. Returns by node the least ln(density) that the leakage will keep up.
 */
function extendReservoirs(
  { nodeCount, unknowns, terminals }: System,
  pools: Pools,
  move: Move,
  state: State,
): Float64Array {
  const { before, slope, length } = move;
  const { level, sign } = pools;
  const [floors, isHeld, generated] = [
    new Float64Array(nodeCount),
    new Uint8Array(nodeCount),
    [] as number[],
  ];
  let [emptiest, least] = [-Infinity, Infinity];
  for (let node = 0, at = 0; node < nodeCount; node++, at += unknowns) {
    if ((floors[node] = pools.logDensity(node, before[at], before[at + level])) === -Infinity) continue;
    least = Math.min(least, floors[node]);
    state[at + level] = before[at + level] + length * slope[at + level];
    isHeld[node] = Number(
      !pools.isScarce(node, before) || (pools.hasReservoir(node) && !pools.isMinority(node)),
    );
    if (isHeld[node]) emptiest = Math.max(emptiest, sign * state[at + level]);
    else if (isDepleted(before, at)) generated.push(floors[node]);
  }
  for (let k = 0; k < terminals.length; k++)
    emptiest = Math.max(emptiest, sign * state[unknowns * (nodeCount + k) + level]);
  const typical = Float64Array.from(generated).sort()[generated.length >> 1] ?? least;
  for (let node = 0, at = level; node < nodeCount; node++, at += unknowns)
    if (isHeld[node]) floors[node] = floors[node] < typical ? floors[node] + LOG_FLOOR : typical;
    else if (floors[node] > -Infinity) state[at] = sign * Math.max(emptiest, sign * state[at]);
  return floors;
}

/** Gives back the carriers that the leakage keeps up, and the flat level of those minority carriers that stay neutral. */
function restoreScarce(
  { nodeCount, unknowns }: System,
  pools: Pools,
  move: Move,
  floors: Float64Array,
  state: State,
): void {
  const { before, slope, length } = move;
  const { level, sign } = pools;
  for (let node = 0, at = 0; node < nodeCount; node++, at += unknowns) {
    const flat = before[at + level] + length * slope[at + level];
    const staysFlat =
      pools.isMinority(node) &&
      pools.hasReservoir(node) &&
      Math.abs(pools.logDensity(node, state[at], flat) - floors[node]) < 1;
    const deficit = floors[node] - pools.logDensity(node, state[at], state[at + level]);
    if (staysFlat) state[at + level] = flat;
    else if (deficit > 0) state[at + level] -= sign * deficit;
  }
}

/** Improves the guess `move.after`, which has its bias applied, if the edge of a blocking junction moves far. */
export async function moveDepletionEdges({ equations, poisson }: Solvers, move: Move): Promise<void> {
  const { system, copies } = equations;
  const { nodeCount, unknowns } = system;
  const { pools, ceilings } = poolTables(system);
  const edges = pools.map((own) => nodesAtEdges(system, own, move));
  if (copies.length > 0 || edges.every((nodes) => nodes.length === 0)) return;
  for (const own of pools) own.find(move);
  // Beside a channel that conducts, the level itself is unknown.
  const conducts = (own: Pools, k: number): boolean =>
    edges[k].filter((node) => own.hasReservoir(node)).length < LEAST_FLAT * edges[k].length;
  if (pools.some(conducts)) return;

  const state = move.after.slice();
  const floors = pools.map((own) => extendReservoirs(system, own, move, state));
  const logDensity = (own: Pools, node: number, of: State): number =>
    own.logDensity(node, of[unknowns * node], of[unknowns * node + own.level]);
  for (const own of pools)
    for (let node = 0; node < nodeCount; node++) {
      const ceiling = Math.max(ceilings[node], logDensity(own, node, move.before) + 1);
      state[unknowns * node] -= own.sign * Math.max(0, logDensity(own, node, state) - ceiling);
    }
  followMetals(system, state);
  if (!(await poisson.solve(state, CONTROLS.edgeTolerance, { stallLimit: CONTROLS.poissonStallLimit })))
    return;
  pools.forEach((own, k) => restoreScarce(system, own, move, floors[k], state));
  followMetals(system, state);
  move.after.set(state);
}
