// Band-to-band and trap-assisted tunnelling, against their rates summed over the depletion approximation.
import { describe, expect, it } from 'vitest';
import { column, expectWithin, readProject, solved } from '../support/projects';
import { acceptors, currents, donors, EPSILON, integral, Q, root, slab, sweep, VT } from './physics-support';

const junction = (doping, models, parts = {}) =>
  slab(1, {
    doping: [acceptors(doping[0], { x: [0, 0.5] }), donors(doping[1], { x: [0.5, 1] })],
    models,
    mesh: { density: 0.25 },
    ...parts,
  });

/** A/cm²: a rate that depends on the field, summed over a triangular field. The carriers' tails take 2 kT. */
function depletionCurrent([onP, onN], bias, rate) {
  const voltage = VT * Math.log((onP * onN) / 1e20) - 2 * VT + bias;
  const peak = Math.sqrt((2 * Q * voltage) / (11.7 * EPSILON * (1 / onP + 1 / onN)));
  return ((Q * 2 * voltage) / peak) * integral((share) => rate(share * peak), 0, 1, 400);
}

const hurkx = (field) => 4e14 * field ** 2.5 * Math.exp(-1.9e7 / field);

describe('band-to-band tunnelling', () => {
  const doping: [number, number] = [1e19, 1e19];
  const diode = (parts) => junction(doping, { bandTunnelling: true }, parts);

  it('carries the rate of Hurkx, and nothing when it comes back to 0 V', async () => {
    const [first, two, three, last] = await currents(diode({ studies: sweep([0, -2, -3, 0]) }));
    expectWithin(
      [-two, -three],
      [2, 3].map((bias) => depletionCurrent(doping, bias, hurkx)),
      0.02,
    );
    expect(Math.abs(first)).toBe(0);
    expect(Math.abs(last)).toBeLessThan(1e-25);
  });

  it('converges at 77 K, where only the wider gap and the higher built-in voltage change it', async () => {
    const at = async (temperature) => (await currents(diode({ temperature, studies: sweep([-3]) })))[0];
    expectWithin(await at(77), await at(300), 0.3);
  });

  it('flows forward only while the bands overlap', async () => {
    const studies = sweep([0.02, 0.6]);
    const [[low, high], [plainLow, plainHigh]] = [
      await currents(diode({ studies })),
      await currents(junction(doping, {}, { studies })),
    ];
    expect(low / plainLow).toBeGreaterThan(100);
    expectWithin(high, plainHigh, 1e-4);
  });

  it('has the slope of its curve as its conductance, also at 0 V', async () => {
    const [a, b, c, d] = await currents(diode({ studies: sweep([1e-4, -1e-4, -1.999, -2.001]) }));
    const studies = [{ ...sweep([0, -2])[0], type: 'ac', frequency: 1e3 }];
    expectWithin(
      column(await solved(diode({ studies })), 'G_anode_anode'),
      [(a - b) / 2e-4, (c - d) / 2e-3],
      1e-3,
    );
  });

  it('stops when the voltage is taken away', async () => {
    const sources = [{ contact: 'anode', waveform: 'step', from: -3, to: 0 }];
    const studies = [{ name: 'off', type: 'transient', duration: 1e-6, points: 3, sources }];
    const [before, , after] = await currents(diode({ studies }));
    expect(Math.abs(after / before)).toBeLessThan(1e-8);
  });

  it.each(['2d', '3d'])('gives the same current in %s', async (geometry) => {
    const studies = sweep([-2]);
    const [device, z] = geometry === '2d' ? [{ geometry, width: 1 }, {}] : [{ geometry }, { z: [0, 1] }];
    const regions = [{ name: 'slab', material: 'Si', x: [0, 1], y: [0, 1], ...z }];
    const [current] = await currents(diode({ device, regions, studies, mesh: { density: 0.1 } }));
    expectWithin(
      1e8 * current,
      depletionCurrent(doping, 2, (field) => -hurkx(field)),
      0.02,
    );
  });
});

it('trap-assisted tunnelling multiplies the generation by 1 + Γ', async () => {
  // Hurkx's closed form for Γ holds below about 0.9 MV/cm.
  const scale = Math.sqrt(24 * 0.25 * 9.109e-31 * (Q * VT) ** 3) / (Q * 1.0546e-34) / 100;
  const gain = (field) => 2 * Math.sqrt(3 * Math.PI) * (field / scale) * Math.exp((field / scale) ** 2);
  const doping: [number, number] = [3e17, 3e17];
  const constants = { electronLifetime: 1e-7, holeLifetime: 1e-7 };
  const [rest, leakage] = await currents(
    junction(doping, { trapTunnelling: true }, { constants, studies: sweep([0, -8]) }),
  );
  expect(Math.abs(rest)).toBe(0);
  expectWithin(
    -leakage,
    depletionCurrent(doping, 8, (field) => (1e10 * (1 + gain(field))) / 2e-7),
    0.1,
  );
});

describe('the Zener diode', () => {
  const example: any = readProject('resources/examples/si-zener-diode.bandbend');
  const voltage = async (set, others = {}) => {
    // Traps carry nothing at this current, and take most of the time.
    const models = { ...example.models, trapTunnelling: false, ...others };
    const studies = [{ name: 'test', currents: { anode: -0.005 } }];
    return -column(
      await solved({ ...example, models, mesh: { density: 0.2 }, studies }, { set }),
      'V_anode',
    )[0];
  };

  it('has the voltage that it states', async () => {
    const byHand = root((bias) => depletionCurrent([1e19, 4e18], bias, hurkx) - 5, 1, 5);
    expect(example.description).toContain(` ${byHand.toFixed(1)} V`);
    expectWithin(await voltage({}, { avalanche: false, gapNarrowing: false }), byHand, 0.02);
  });

  it('is not multiplied where no carrier can gain the energy to ionise', async () => {
    const set = { baseDoping: 1e19 };
    const tunnelling = await voltage(set, { avalanche: false });
    expect(tunnelling).toBeLessThan(1.5 * 1.12);
    expectWithin(await voltage(set), tunnelling, 1e-3);
  });

  it('breaks down by avalanche alone when it is thick', async () => {
    const set = { baseDoping: 1e17 };
    expectWithin(await voltage(set), await voltage(set, { bandTunnelling: false }), 1e-3);
  });

  it.each([
    [2.5e18, -1],
    [7e17, 1],
  ])('has, with %d donors, a temperature coefficient of sign %i', async (baseDoping, sign) => {
    const [cold, hot] = [
      await voltage({ baseDoping, ambientTemperature: 250 }),
      await voltage({ baseDoping, ambientTemperature: 350 }),
    ];
    expect(Math.sign(hot - cold)).toBe(sign);
    expect(Math.sign(cold - 5)).toBe(sign);
  });
});
