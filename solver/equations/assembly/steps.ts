// Changes of the state. `analysis/update.ts` says what each is for.
import { Doubles } from '../../linear/assembly/arrays';
import {
  ELECTRON,
  electronOffset,
  HEAT,
  HOLE,
  holeOffset,
  intrinsic,
  netDoping,
  nodeCount,
  signOf,
  siteCount,
  siteNode,
  state,
  terminalCount,
  unknowns,
} from './tables';

let worst = 0;

/** The unknown that changed most in the last `applyStep`. */
export function worstUnknown(): i32 {
  return worst;
}

/**
 * ln(density after / before) for a linear change δ. A step that asks for less than nothing is wrong by about
 * its overshoot, so the density falls to that, and at least as far as the step in φ would take it.
 */
export function densityChange(delta: f64, logFloor: f64): f64 {
  return delta > -1 ? Math.log1p(delta) : max(logFloor, min(delta, Math.log(-1 - delta)));
}

/** A temperature changes by at most a third at once. */
function limitHeating(temperature: f64, change: f64): f64 {
  return max(-temperature / 3, min(temperature / 3, change));
}

/** δ − ln(1 + δ) for |δ| < 1. */
function logDeficit(delta: f64): f64 {
  return abs(delta) < 1e-3 ? delta * delta * (0.5 - delta * (1.0 / 3)) : delta - Math.log1p(delta);
}

/** Returns the largest change. `ambient` is in units of the rise. */
export function applyStep(step: Doubles, heating: Doubles, ambient: f64, logFloor: f64): f64 {
  let size: f64 = 0;
  worst = 0;
  for (let at = 0, end = unknowns * (nodeCount + terminalCount); at < end; at += unknowns) {
    const coldness = heating ? heating[at] : 1.0;
    const warmth = heating ? 1 / coldness : 1.0;
    const rise = heating ? limitHeating(ambient + state[at + HEAT], step[at + HEAT]) : 0.0;
    for (let unknown = 0; unknown < unknowns; unknown++) {
      let change = step[at + unknown];
      if (unknown === HEAT) change = rise;
      else if (unknown > 0) {
        const sign = signOf(unknown);
        // The change of φ that would keep the density as it is, and that for a factor of e.
        const steady = step[at] + (heating ? sign * heating[at + unknown] * rise * warmth : 0.0);
        const unit = sign * warmth;
        const delta = sign * coldness * (steady - change);
        // As a correction to dφ, so that a flat level stays flat to the last digit.
        if (abs(delta) < 1) change += unit * logDeficit(delta);
        else change = steady - unit * densityChange(delta, logFloor);
      }
      state.add(at + unknown, change);
      if (abs(change) <= size) continue;
      size = isNaN(change) ? Infinity : abs(change);
      worst = at + unknown;
    }
  }
  return size;
}

/** Makes the state `from`, moved by `length` times `tangent`. */
export function predict(from: Doubles, tangent: Doubles, length: f64, ambient: f64, logFloor: f64): void {
  for (let k = 0, end = unknowns * (nodeCount + terminalCount); k < end; k++)
    state[k] = from[k] + length * tangent[k];
  for (let site = 0; site < siteCount; site++) {
    if (electronOffset[site] === -Infinity) continue;
    const at = unknowns * siteNode[site];
    const potential = length * tangent[at];
    const logN = from[at] - from[at + ELECTRON] + electronOffset[site];
    const logP = from[at + HOLE] - from[at] + holeOffset[site];
    for (let level = ELECTRON; level <= HOLE; level++) {
      const sign = signOf(level);
      const delta = sign * (potential - length * tangent[at + level]);
      if (abs(delta) < 1e-3) continue;
      let change = max(delta, logFloor);
      if (delta > 0) {
        const room = max(max(logN, logP), Math.log(abs(netDoping[site])) - 1) - (sign > 0 ? logN : logP);
        if (room < delta) change = max(Math.log1p(delta), room);
      }
      state[at + level] = from[at + level] + potential - sign * change;
    }
    if (unknowns > HEAT)
      state[at + HEAT] =
        from[at + HEAT] + limitHeating(ambient + from[at + HEAT], length * tangent[at + HEAT]);
  }
}

export function injectionLimit(tangent: Doubles, margin: f64, mild: f64): f64 {
  let limit = Infinity;
  for (let site = 0; site < siteCount; site++) {
    const at = unknowns * siteNode[site];
    const rate = tangent[at + HOLE] - tangent[at + ELECTRON];
    if (!(rate * limit > margin)) continue;
    const split = state[at + HOLE] - state[at + ELECTRON];
    const room = 2 * Math.log(max(abs(netDoping[site]), mild) / intrinsic[site]) - split;
    limit = min(limit, (max(room, 0) + margin) / rate);
  }
  return limit;
}

export function rescaleStep(step: Doubles, old: Doubles): void {
  for (let at = 0, end = unknowns * nodeCount; at < end; at += unknowns) {
    for (let level = ELECTRON; level <= HOLE; level++) {
      const fall = signOf(level) * (old[at] - old[at + level] - (state[at] - state[at + level]));
      step.add(at + level, (step[at + level] - step[at]) * (abs(fall) < 1e-2 ? fall : Math.exp(fall) - 1));
    }
  }
}

/**
 * Takes `excess`, by node, from ψ, and returns its largest. Until a density passes e to the node's ceiling, the charge
 * is far from exponential; beyond, a step shrinks to its logarithm.
 */
export function stepPotential(excess: Doubles, ceilings: Doubles): f64 {
  let largest: f64 = 0;
  for (let node = 0; node < nodeCount; node++) {
    const size = abs(excess[node]);
    const direction = -copysign<f64>(1, excess[node]);
    const at = unknowns * node;
    const room = max(
      0,
      ceilings[node] - direction * (state[at] - state[at + (direction > 0 ? ELECTRON : HOLE)]),
    );
    state.add(at, direction * (size > room + 1 ? room + 1 + Math.log(size - room) : size));
    largest = max(largest, size);
  }
  return largest;
}

/** out ← a x + b y, for vectors laid out like a state. */
export function combine(out: Doubles, a: f64, x: Doubles, b: f64, y: Doubles): void {
  for (let k = 0, end = unknowns * (nodeCount + terminalCount); k < end; k++) out[k] = a * x[k] + b * y[k];
}
