// What leaving out the middle of each triple would add to a current. `../accuracy/indicators.ts` says why.
import { Doubles, Ints, newDoubles } from '../../linear/assembly/arrays';

export { reserve } from '../../linear/assembly/arrays';

let unknowns = 0;
let count = 0;
/** Five for each: its middle site, its two ends, and the links to them. */
let triples = changetype<Ints>(0);
let siteNode = changetype<Ints>(0);
let length = changetype<Doubles>(0);
let state = changetype<Doubles>(0);

export function setTriples(
  perNode: i32,
  tripleCount: i32,
  table: Ints,
  nodes: Ints,
  lengths: Doubles,
  values: Doubles,
): void {
  unknowns = perNode;
  count = tripleCount;
  triples = table;
  siteNode = nodes;
  length = lengths;
  state = values;
}

/** t / (eᵗ − 1) */
function bernoulli(t: f64): f64 {
  return abs(t) < 1e-3 ? 1 - t * (0.5 - t / 12) : t / (Math.exp(t) - 1);
}

/** The Scharfetter-Gummel flux over its drop in level, between two sites. */
function ease(from: i32, to: i32, drop: f64, logDensity: Doubles, density: Doubles): f64 {
  const bandDrop = logDensity[to] - logDensity[from] + drop;
  // From the side that the carriers leave, for the other's density may have underflowed.
  const leaving = drop >= 0 ? density[from] * bernoulli(-bandDrop) : density[to] * bernoulli(bandDrop);
  return leaving / bernoulli(-abs(drop));
}

/** Two for each triple: how much more each end loses, when one flux from end to end takes the place of two. */
export function findBypasses(
  level: i32,
  sign: f64,
  logDensity: Doubles,
  density: Doubles,
  linkEase: Doubles,
): Doubles {
  const changes = newDoubles(2 * count);
  for (let k = 0; k < count; k++) {
    const own = triples.from(5 * k);
    const middle = state[unknowns * siteNode[own[0]] + level];
    const dropIn = sign * (middle - state[unknowns * siteNode[own[1]] + level]);
    const dropOut = sign * (state[unknowns * siteNode[own[2]] + level] - middle);
    const inSeries =
      length[own[3]] / ease(own[1], own[0], dropIn, logDensity, density) +
      length[own[4]] / ease(own[0], own[2], dropOut, logDensity, density);
    const gain =
      (inSeries * ease(own[1], own[2], dropIn + dropOut, logDensity, density)) /
      (length[own[3]] + length[own[4]]);
    const through = (gain * (dropIn + dropOut)) / (1 / linkEase[own[3]] + 1 / linkEase[own[4]]);
    if (!isFinite(through)) continue;
    changes[2 * k] = through - linkEase[own[3]] * dropIn;
    changes[2 * k + 1] = linkEase[own[4]] * dropOut - through;
  }
  return changes;
}

/** Adds the bypasses' effect. `owner` and `rest` are the carrier's weights, and `charge` is σ q. */
export function addFlowChanges(
  level: i32,
  charge: f64,
  terminal: i32,
  owner: Ints,
  rest: Doubles,
  adjoint: Doubles,
  bypasses: Doubles,
  errors: Doubles,
): void {
  for (let k = 0; k < count; k++) {
    const middle = siteNode[triples[5 * k]];
    for (let end = 0; end < 2; end++) {
      const node = siteNode[triples[5 * k + 1 + end]];
      const weight =
        f64(i32(owner[node] === terminal) - i32(owner[middle] === terminal)) + (rest[node] - rest[middle]);
      errors.add(
        k,
        bypasses[2 * k + end] *
          (adjoint[unknowns * middle + level] - adjoint[unknowns * node + level] - charge * weight),
      );
    }
  }
}

/** By node: what the pairs that a unit of volume loses there add to the current. `shares` is their direct part, over q. */
export function findPairEffects(
  nodeCount: i32,
  siteCount: i32,
  charge: f64,
  volume: Doubles,
  losses: Doubles,
  shares: Doubles,
  adjoint: Doubles,
): Doubles {
  const effects = newDoubles(nodeCount);
  for (let site = 0; site < siteCount; site++) effects.add(siteNode[site], volume[site]);
  for (let node = 0, at = 0; node < nodeCount; node++, at += unknowns)
    effects[node] =
      (losses[at + 1] / effects[node]) * (charge * shares[node] - (adjoint[at + 1] + adjoint[at + 2]));
  return effects;
}

/** Adds the changes of the electric flux, of the charge and of the recombination. */
export function addBoxChanges(
  volume: Doubles,
  netDoping: Doubles,
  capacitance: Doubles,
  electrons: Doubles,
  holes: Doubles,
  pairEffects: Doubles,
  adjoint: Doubles,
  errors: Doubles,
): void {
  for (let k = 0; k < count; k++) {
    const own = triples.from(5 * k);
    const site = own[0];
    const middle = unknowns * siteNode[site];
    const held =
      (holes[site] - electrons[site] + netDoping[site]) * adjoint[middle] + pairEffects[siteNode[site]];
    // What a straight line between the ends misses at the middle: of ψ, of its adjoint, and of the boxes' contents.
    let potential: f64 = 0;
    let influence: f64 = 0;
    let contents: f64 = 0;
    for (let end = 0; end < 2; end++) {
      const other = own[1 + end];
      const at = unknowns * siteNode[other];
      const share = length[own[4 - end]] / (length[own[3]] + length[own[4]]);
      potential += share * (state[at] - state[middle]);
      influence += share * (adjoint[at] - adjoint[middle]);
      contents +=
        share *
        ((holes[other] - electrons[other] + netDoping[site]) * adjoint[at] +
          pairEffects[siteNode[other]] -
          held);
    }
    errors.add(
      k,
      (capacitance[own[3]] + capacitance[own[4]]) * potential * influence + volume[site] * contents,
    );
  }
}

export function scaleErrors(factor: f64, errors: Doubles): void {
  for (let k = 0; k < count; k++) errors[k] *= factor;
}
