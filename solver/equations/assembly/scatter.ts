// Adds each link's quantity to equation `row` of its two ends, times `toA` and `toB`. A metal has no equation.
import { Doubles, Ints } from '../../linear/assembly/arrays';
import { isBetween, partAt } from './parts';
import {
  blockAB,
  blockBA,
  diagonal,
  driftCount,
  edgeCount,
  nodeA,
  nodeB,
  stencilBlockA,
  stencilBlockB,
  stencilStart,
  unknowns,
} from './tables';

export function scatterValues(
  part: i32,
  _: i32,
  row: i32,
  toA: f64,
  toB: f64,
  values: Doubles,
  residual: Doubles,
): void {
  const own = partAt(part);
  const first = own.firstNode;
  const last = own.endNode;
  for (let link = own.firstLink, end = own.endLink; link < end; link++) {
    const a = nodeA[link];
    const b = nodeB[link];
    const value = values[link];
    if (isBetween(a, first, last)) residual.add(unknowns * a + row, toA * value);
    if (isBetween(b, first, last)) residual.add(unknowns * b + row, toB * value);
  }
}

/** The slopes are by ψ and by the φ at `level`, at a and then at b. */
export function scatterSlopes(
  part: i32,
  _: i32,
  row: i32,
  toA: f64,
  toB: f64,
  level: i32,
  slopes: Doubles,
  matrix: Doubles,
): void {
  const own = partAt(part);
  const area = unknowns * unknowns;
  const byPsi = changetype<Doubles>(matrix.at(unknowns * row));
  const byPhi = changetype<Doubles>(byPsi.at(level));
  for (let link = own.firstLink, end = own.endLink; link < end; link++) {
    const byPsiA = slopes[4 * link];
    const byPhiA = slopes[4 * link + 1];
    const byPsiB = slopes[4 * link + 2];
    const byPhiB = slopes[4 * link + 3];
    if (isBetween(nodeA[link], own.firstNode, own.endNode)) {
      const block = area * diagonal[nodeA[link]];
      byPsi.add(block, toA * byPsiA);
      byPhi.add(block, toA * byPhiA);
      if (link >= edgeCount) continue;
      const across = area * blockAB[link];
      byPsi.add(across, toA * byPsiB);
      byPhi.add(across, toA * byPhiB);
    }
    if (!isBetween(nodeB[link], own.firstNode, own.endNode)) continue;
    const block = area * diagonal[nodeB[link]];
    const across = area * blockBA[link];
    byPsi.add(across, toB * byPsiA);
    byPhi.add(across, toB * byPhiA);
    byPsi.add(block, toB * byPsiB);
    byPhi.add(block, toB * byPhiB);
  }
}

function addToRow(blocks: Ints, link: i32, factor: f64, level: i32, slopes: Doubles, row: Doubles): void {
  const area = unknowns * unknowns;
  for (let k = stencilStart[link], end = stencilStart[link + 1]; k < end; k++) {
    row.add(area * blocks[k], factor * slopes[2 * k]);
    row.add(area * blocks[k] + level, factor * slopes[2 * k + 1]);
  }
}

/** The same for the slopes by ψ and φ at each node of an edge's stencil. */
export function scatterStencil(
  part: i32,
  _: i32,
  row: i32,
  toA: f64,
  toB: f64,
  level: i32,
  slopes: Doubles,
  matrix: Doubles,
): void {
  const own = partAt(part);
  const entries = changetype<Doubles>(matrix.at(unknowns * row));
  for (let link = own.firstLink, end = min(own.endLink, driftCount); link < end; link++) {
    if (isBetween(nodeA[link], own.firstNode, own.endNode))
      addToRow(stencilBlockA, link, toA, level, slopes, entries);
    if (isBetween(nodeB[link], own.firstNode, own.endNode))
      addToRow(stencilBlockB, link, toB, level, slopes, entries);
  }
}
