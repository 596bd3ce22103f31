// The kernels for the usual models, against the general forms that the models themselves are called in.
import { describe, expect, it } from 'vitest';
import { solveEquilibrium } from '../../../solver/analysis/equilibrium';
import { Populations } from '../../../solver/equations/populations';
import { addAnyRecombination } from '../../../solver/equations/recombination';
import { Transport } from '../../../solver/equations/transport';
import { BlockMatrix } from '../../../solver/linear';
import { CARRIERS } from '../../../solver/physics/carrier';
import { simulationOf } from '../../support/projects';
import { seededRandom } from '../../support/random';
import { layered } from './layered';

/** Each value against its own size, or against the largest in its `group` of neighbours. */
function expectSame(found: Float64Array, wanted: Float64Array, group = 1) {
  expect(wanted.some((value) => value !== 0)).toBe(true);
  const sizeAt = (k) => Math.max(...wanted.subarray(k - (k % group), k - (k % group) + group).map(Math.abs));
  const worst = wanted.reduce(
    (most, value, k) => Math.max(most, Math.abs(found[k] - value) / (sizeAt(k) + 1e-280)),
    0,
  );
  expect(worst).toBeLessThan(1e-10);
}

// From the series that hold near equilibrium to drops of tens of thermal voltages. Silicon's β is neither 1 nor 2.
describe.each([1e-9, 0.02, 0.3, 3, 60])('off equilibrium by up to %f', (spread) => {
  async function evaluated(lagged = false) {
    const { equations, poisson } = simulationOf(layered({}));
    const { system } = equations;
    const random = seededRandom(3);
    const state = (await solveEquilibrium(system, poisson))!.map(
      (value) => value + spread * (random() - 0.5),
    );
    equations.assembleSinks(state, { lagged });
    const general = new Populations(system);
    general.evaluate(state);
    return { equations, system, state, general };
  }

  it.each([false, true])('densities and saturated flows agree, lagged: %s', async (lagged) => {
    const { equations, system, state, general } = await evaluated(lagged);
    for (const carrier of CARRIERS) {
      expectSame(equations.populations.of[carrier].density, general.of[carrier].density);
      const [fast, plain] = [equations.transport[carrier], new Transport(system, carrier)];
      plain.evaluate(state, lagged, general);
      expectSame(fast.flow.values, plain.flow.values);
      expectSame(fast.flow.slopes, plain.flow.slopes, 4);
      expectSame(fast.mobilityRatio, plain.mobilityRatio);
      // The general form takes a drop below 1e-9 as none.
      if (spread < 1e-3) continue;
      expectSame(fast.ease, plain.ease);
      expectSame(fast.flow.stencilSlopes, plain.flow.stencilSlopes, 8);
    }
  });

  it('recombination agrees', async () => {
    const { equations, system, state, general } = await evaluated();
    const [residual, jacobian] = [
      new Float64Array(equations.residual.length),
      new BlockMatrix(system.pattern, 3),
    ];
    addAnyRecombination(system, state, general, undefined, residual, jacobian);
    expectSame(equations.residual, residual);
    expectSame(equations.jacobian.values, jacobian.values, 3);
  });
});

it('the exponential is good to two units in the last place, over the whole range of doubles', () => {
  const { populations, workspace, system } = simulationOf(layered({})).equations;
  const { density, logDensity } = populations.of.electron;
  const random = seededRandom(5);
  const ratios: number[] = [];
  for (let round = 0; round < 100; round++) {
    populations.evaluate(workspace.state.map((_, k) => (k % 3 ? 0 : 1600 * (random() - 0.5))));
    logDensity.forEach((exponent, site) => {
      const wanted = Math.exp(exponent);
      if (wanted === 0 || wanted === Infinity) expect(density[site]).toBe(wanted);
      else ratios.push(Math.abs(density[site] - wanted) / Math.max(wanted * 2 ** -52, Number.MIN_VALUE));
    });
  }
  expect(ratios.length).toBeGreaterThan(50 * system.sites.count);
  expect(Math.max(...ratios)).toBeLessThanOrEqual(2);
  populations.evaluate(workspace.state.map(() => NaN));
  expect(density.every(Number.isNaN)).toBe(true);
});
