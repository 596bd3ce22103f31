import type { Equations } from '../../equations/equations';
import type { State } from '../../equations/state';
import { SIGN, type Carrier } from '../../physics/carrier';
import { emptyFlux, scharfetterGummel } from '../../physics/flux';
import type { Triple } from './triples';

const flux = emptyFlux();

/**
 * What changes when one Scharfetter-Gummel flux from end to end of a triple takes the place of its two.
 * Two for each triple: how much more each end then loses.
 */
export function bypassFlows(
  { system: { links, sites, unknowns }, populations, transport }: Equations,
  state: State,
  triples: readonly Triple[],
  carrier: Carrier,
): Float64Array {
  const { density, logDensity } = populations.of[carrier];
  const { ease, level } = transport[carrier];
  const sign = SIGN[carrier];
  const resistance = (from: number, to: number, levelDrop: number, length: number): number => {
    scharfetterGummel(
      density[from],
      density[to],
      logDensity[to] - logDensity[from] + levelDrop,
      levelDrop,
      flux,
    );
    return length / (Math.abs(levelDrop) > 1e-9 ? flux.value / levelDrop : flux.forward);
  };
  const changes = new Float64Array(2 * triples.length);
  for (let k = 0; k < triples.length; k++) {
    const { site, ends, links: pair } = triples[k];
    const atA = state[unknowns * sites.node[ends[0]] + level];
    const atB = state[unknowns * sites.node[ends[1]] + level];
    const middle = state[unknowns * sites.node[site] + level];
    const dropIn = sign * (middle - atA);
    const dropOut = sign * (atB - middle);
    const drop = sign * (atB - atA);
    const first = links.length[pair[0]];
    const second = links.length[pair[1]];
    const gain =
      (resistance(ends[0], site, dropIn, first) + resistance(site, ends[1], dropOut, second)) /
      resistance(ends[0], ends[1], drop, first + second);
    const through = (gain * drop) / (1 / ease[pair[0]] + 1 / ease[pair[1]]);
    if (!Number.isFinite(through)) continue;
    changes[2 * k] = through - ease[pair[0]] * dropIn;
    changes[2 * k + 1] = ease[pair[1]] * dropOut - through;
  }
  return changes;
}
