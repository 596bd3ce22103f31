import type { State } from '../../discretisation/state';
import { emptyState, type System } from '../../discretisation/system';
import { applyBias } from '../../system/metals';
import { CONTROLS } from './controls';
import type { PoissonSolver } from './poisson-solver';

function unbiasedState(system: System, potential: (node: number) => number): State {
  const state = emptyState(system);
  for (let node = 0; node < system.nodeCount; node++) state[system.unknowns * node] = potential(node);
  for (const { index, offset } of system.moving) state[index] = offset;
  applyBias(
    system,
    state,
    system.terminals.map(() => 0),
  );
  return state;
}

/** Equilibrium with no guess at all: ψ lies between the extremes of the neutral and the contact potentials. */
export async function bracketEquilibrium(system: System, poisson: PoissonSolver): Promise<State | undefined> {
  const extremes = [
    ...system.neutral,
    ...system.terminals.flatMap(({ boundary }) => boundary.map(({ builtIn }) => builtIn)),
  ];
  const lowest = extremes.reduce((a, b) => Math.min(a, b));
  const highest = extremes.reduce((a, b) => Math.max(a, b));
  const lower = unbiasedState(system, () => lowest);
  const upper = unbiasedState(system, () => highest);
  return (await poisson.bracket(lower, upper)) ? lower : undefined;
}

/** With no voltage applied the quasi-Fermi levels are flat, and only Poisson's equation is left. */
export async function solveEquilibrium(system: System, poisson: PoissonSolver): Promise<State | undefined> {
  const [state, again] = [0, 1].map(() => unbiasedState(system, (node) => system.neutral[node]));
  if (await poisson.solve(state, CONTROLS.tolerance, { fromNeutral: true })) return state;
  return (await poisson.descend(again, CONTROLS.tolerance)) ? again : bracketEquilibrium(system, poisson);
}
