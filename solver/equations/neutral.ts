import { Populations } from './populations';
import { withSetup } from './setup-kernels';
import type { System } from './system';
import { TrapState } from './traps';

type Parts = Pick<
  System,
  'nodeCount' | 'sites' | 'materials' | 'properties' | 'unknowns' | 'temperature' | 'uses' | 'traps'
>;

/** With Boltzmann statistics and full ionisation. */
function closedForm({ nodeCount, sites, properties: { bandOffset } }: Parts): Float64Array {
  const tables = [sites.node, sites.volume, bandOffset.electron, bandOffset.hole, sites.netDoping];
  return withSetup((kernels, scratch) =>
    scratch.takeDoubles(kernels.findNeutral(nodeCount, sites.count, ...scratch.putAll(tables)), nodeCount),
  );
}

/** For each node, the ψ at which its box holds no charge in equilibrium; 0 in an insulator. */
export function neutralPotentials(parts: Parts): Float64Array {
  const { sites, uses, traps, unknowns, nodeCount } = parts;
  const potential = closedForm(parts);
  if (!uses.degeneracy && !uses.ionisation && traps.length === 0) return potential;

  const populations = new Populations(parts);
  const trapState = new TrapState();
  const state = new Float64Array(unknowns * nodeCount);
  const charge = new Float64Array(nodeCount);
  // Bisection: the charge falls as ψ rises.
  for (let stride = 128; stride > 1e-13; stride /= 2) {
    potential.forEach((value, node) => (state[unknowns * node] = value));
    populations.evaluate(state);
    const { electron, hole } = populations.of;
    charge.fill(0);
    sites.node.forEach(
      (node, site) =>
        (charge[node] +=
          Math.abs(sites.volume[site]) * (hole.stored[site] - electron.stored[site] + sites.netDoping[site])),
    );
    for (const trap of traps)
      charge[sites.node[trap.site]] += trapState.evaluate(trap, populations).charge.value;
    charge.forEach((value, node) => (potential[node] += stride * Math.sign(value)));
  }
  return potential;
}
