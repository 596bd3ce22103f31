// A slice of `npm run survey -- convergence`.
import { describe, expect, it, onTestFinished } from 'vitest';
import { CONTROLS } from '../../solver/numerics/nonlinear/controls';
import { solved } from '../support/projects';
import { randomDevice } from '../support/random-devices';
import {
  MESH_LIMIT,
  meshDifferences,
  onSecondMesh,
  RESIDUAL_LIMIT,
  runWithResidual,
  scaledResidual,
} from '../support/solution-checks';

const devices = Array.from({ length: 24 }, (_, seed) => ({ seed, ...randomDevice(seed) }));
const slice = devices.filter(({ seed, device }) => device.geometry === '1d' || seed < 6);
/** In SiC and Ga₂O₃, some currents below 1e-20 A move by several per cent with the mesh. The error estimate must say so. */
const UNRESOLVED = [4, 5, 7];

it.each(slice)(
  'solves device $seed, $name, and finds its currents again on a second mesh',
  async ({ seed }) => {
    const source = randomDevice(seed);
    const { result, points, residual } = await runWithResidual(source, {
      estimate: UNRESOLVED.includes(seed),
    });
    expect(result.status).toBe('complete');
    expect(points).toHaveLength(result.rows.length);
    expect(residual).toBeLessThan(RESIDUAL_LIMIT);
    for (const { current, difference, estimate } of meshDifferences(
      result,
      await solved(onSecondMesh(source)),
    ))
      expect(difference).toBeLessThan(Math.max(MESH_LIMIT, Math.abs(current) < 1e-20 ? 3 * estimate : 0));
  },
);

describe('an unsolved state', () => {
  it.each([0, 1, 2])("fails both checks when Newton's method stops early on device %i", async (seed) => {
    const source = randomDevice(seed);
    // Solved properly. Two meshes that stop equally early agree with each other, and only the residual shows it.
    const second = await solved(onSecondMesh(source));
    const controls = { ...CONTROLS };
    onTestFinished(() => void Object.assign(CONTROLS, controls));
    // Poisson's prediction and the stricter rule for a lagged mobility would each bring it near the right current.
    const edgeMovesAbove = { ordinary: Infinity, faint: Infinity };
    Object.assign(CONTROLS, { tolerance: 10, laggedShare: 1, edgeMovesAbove });
    const { result, residual } = await runWithResidual(source);
    const differences = meshDifferences(result, second);
    expect(result.status).toBe('complete');
    expect(residual).toBeGreaterThan(1000 * RESIDUAL_LIMIT);
    expect(Math.max(...differences.map(({ difference }) => difference))).toBeGreaterThan(MESH_LIMIT);
  });

  it('shows in the residual when any one unknown of a wide-gap diode is 26 µV off', async () => {
    const { points } = await runWithResidual({ ...randomDevice(1), mesh: { density: 0.15 } });
    for (const { simulation, solution } of [points[0], points.at(-1)!]) {
      const { equations } = simulation;
      const unnoticed = [...equations.residual.keys()].filter((unknown) => {
        const state = solution.state.slice();
        state[unknown] += 1e-3;
        return !(scaledResidual(equations, state) > RESIDUAL_LIMIT);
      });
      expect(unnoticed).toEqual([]);
    }
  });
});
