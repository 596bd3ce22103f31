import { POTENTIALS, type State } from '../../discretisation/state';
import { circuitStart } from '../../discretisation/system';
import { SIGN } from '../../models/carrier';
import type { Equations } from '../../system/equations';
import { deviceParts } from '../../system/pins';
import { CONTROLS } from './controls';
import { followDepletion, keepLevelsFlat, spareScarceCarriers } from './flat-levels';

const LOG_FLOOR = Math.log(CONTROLS.densityFloor);

/** Whether the scarcest carriers act back on the rest: by multiplying, or by setting the voltage of a floating region. */
const feelsLeakage = ({ system, constraints }: Equations): boolean =>
  system.uses.avalanche || constraints.length > 0;

/** ln(density after / before) for a linear change δ, which may ask for less than nothing. */
export function densityChange({ workspace }: Equations, delta: number): number {
  return workspace.kernels.densityChange(delta, LOG_FLOOR);
}

/**
 * Adds a Newton step to the workspace's state, as a step in the densities, in which the continuity equations are
 * nearly linear: n ← n (1 + δ), with δ = σ (dψ − dφ). Returns the largest change of an unknown, and that unknown.
 * δ also takes in the change of each unknown of a model, which follows its own rule.
 */
export function applyStep(equations: Equations, step: Float64Array): { size: number; index: number } {
  const { system, workspace, steps } = equations;
  const { kernels, loops, team } = workspace;
  for (const idle of system.idle) step[idle] = step[idle - (idle % system.unknowns)];
  const before = feelsLeakage(equations) && workspace.state.slice();
  loops.applyStep(step.byteOffset, steps.rules, steps.responses, steps.conductingSite, LOG_FLOOR);
  const size = kernels.largestChange(team.size);
  if (before && size > CONTROLS.bendsAbove) {
    const move = { before, slope: step, length: 1, after: workspace.state };
    spareScarceCarriers(system, move);
    keepLevelsFlat(system, move);
  }
  return { size, index: kernels.worstUnknown(team.size) };
}

/**
 * Shortens a step that would drive a floating region far into forward bias against every contact. Its junction's current
 * is exponential, so the step asks for the factor by which that must grow, where the logarithm will do.
 */
export function restrainIslands({ system, constraints, workspace }: Equations, step: Float64Array): void {
  const { unknowns, nodeCount, terminals } = system;
  for (const { index, transport } of constraints) {
    const atMetals = terminals.map((_, k) => step[unknowns * (nodeCount + k)]);
    const own = step[index - transport.level];
    const forward = Math.min(...[0, ...atMetals].map((other) => SIGN[transport.carrier] * (other - own)));
    const excess = forward - CONTROLS.islandStep;
    if (excess > 0)
      workspace.combine(step, (CONTROLS.islandStep + Math.log1p(excess)) / forward, step, 0, step);
  }
}

/**
 * Moves a solution along its tangent. A rising density grows exponentially, as injection does,
 * but not past the carriers already at its site; from there on, and when falling, it changes linearly.
 * The circuit's own unknowns stay as they are.
 */
export function predict(equations: Equations, from: State, tangent: Float64Array, length: number): State {
  const { steps, workspace, system, copies } = equations;
  const [start, slope] = [workspace.inside(from, 0), workspace.inside(tangent, 1)];
  workspace.loops.predict(start.byteOffset, slope.byteOffset, length, steps.rules, LOG_FLOOR);
  const state = workspace.state.slice();
  if (feelsLeakage(equations)) {
    const move = { before: from, slope: tangent, length, after: state };
    followDepletion(system, move);
    keepLevelsFlat(system, move);
  }
  state.set(from.subarray(circuitStart(system)), circuitStart(system));
  const [parts, slopes] = [state, tangent].map((own) => deviceParts(system, own).slice(1));
  copies.forEach((copy, k) => parts[k].set(predict(copy, parts[k], slopes[k], length)));
  return state;
}

/**
 * A bias changes no level much faster than the potentials, or than the `growth` of ln I. A level that does change so is
 * that of scarce carriers which a new generation swamps. Their density grows linearly, and is left to Newton's method.
 */
export function withoutSwampedLevels({ system }: Equations, tangent: Float64Array, growth = 0): Float64Array {
  const { unknowns, nodeCount } = system;
  let fastest = 0;
  for (let at = 0; at < circuitStart(system); at += unknowns)
    fastest = Math.max(fastest, Math.abs(tangent[at]));
  const limit = CONTROLS.swampedAbove * (fastest + Math.abs(growth));
  for (let at = 0; at < unknowns * nodeCount; at += unknowns)
    for (let level = 1; level < POTENTIALS; level++)
      if (Math.abs(tangent[at + level]) > limit) tangent[at + level] = tangent[at];
  return tangent;
}

/** The longest step along the tangent that does not carry low injection far into high injection. */
export function injectionLimit(
  { workspace, system, copies }: Equations,
  state: State,
  tangent: Float64Array,
): number {
  const slope = workspace.inside(tangent, 0);
  workspace.state.set(state);
  const [parts, slopes] = [state, tangent].map((own) => deviceParts(system, own).slice(1));
  return Math.min(
    workspace.kernels.injectionLimit(slope.byteOffset, CONTROLS.injectionMargin, CONTROLS.mildInjection),
    ...copies.map((copy, k) => injectionLimit(copy, parts[k], slopes[k])),
  );
}

/**
 * Adapts a step from factors made at an `old` state to the workspace's own. In the densities the Jacobian has
 * changed little, so the step's change of each density holds, and not its change of the level.
 */
export function rescaleStep({ workspace }: Equations, step: Float64Array, old: State): void {
  workspace.loops.rescaleStep(step.byteOffset, old.byteOffset);
}
