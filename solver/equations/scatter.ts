import type { BlockMatrix } from '../linear';
import type { LinkValues } from './link-values';
import type { System } from './system';
import type { Workspace } from './workspace';

/** Where a quantity on the links goes: into equation `row` of each link's two ends, times `toA` and `toB`. */
export interface Destination {
  row: number;
  toA: number;
  toB: number;
}

/** A flow leaves a and enters b. */
export const asFlow = (row: number): Destination => ({ row, toA: 1, toB: -1 });
/** What a link creates goes half to each end. */
export const asSource = (row: number): Destination => ({ row, toA: -0.5, toB: -0.5 });

function scatterExtra(
  { links: { count, edgeCount, nodeA, nodeB }, pattern: { diagonal }, blockAB, blockBA, unknowns }: System,
  { unknown, slopes }: LinkValues['extras'][number],
  { row, toA, toB }: Destination,
  matrix: Float64Array,
): void {
  const area = unknowns * unknowns;
  const entry = unknowns * row + unknown;
  for (let link = 0; link < count; link++) {
    matrix[area * diagonal[nodeA[link]] + entry] += toA * slopes[2 * link];
    if (link >= edgeCount) continue;
    matrix[area * blockAB[link] + entry] += toA * slopes[2 * link + 1];
    matrix[area * blockBA[link] + entry] += toB * slopes[2 * link];
    matrix[area * diagonal[nodeB[link]] + entry] += toB * slopes[2 * link + 1];
  }
}

/** Adds a quantity to the equations. A metal has none. */
export function scatter(
  { loops, system }: Workspace,
  quantity: LinkValues,
  destination: Destination,
  residual: Float64Array,
  jacobian?: BlockMatrix,
): void {
  const { row, toA, toB } = destination;
  loops.scatterValues(row, toA, toB, quantity.values.byteOffset, residual.byteOffset);
  if (!jacobian) return;
  loops.scatterSlopes(row, toA, toB, quantity.level, quantity.slopes.byteOffset, jacobian.values.byteOffset);
  if (system.stencil)
    loops.scatterStencil(
      row,
      toA,
      toB,
      quantity.level,
      quantity.stencilSlopes.byteOffset,
      jacobian.values.byteOffset,
    );
  for (const extra of quantity.extras) scatterExtra(system, extra, destination, jacobian.values);
}
