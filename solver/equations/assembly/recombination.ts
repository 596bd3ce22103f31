// Shockley-Read-Hall recombination with Boltzmann statistics at one temperature.
// `../recombination.ts` has the general form, and a test holds this to it.
import { Doubles } from '../../linear/assembly/arrays';
import { Lanes } from './lanes';
import { isBetween, partAt } from './parts';
import { diagonal, ELECTRON, HOLE, intrinsic, siteNode, siteRegion, state, unknowns, volume } from './tables';

/** `lifetimes` has the electrons' and the holes' by region, and zeros where nothing recombines. */
export function addRecombination(
  part: i32,
  _: i32,
  lifetimes: Doubles,
  electrons: Doubles,
  holes: Doubles,
  residual: Doubles,
  matrix: Doubles,
): void {
  const own = partAt(part);
  for (let site = own.firstSite, end = own.endSite; site < end; site++) {
    const node = siteNode[site];
    const ofElectrons = lifetimes[2 * siteRegion[site]];
    const ofHoles = lifetimes[2 * siteRegion[site] + 1];
    if (ofElectrons === 0 || !isBetween(node, own.firstNode, own.endNode)) continue;
    const at = unknowns * node;
    const n = electrons[site];
    const p = holes[site];
    const ni = intrinsic[site];
    const split = state[at + HOLE] - state[at + ELECTRON];
    const excess =
      abs(split) <= 0.0625
        ? ni * ni * split * f64x2.extract_lane(Lanes.growth(f64x2.splat(split)), 0)
        : n * p - ni * ni;
    const rate = 1 / (ofHoles * (n + ni) + ofElectrons * (p + ni));
    const pairs = volume[site] * rate * excess;
    residual.add(at + ELECTRON, pairs);
    residual.add(at + HOLE, pairs);
    if (!matrix) continue;
    const bySplit = volume[site] * rate * n * p;
    const viaElectrons = -pairs * rate * ofHoles * n;
    const viaHoles = -pairs * rate * ofElectrons * p;
    for (let row = ELECTRON; row <= HOLE; row++) {
      const first = unknowns * (unknowns * diagonal[node] + row);
      matrix.add(first, viaElectrons - viaHoles);
      matrix.add(first + ELECTRON, -(viaElectrons + bySplit));
      matrix.add(first + HOLE, viaHoles + bySplit);
    }
  }
}
