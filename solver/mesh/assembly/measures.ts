// Lengths, weights and boxes. `../kernels.ts` declares these for their callers.
import { Doubles, Ints } from '../../linear/assembly/arrays';

export { reserve } from '../../linear/assembly/arrays';
export { chooseSamples, setTriangles, sumBoxes, sumWeights } from './triangles';

export function measureEdges(
  count: i32,
  edgeSites: Ints,
  siteNode: Ints,
  points: Doubles,
  unit: f64,
  lengths: Doubles,
): void {
  for (let edge = 0; edge < count; edge++) {
    const a = 3 * siteNode[edgeSites[2 * edge]];
    const b = 3 * siteNode[edgeSites[2 * edge + 1]];
    const dx = points[a] - points[b];
    const dy = points[a + 1] - points[b + 1];
    const dz = points[a + 2] - points[b + 2];
    lengths[edge] = sqrt(dx * dx + dy * dy + dz * dz) * unit;
  }
}

export function hasNegative(count: i32, values: Doubles): bool {
  for (let k = 0; k < count; k++) if (values[k] < 0) return true;
  return false;
}
