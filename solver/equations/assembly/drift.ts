// Boltzmann densities at one temperature, and their flows at a mobility that does not depend on them.
// `Populations` and `Transport` hold the general forms, and a test holds these to them.
import { Doubles } from '../../linear/assembly/arrays';
import { firsts, less, seconds } from '../../linear/assembly/dense';
import { Lanes } from './lanes';
import { startOf } from './parts';
import {
  driftCount,
  ELECTRON,
  electronOffset,
  holeOffset,
  nodeA,
  nodeB,
  signOf,
  siteA,
  siteB,
  siteCount,
  siteNode,
  state,
  unknowns,
} from './tables';

export function evaluateDensities(
  part: i32,
  parts: i32,
  level: i32,
  logDensity: Doubles,
  density: Doubles,
): void {
  const sign = f64x2.splat(signOf(level));
  const offset = level === ELECTRON ? electronOffset : holeOffset;
  for (
    let site = startOf(siteCount, part, parts), end = startOf(siteCount, part + 1, parts);
    site < end;
    site += 2
  ) {
    const next = min(site + 1, end - 1);
    const at = unknowns * siteNode[site];
    const atNext = unknowns * siteNode[next];
    const split = f64x2.sub(Lanes.pick(state, at, atNext), Lanes.pick(state, at + level, atNext + level));
    const exponent = Lanes.plus(Lanes.pick(offset, site, next), sign, split);
    Lanes.put(logDensity, site, next, exponent);
    Lanes.put(density, site, next, Lanes.exp(exponent));
  }
}

/** The harmonic mean of each edge's two mobilities; and that times `weights` and the thermal voltage, in place. */
export function findConductances(
  atSites: Doubles,
  thermalVoltage: f64,
  weights: Doubles,
  mobility: Doubles,
): void {
  for (let link = 0; link < driftCount; link++) {
    mobility[link] = 2 / (1 / atSites[siteA[link]] + 1 / atSites[siteB[link]]);
    weights[link] *= mobility[link] * thermalVoltage;
  }
}

/** The series of (1 − B(t)) / t, for 0 ≤ t < 1/4, where the difference would cancel. */
const LESSER = memory.data<f64>([0.5, 1.0 / 12, 1.0 / 720, 1.0 / 30240, 1.0 / 1209600, 1.0 / 47900160]);
/** One; the limits of the two series; and the least ease. */
const BOUNDS = memory.data<f64>([1, 0.25, 0.0625, 1e-290]);

/** `scharfetterGummel` on each edge, times `conductance`. Without `ease`, the slopes are left out too. */
export function evaluateDrift(
  part: i32,
  parts: i32,
  level: i32,
  conductance: Doubles,
  logDensity: Doubles,
  density: Doubles,
  values: Doubles,
  slopes: Doubles,
  ease: Doubles,
): void {
  const sign = f64x2.splat(signOf(level));
  const levels = changetype<Doubles>(state.at(level));
  const zero = f64x2.splat(0);
  for (
    let link = startOf(driftCount, part, parts), end = startOf(driftCount, part + 1, parts);
    link < end;
    link += 2
  ) {
    const next = min(link + 1, end - 1);
    const one = Lanes.constant(BOUNDS, 0);
    const levelA = Lanes.pick(levels, unknowns * nodeA[link], unknowns * nodeA[next]);
    const levelDrop = f64x2.mul(
      sign,
      f64x2.sub(Lanes.pick(levels, unknowns * nodeB[link], unknowns * nodeB[next]), levelA),
    );
    const rise = f64x2.sub(
      Lanes.pick(logDensity, siteB[link], siteB[next]),
      Lanes.pick(logDensity, siteA[link], siteA[next]),
    );
    const bandDrop = f64x2.add(rise, levelDrop);
    const size = f64x2.abs(bandDrop);

    const square = f64x2.mul(size, size);
    // In pairs of terms, since each operation that waits for the last costs more than one that does not.
    const fourth = f64x2.mul(square, square);
    const low = less(Lanes.constant(LESSER, 1), square, Lanes.constant(LESSER, 2));
    const high = less(Lanes.constant(LESSER, 3), square, Lanes.constant(LESSER, 4));
    const series = Lanes.plus(low, fourth, Lanes.plus(high, fourth, Lanes.constant(LESSER, 5)));
    let lesser = less(Lanes.constant(LESSER, 0), size, series);
    let against = less(one, size, lesser);
    const gentle = f64x2.lt(size, Lanes.constant(BOUNDS, 1));
    if (!i64x2.all_true(gentle)) {
      against = v128.bitselect(against, f64x2.div(size, f64x2.sub(Lanes.exp(size), one)), gentle);
      if (ease) lesser = v128.bitselect(lesser, f64x2.div(f64x2.sub(one, against), size), gentle);
    }

    const scale = Lanes.pick(conductance, link, next);
    const along = f64x2.add(against, size);
    const falls = f64x2.ge(bandDrop, zero);
    const forward = f64x2.mul(
      f64x2.mul(scale, Lanes.pick(density, siteA[link], siteA[next])),
      v128.bitselect(along, against, falls),
    );
    const backward = f64x2.mul(
      f64x2.mul(scale, Lanes.pick(density, siteB[link], siteB[next])),
      v128.bitselect(against, along, falls),
    );
    // Near equilibrium the two nearly cancel, and their difference is found from the drop in level.
    const flat = f64x2.le(f64x2.abs(levelDrop), Lanes.constant(BOUNDS, 2));
    const flatEase = f64x2.mul(backward, Lanes.growth(levelDrop));
    const value = v128.bitselect(f64x2.mul(flatEase, levelDrop), f64x2.sub(forward, backward), flat);
    Lanes.put(values, link, next, value);
    if (!ease) continue;

    const perDrop = v128.bitselect(flatEase, f64x2.div(value, levelDrop), flat);
    Lanes.put(ease, link, next, f64x2.add(f64x2.abs(perDrop), Lanes.constant(BOUNDS, 3)));
    const signed = f64x2.mul(sign, value);
    const greater = f64x2.sub(one, lesser);
    const byPsiA = f64x2.mul(signed, v128.bitselect(greater, lesser, falls));
    const byPsiB = f64x2.mul(signed, v128.bitselect(lesser, greater, falls));
    const byPhiA = f64x2.neg(f64x2.mul(sign, forward));
    const byPhiB = f64x2.mul(sign, backward);
    v128.store(slopes.at(4 * link), firsts(byPsiA, byPhiA));
    v128.store(slopes.at(4 * link), firsts(byPsiB, byPhiB), 16);
    v128.store(slopes.at(4 * next), seconds(byPsiA, byPhiA));
    v128.store(slopes.at(4 * next), seconds(byPsiB, byPhiB), 16);
  }
}
