// Boltzmann densities at one temperature, and their flows at a mobility that does not depend on them.
// `Populations` and `Transport` hold the general forms, and a test holds these to them.
import { Doubles } from '../../linear/assembly/arrays';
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

export function evaluateDensities(level: i32, logDensity: Doubles, density: Doubles): void {
  const sign = signOf(level);
  const offset = level === ELECTRON ? electronOffset : holeOffset;
  for (let site = 0; site < siteCount; site++) {
    const at = unknowns * siteNode[site];
    const exponent = sign * (state[at] - state[at + level]) + offset[site];
    logDensity[site] = exponent;
    density[site] = Math.exp(exponent);
  }
}

/** (1 − e^−d) / d for 0 ≤ d ≤ 1/16, to the last digit. */
function netShare(d: f64): f64 {
  const square = d * d;
  const even =
    1 + square * (1.0 / 6 + square * (1.0 / 120 + square * (1.0 / 5040 + square * (1.0 / 362880))));
  return even - d * (0.5 + square * (1.0 / 24 + square * (1.0 / 720 + square * (1.0 / 40320))));
}

/** (1 − B(t)) / t for 0 ≤ t < 1/4, where the difference would cancel. */
function lesserSeries(t: f64): f64 {
  const square = t * t;
  const tail = 1.0 / 30240 - square * (1.0 / 1209600 - square * (1.0 / 47900160));
  return 0.5 - t * (1.0 / 12 - square * (1.0 / 720 - square * tail));
}

/** `scharfetterGummel` on each edge, times `conductance`. Without `ease`, the slopes are left out too. */
export function evaluateDrift(
  level: i32,
  conductance: Doubles,
  logDensity: Doubles,
  density: Doubles,
  values: Doubles,
  slopes: Doubles,
  ease: Doubles,
): void {
  const sign = signOf(level);
  for (let link = 0; link < driftCount; link++) {
    const from = siteA[link];
    const to = siteB[link];
    const levelDrop = sign * (state[unknowns * nodeB[link] + level] - state[unknowns * nodeA[link] + level]);
    const bandDrop = logDensity[to] - logDensity[from] + levelDrop;
    const size = abs(bandDrop);
    let against: f64;
    let lesser: f64;
    if (size < 0.25) {
      lesser = lesserSeries(size);
      against = 1 - size * lesser;
    } else {
      against = size / (Math.exp(size) - 1);
      lesser = (1 - against) / size;
    }
    const scale = conductance[link];
    const forward = scale * density[from] * (against + (bandDrop + size) * 0.5);
    const backward = scale * density[to] * (against + (size - bandDrop) * 0.5);
    const drop = abs(levelDrop);
    const perDrop =
      drop > 0.0625
        ? (forward - backward) / levelDrop
        : (levelDrop >= 0 ? forward : backward) * netShare(drop);
    const value = perDrop * levelDrop;
    values[link] = value;
    if (!ease) continue;
    const shareB = bandDrop >= 0 ? lesser : 1 - lesser;
    slopes[4 * link] = sign * value * (1 - shareB);
    slopes[4 * link + 1] = -sign * forward;
    slopes[4 * link + 2] = sign * value * shareB;
    slopes[4 * link + 3] = sign * backward;
    ease[link] = abs(perDrop) + 1e-290;
  }
}
