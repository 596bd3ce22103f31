import { expect, it } from 'vitest';
import { averagesOfAnyCells, servedMetrics } from '../../../solver/mesh/boxes';
import { triangleAverages } from '../../../solver/mesh/triangle-sums';
import { edgeWeights, weightsOfAnyCells } from '../../../solver/mesh/weights';
import { randomShape } from './random-shapes';
import { meshed } from './support';

const worst = (found: Float64Array, wanted: Float64Array, floor = 0) =>
  wanted.reduce(
    (most, value, k) => Math.max(most, Math.abs(found[k] - value) / (Math.abs(value) + floor || 1)),
    0,
  );

// Uniform, abrupt and graded dopings, in tilted crystals.
it.each([0, 1, 2, 4, 7])(
  'the kernels for triangles agree with the sums for any cells, on shape %i',
  (seed) => {
    const source = randomShape(seed);
    const { device, mesh, boxes } = meshed(source);
    const metrics = servedMetrics(device, mesh);
    expect(
      worst(edgeWeights(mesh, boxes, metrics, 2), weightsOfAnyCells(mesh, boxes, metrics, 2)),
    ).toBeLessThan(1e-12);

    // The same mesh with the steps moved, so that they cut through its cells.
    const shifted = source.doping.map((own) => (own.y ? { ...own, y: own.y.map((at) => at + 0.0371) } : own));
    for (const { doping } of [device, meshed({ ...source, doping: shifted }).device]) {
      expect(doping.abrupt).toBe(seed % 3 < 2);
      const [found, wanted] = [triangleAverages, averagesOfAnyCells].map((sum) =>
        sum(device, mesh, boxes, metrics, doping, 3),
      );
      expect(worst(found.volumes, wanted.volumes)).toBeLessThan(1e-12);
      expect(worst(found.donors, wanted.donors)).toBeLessThan(1e-12);
      expect(worst(found.acceptors, wanted.acceptors, 1e15)).toBeLessThan(1e-12);
    }
  },
);
