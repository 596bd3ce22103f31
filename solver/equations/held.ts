import { HEAT, LEVEL, POTENTIAL, type State } from './state';
import type { System } from './system';
import type { Boundary, Terminal } from './terminals';

/** An unknown that follows another: `state[index] = state[metal] + offset`. */
export interface Held {
  index: number;
  metal: number;
  offset: number;
}

export interface Holds {
  held: Held[];
  /** Potentials at contacts whose offset moves with the field or the temperature. They have equations of their own. */
  moving: (Held & { boundary: Boundary })[];
  /** The quasi-Fermi levels inside insulators, which mean nothing. They follow ψ. */
  idle: number[];
}

type Parts = Pick<System, 'sites' | 'nodeCount' | 'unknowns' | 'materials' | 'uses'>;

function idleLevels({ sites, nodeCount, unknowns, materials }: Parts): number[] {
  const conducts = new Uint8Array(nodeCount);
  sites.node.forEach((node, site) => (conducts[node] |= Number(!materials[sites.region[site]].insulator)));
  const idle: number[] = [];
  conducts.forEach(
    (flag, node) => flag || idle.push(unknowns * node + LEVEL.electron, unknowns * node + LEVEL.hole),
  );
  return idle;
}

export function heldUnknowns(system: Parts, terminals: Terminal[]): Holds {
  const { sites, nodeCount, unknowns, materials, uses } = system;
  const held = new Map<number, Held>();
  const moving = new Map<number, Holds['moving'][number]>();
  terminals.forEach((own, terminal) => {
    const metal = unknowns * (nodeCount + terminal);
    for (const boundary of own.boundary) {
      const { site, kind, builtIn, emission } = boundary;
      const index = unknowns * sites.node[site];
      const potential = { index, metal, offset: builtIn };
      const moves = kind === 'ohmic' ? uses.heat : materials[sites.region[site]].barrierLowering.length > 0;
      if (moves)
        moving.set(index, {
          ...potential,
          boundary: { ...boundary, area: boundary.area + (moving.get(index)?.boundary.area ?? 0) },
        });
      else held.set(index + POTENTIAL, potential);
      if (emission || kind === 'insulated') continue;
      for (const level of Object.values(LEVEL))
        held.set(index + level, { index: index + level, metal: metal + level, offset: 0 });
    }
  });

  return {
    held: [...held.values()],
    moving: [...moving.values()].filter(({ index }) => !held.has(index)),
    idle: materials.some(({ insulator }) => insulator) ? idleLevels(system) : [],
  };
}

/** The place in a state of a terminal's metal. */
export function metalIndex({ unknowns, nodeCount }: System, terminal: number): number {
  return unknowns * (nodeCount + terminal);
}

export function metalVoltage(system: System, state: State, terminal: number): number {
  return state[metalIndex(system, terminal)] * system.thermalVoltage;
}

/** Sets every unknown that follows another. */
export function followMetals({ held, idle, unknowns }: System, state: State): void {
  for (const { index, metal, offset } of held) state[index] = state[metal] + offset;
  for (const index of idle) state[index] = state[index - (index % unknowns)];
}

/** Puts voltages on the metals, and on the unknowns that they hold. A terminal with none is left as it is. */
export function applyBias(system: System, state: State, bias: readonly (number | undefined)[]): void {
  bias.forEach((voltage, terminal) => {
    if (voltage === undefined) return;
    const first = metalIndex(system, terminal);
    const value = voltage / system.thermalVoltage;
    for (const { index, metal } of system.moving) if (metal === first) state[index] += value - state[first];
    state.fill(value, first, first + HEAT);
  });
  followMetals(system, state);
}
