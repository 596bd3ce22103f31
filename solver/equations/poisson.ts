import type { BlockMatrix } from '../linear';
import type { Populations } from './populations';
import { HEAT, LEVEL, WARMING } from './state';
import type { System } from './system';
import { TrapState } from './traps';
import type { Workspace } from './workspace';

const trapState = new TrapState();

/** Where Gauss's law is assembled. With blocks of one, ψ is the only unknown. */
export interface GaussTarget {
  residual: Float64Array;
  matrix: BlockMatrix;
  /** The matrix is then left meaningless. */
  residualOnly?: boolean;
}

/** Adds the electric flux that leaves each box at the workspace's state, in elementary charges. */
export function addElectricFlux({ loops }: Workspace, { residual, matrix, residualOnly }: GaussTarget): void {
  loops.addElectricFlux(matrix.blockSize, residual.byteOffset, residualOnly ? 0 : matrix.values.byteOffset);
}

export interface ChargeOptions {
  warm?: Populations;
  /** Charges for the traps that do not follow the state. */
  frozenTraps?: Float64Array;
  /** The share of the charge's slope by ψ that counts. */
  screening?: number;
}

/** Takes away the charge within each box, which completes Gauss's law. */
export function subtractCharge(
  { loops, system }: Workspace,
  cold: Populations,
  { residual, matrix: { values, blockSize: size }, residualOnly }: GaussTarget,
  { warm, frozenTraps, screening = 1 }: ChargeOptions,
): void {
  const {
    sites: { count, node, volume },
    pattern: { diagonal },
    traps,
    fixedCharge,
  } = system;
  const { electron: n, hole: p } = cold.of;
  loops.subtractCharge(
    size,
    screening,
    n.stored.byteOffset,
    n.storedSlope.byteOffset,
    p.stored.byteOffset,
    p.storedSlope.byteOffset,
    residual.byteOffset,
    residualOnly ? 0 : values.byteOffset,
  );
  const addWarming = (site: number, change: number): void => {
    values[size * size * diagonal[node[site]] + HEAT] -= change / WARMING;
  };
  for (let site = 0; warm && site < count; site++) {
    const { electron, hole } = warm.of;
    addWarming(
      site,
      volume[site] * (hole.stored[site] - p.stored[site] - (electron.stored[site] - n.stored[site])),
    );
  }
  for (const [site, charge] of fixedCharge) residual[size * node[site]] -= charge;
  traps.forEach((trap, k) => {
    const at = size * node[trap.site];
    if (frozenTraps) return void (residual[at] -= frozenTraps[k]);
    const { value, byElectrons, byHoles } = trapState.evaluate(trap, cold).charge;
    const block = size * size * diagonal[node[trap.site]];
    residual[at] -= value;
    values[block] -= screening * (byElectrons - byHoles);
    if (size === 1) return;
    values[block + LEVEL.electron] += byElectrons;
    values[block + LEVEL.hole] -= byHoles;
    if (warm) addWarming(trap.site, trapState.evaluate(trap, warm).charge.value - value);
  });
}

export function trapCharges({ traps }: System, populations: Populations): Float64Array {
  return Float64Array.from(traps, (trap) => trapState.evaluate(trap, populations).charge.value);
}
