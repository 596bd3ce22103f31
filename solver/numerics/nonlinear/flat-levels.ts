// A step in the densities bends a quasi-Fermi level by about half its square. In the tail of a depletion layer, such a
// bend drives a flow that is tens of decades above the leakage of a cold or wide-gap junction. Impact ionisation turns
// that flow into carriers, and a floating region moves by volts to balance it. This file keeps such flows out of steps.
import type { System } from '../../discretisation/system';
import { isDepleted, LOG_FLOOR, poolTables, type Move } from './pools';

/** Straightens the levels in `after`. Where that would add much charge, ψ gives way instead. */
export function keepLevelsFlat(system: System, move: Move): void {
  const { ceilings, pools } = poolTables(system);
  const { after } = move;
  const levels = new Float64Array(pools.length);
  for (const own of pools) own.find(move);
  for (let node = 0, at = 0; node < system.nodeCount; node++, at += system.unknowns) {
    let shift = 0;
    for (let k = 0; k < pools.length; k++) {
      const own = pools[k];
      levels[k] = own.levelAt(node, move);
      const allowed = Math.max(ceilings[node], own.logDensity(node, after[at], after[at + own.level]));
      const surplus = own.logDensity(node, after[at], levels[k]) - allowed;
      if (surplus > 0) shift -= own.sign * surplus;
    }
    after[at] += shift;
    for (let k = 0; k < pools.length; k++) {
      const own = pools[k];
      if (Number.isNaN(levels[k])) after[at + own.level] += shift;
      else after[at + own.level] = own.aboveFloor(node, after[at], levels[k]);
    }
  }
}

/**
 * Where a Newton step asks for far less than no carriers, the field there has grown, and they have hardly fallen.
 * Scarce carriers are then only halved, since falls by the floor would add up until their equations were singular.
 */
export function spareScarceCarriers(system: System, { before, slope, after }: Move): void {
  for (const own of poolTables(system).pools)
    for (let node = 0, at = 0; node < system.nodeCount; node++, at += system.unknowns) {
      const { sign, level } = own;
      const overshoot = -1 - sign * (slope[at] - slope[at + level]);
      if (!(overshoot > 0) || !own.isScarce(node, before)) continue;
      const fall = Math.max(LOG_FLOOR, Math.log(Math.min(overshoot, 0.5)));
      after[at + level] = after[at] - (before[at] - before[at + level]) - sign * fall;
    }
}

/**
 * Where a junction is depleted, the carriers are those that are generated, and follow the fields and not their
 * exponentials. A predictor therefore changes them by the logarithm of what the tangent asks.
 */
export function followDepletion(system: System, { before, slope, length, after }: Move): void {
  for (const own of poolTables(system).pools)
    for (let node = 0, at = 0; node < system.nodeCount; node++, at += system.unknowns) {
      const { sign, level } = own;
      const linear = sign * length * (slope[at] - slope[at + level]);
      if (!isDepleted(before, at) || Math.abs(linear) < 1 || !own.isScarce(node, before)) continue;
      const change = Math.sign(linear) * (1 + Math.log(Math.abs(linear)));
      after[at + level] = after[at] - (before[at] - before[at + level]) - sign * change;
    }
}
