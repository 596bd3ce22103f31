// Adds each link's quantity to equation `row` of its two ends, times `toA` and `toB`. A metal has no equation.
import { Doubles } from '../../linear/assembly/arrays';
import { blockAB, blockBA, diagonal, edgeCount, linkCount, nodeA, nodeB, unknowns } from './tables';

export function scatterValues(row: i32, toA: f64, toB: f64, values: Doubles, residual: Doubles): void {
  for (let link = 0; link < linkCount; link++) {
    residual.add(unknowns * nodeA[link] + row, toA * values[link]);
    if (link < edgeCount) residual.add(unknowns * nodeB[link] + row, toB * values[link]);
  }
}

/** The slopes are by ψ and by the φ at `level`, at a and then at b. */
export function scatterSlopes(
  row: i32,
  toA: f64,
  toB: f64,
  level: i32,
  slopes: Doubles,
  matrix: Doubles,
): void {
  const area = unknowns * unknowns;
  const first = unknowns * row;
  for (let link = 0; link < linkCount; link++) {
    const byPsiA = slopes[4 * link];
    const byPhiA = slopes[4 * link + 1];
    let at = area * diagonal[nodeA[link]] + first;
    matrix.add(at, toA * byPsiA);
    matrix.add(at + level, toA * byPhiA);
    if (link >= edgeCount) continue;
    const byPsiB = slopes[4 * link + 2];
    const byPhiB = slopes[4 * link + 3];
    at = area * blockAB[link] + first;
    matrix.add(at, toA * byPsiB);
    matrix.add(at + level, toA * byPhiB);
    at = area * blockBA[link] + first;
    matrix.add(at, toB * byPsiA);
    matrix.add(at + level, toB * byPhiA);
    at = area * diagonal[nodeB[link]] + first;
    matrix.add(at, toB * byPsiB);
    matrix.add(at + level, toB * byPhiB);
  }
}
