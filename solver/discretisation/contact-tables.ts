// What the terms know of the Schottky contacts nearby.
import { CM_PER_MICRON } from '../mesh/mesh';
import { FREE_PATH } from './barrier-paths';
import type { System } from './system';

const schottkyBoundary = ({ terminals }: System): System['terminals'][number]['boundary'] =>
  terminals.flatMap(({ boundary }) => boundary.filter(({ kind }) => kind === 'schottky'));

/** By site, in µm: the distance to the nearest of some sites. */
function distancesFrom({ sites: { meshNode, points } }: System, origins: Iterable<number>): Float64Array {
  const starts = [...origins].map((site) => 3 * meshNode[site]);
  return Float64Array.from(meshNode, (node) => {
    let least = Infinity;
    for (const at of starts) {
      let square = 0;
      for (let axis = 0; axis < 3; axis++) square += (points[at + axis] - points[3 * node + axis]) ** 2;
      least = Math.min(least, square);
    }
    return Math.sqrt(least);
  });
}

/** By site, in cm: the distance to the nearest node of a Schottky contact, up to 1 cm. */
export function metalDistances(system: System): Float64Array {
  const onMetal = schottkyBoundary(system).map(({ site }) => site);
  return distancesFrom(system, onMetal).map((distance) => Math.min(1, CM_PER_MICRON * distance));
}

/** By site, in V: ψ less the metal's voltage at a Schottky contact. */
export function metalSteps(system: System): Float64Array {
  const { sites, thermalVoltage } = system;
  const steps = new Map(schottkyBoundary(system).map(({ site, builtIn }) => [sites.node[site], builtIn]));
  return Float64Array.from(sites.node, (node) => thermalVoltage * (steps.get(node) ?? 0));
}

/**
 * By site: the share of the field that saturates a velocity. At the rim of a contact the field is singular, but it acts
 * over less than a mean free path. A local law there would turn the flows about within picometres and femtoseconds.
 */
export function heatingShares(system: System): Float64Array {
  const rim = new Set(system.paths.fromContacts.flatMap(({ ray }) => (ray.spread > 0 ? [ray.site] : [])));
  return distancesFrom(system, rim).map((distance) => Math.min(1, (distance / FREE_PATH) ** 2));
}
