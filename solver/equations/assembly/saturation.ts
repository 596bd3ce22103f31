// Caughey and Thomas's mobility at `drivingField`, applied to flows from `drift.ts`.
// `Transport` holds the general form, and a test holds this to it.
import { Doubles } from '../../linear/assembly/arrays';
import { firsts, seconds } from '../../linear/assembly/dense';
import { Lanes } from './lanes';
import { startOf } from './parts';
import {
  coefficients,
  driftCount,
  nodeA,
  siteA,
  siteRegion,
  state,
  stencilNodes,
  stencilStart,
  unknowns,
} from './tables';

/** As in `drivingField`. */
const NEGLIGIBLE = 1e-20;

function scale(at: usize, factor: v128): void {
  v128.store(at, f64x2.mul(v128.load(at), factor));
}

/** Σ a b over three axes, in each lane. */
function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return Lanes.plus(Lanes.plus(f64x2.mul(ax, bx), ay, by), az, bz);
}

/**
 * `laws` has two numbers for each region: the thermal voltage over the saturation velocity, or 0 for none, and β.
 * Without `ease`, the slopes are left out too.
 */
export function saturate(
  part: i32,
  parts: i32,
  level: i32,
  lagged: bool,
  laws: Doubles,
  mobility: Doubles,
  ratios: Doubles,
  values: Doubles,
  slopes: Doubles,
  stencilSlopes: Doubles,
  ease: Doubles,
): void {
  for (
    let link = startOf(driftCount, part, parts), end = startOf(driftCount, part + 1, parts);
    link < end;
    link++
  ) {
    const first = stencilStart[link];
    const last = stencilStart[link + 1];
    // The lanes hold the gradients of ψ and of φ.
    const origin = Lanes.pick(state, unknowns * nodeA[link], unknowns * nodeA[link] + level);
    let x = f64x2.splat(0);
    let y = x;
    let z = x;
    for (let k = first; k < last; k++) {
      const at = unknowns * stencilNodes[k];
      const rise = f64x2.sub(Lanes.pick(state, at, at + level), origin);
      x = Lanes.plus(x, rise, v128.load64_splat(coefficients.at(3 * k)));
      y = Lanes.plus(y, rise, v128.load64_splat(coefficients.at(3 * k + 1)));
      z = Lanes.plus(z, rise, v128.load64_splat(coefficients.at(3 * k + 2)));
    }
    const squares = dot(x, y, z, x, y, z);
    const electric = f64x2.extract_lane(squares, 0);
    const steepness = f64x2.extract_lane(squares, 1);
    const product = f64x2.extract_lane(dot(x, y, z, seconds(x, x), seconds(y, y), seconds(z, z)), 0);
    const climb = product < 0 ? (product * product) / (electric * steepness) : 0.0;
    const law = 2 * siteRegion[siteA[link]];
    if (laws[law] === 0 || steepness < NEGLIGIBLE || electric < NEGLIGIBLE || climb > 1 - 1e-12) {
      ratios[link] = 1;
      for (let k = first; ease && k < last; k++) v128.store(stencilSlopes.at(2 * k), f64x2.splat(0));
      continue;
    }
    const drift = electric < steepness ? electric / steepness : 1.0;
    const square = steepness * drift * (2 - drift);
    const fieldSquared = square * (1 - climb);

    const beta = laws[law + 1];
    const perField = mobility[link] * laws[law];
    const ratioSquared = perField * perField * fieldSquared;
    const power =
      beta === 2 ? ratioSquared : beta === 1 ? sqrt(ratioSquared) : Math.pow(ratioSquared, beta / 2);
    const sum = 1 + power;
    const left = beta === 2 ? 1 / sqrt(sum) : beta === 1 ? 1 / sum : Math.pow(sum, -1 / beta);
    ratios[link] = left;
    values[link] *= left;
    if (!ease) continue;
    ease[link] *= left;
    scale(slopes.at(4 * link), f64x2.splat(left));
    scale(slopes.at(4 * link + 2), f64x2.splat(left));

    // The flow's slope by F², times those of F² by |∇ψ|², |∇φ|² and ∇ψ · ∇φ.
    const bySquare = (-values[link] * power) / (2 * sum * fieldSquared);
    const climbing = square * climb;
    const byElectric = 2 * (1 - drift) * (1 - climb) + (product < 0 ? climbing / electric : 0.0);
    const byLevel = drift * drift * (1 - climb) + (product < 0 ? climbing / steepness : 0.0);
    const byProduct = product < 0 ? (-2 * climbing) / product : 0.0;
    const outer = f64x2(bySquare, lagged ? 0.0 : bySquare);
    const byOwn = f64x2.mul(outer, f64x2(2 * byElectric, 2 * byLevel));
    const byOther = f64x2.mul(outer, f64x2.splat(byProduct));
    for (let k = first; k < last; k++) {
      const at = coefficients.at(3 * k);
      const along = dot(x, y, z, v128.load64_splat(at), v128.load64_splat(at, 8), v128.load64_splat(at, 16));
      v128.store(
        stencilSlopes.at(2 * k),
        Lanes.plus(f64x2.mul(byOwn, along), byOther, firsts(seconds(along, along), along)),
      );
    }
  }
}
