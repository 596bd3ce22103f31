// Cold and wide-gap junctions, whose leakage is so faint that the solver needs other ways to a bias.
import { afterEach, describe, expect, it } from 'vitest';
import { Background } from '../../solver/numerics/nonlinear/background';
import { CONTROLS } from '../../solver/numerics/nonlinear/controls';
import { solveUnbiased } from '../../solver/numerics/nonlinear/start';
import { emptyState } from '../../solver/discretisation/system';
import { column, expectWithin, project, solved } from '../support/projects';
import { runWithResidual, RESIDUAL_LIMIT } from '../support/solution-checks';
import { acceptors, donors, EPSILON, ohmic, Q, sweep } from '../validation/physics-support';

const [DRIFT, LENGTH] = [1e16, 20];

const diode = (studies, models = {}, more = {}) =>
  project({
    temperature: 120,
    device: { geometry: '1d' },
    regions: [{ name: 'body', material: '4H-SiC', x: [0, LENGTH] }],
    doping: [donors(DRIFT), acceptors(1e19, { x: [0, 0.5] })],
    contacts: [ohmic('anode', 0), ohmic('cathode', LENGTH)],
    mesh: { density: 0.4 },
    ...{ studies, models, ...more },
  });

const usual = structuredClone(CONTROLS);
afterEach(() => void Object.assign(CONTROLS, usual));

describe('a background of pairs', () => {
  it('is collected as light is, and leaves nothing behind', async () => {
    const lasting = { materials: { '4H-SiC': { electronLifetime: 1e-3, holeLifetime: 1e-3 } } };
    const [{ simulation, solution }] = (await runWithResidual(diode(sweep([-400]), {}, lasting))).points;
    const background = new Background(simulation);
    const lit = await background.addTo(solution, [...solution.bias]);
    const width = Math.sqrt((2 * 10.2 * EPSILON * 403) / (Q * DRIFT));
    // Half of the pairs in the neutral layers diffuse to the junction, and half to a contact.
    const collected = (background.current * (1 + width / (1e-4 * LENGTH))) / 2;
    simulation.meter.forget();
    expectWithin(-simulation.meter.measure(lit)[0], collected, 0.01);

    const dark = await background.removeFrom({ ...solution, state: lit }, [...solution.bias]);
    expect(Math.max(...dark.map((value, k) => Math.abs(value - solution.state[k])))).toBeLessThan(1e-4);
  });

  it('changes no row of a sweep that takes it', async () => {
    const source = diode(sweep([-10, -300, -900]), { avalanche: true });
    const plain = column(await solved(source), 'I_anode');
    CONTROLS.crawlsAfter = 0;
    expect(Math.abs(plain[2])).toBeLessThan(1e-50);
    expectWithin(column(await solved(source), 'I_anode'), plain, 1e-4);
  });

  it('changes neither the leakage nor the breakdown of a trace that takes it', async () => {
    const trace = diode([{ name: 'bv', type: 'trace', contact: 'anode', to: -3000, compliance: 1e-4 }], {
      avalanche: true,
    });
    const plain = column(await solved(trace), 'V_anode');
    CONTROLS.crawlsAfter = 0;
    const { result, residual } = await runWithResidual(trace);
    Object.assign(CONTROLS, usual);
    const [voltages, currents] = ['V_anode', 'I_anode'].map((name) => column(result, name));
    expect(residual).toBeLessThan(RESIDUAL_LIMIT);
    expectWithin(voltages.at(-1), plain.at(-1), 1e-5);
    expect(currents).toEqual([...currents].sort((a, b) => b - a));

    const blocking = voltages.slice(1).filter((voltage) => voltage > 0.9 * plain.at(-1));
    const swept = column(await solved(diode(sweep(blocking), { avalanche: true })), 'I_anode');
    expect(blocking.length).toBeGreaterThan(10);
    expectWithin(currents.slice(1, blocking.length + 1), swept, 1e-3);
  });
});

it("reaches a high voltage in far fewer steps when Poisson's equation predicts the depletion edge", async () => {
  const run = async () => {
    let steps = 0;
    const onEvent = ({ type }) => void (steps += Number(type === 'step'));
    const [current] = column(await solved(diode(sweep([-1000])), { onEvent }), 'I_anode');
    return { current, steps };
  };
  const predicted = await run();
  CONTROLS.edgeMovesAbove = { ordinary: Infinity, faint: Infinity };
  const plain = await run();
  expectWithin(predicted.current, plain.current, 1e-5);
  expect(predicted.steps).toBeLessThan(plain.steps / 2);
});

it('finds the same equilibrium by a line search, from no guess at all', async () => {
  const [{ simulation }] = (await runWithResidual(diode(sweep([0]), { incompleteIonisation: true }))).points;
  const { system } = simulation.equations;
  const { state: known } = await solveUnbiased(simulation);
  const state = emptyState(system);
  for (const { index } of system.dirichlet) state[index] = known[index];
  expect(await simulation.poisson.descend(state, 1e-6)).toBe(true);
  expect(Math.max(...state.map((value, k) => Math.abs(value - known[k])))).toBeLessThan(1e-4);
});
