import { expect, it } from 'vitest';
import { column, expectWithin, project, solved } from '../support/projects';
import { acceptors, donors, ohmic, sweep } from './physics-support';

const stack = (layers: [doping: number, to: number][], { resistance, ...parts }: any) =>
  project({
    device: { geometry: '1d', area: 1e4 },
    regions: [{ name: 'stack', material: 'Si', x: [0, layers.at(-1)![1]] }],
    doping: layers.map(([net, to], k) =>
      (net > 0 ? donors : acceptors)(Math.abs(net), { x: [layers[k - 1]?.[1] ?? 0, to] }),
    ),
    contacts: [ohmic('anode', 0, resistance && { resistance }), ohmic('cathode', layers.at(-1)![1])],
    mesh: { density: 0.5 },
    ...parts,
  });

const thyristor = (parts) =>
  stack(
    [
      [-1e19, 5],
      [1e15, 45],
      [-1e17, 55],
      [1e19, 60],
    ],
    { materials: { Si: { electronLifetime: 1e-6, holeLifetime: 1e-6 } }, ...parts },
  );
const pin = (parts) =>
  stack(
    [
      [-1e19, 2],
      [1e14, 12],
      [1e19, 14],
    ],
    parts,
  );

it('follows a thyristor as it latches, into a compliance and into a load', async () => {
  const limited = await solved(thyristor({ studies: sweep([2, 4, 8], { compliance: 0.01 }) }));
  expect(column(limited, 'I_anode')[1]).toBeLessThan(1e-9);
  const onVoltage = column(limited, 'V_anode')[2];
  expect(onVoltage).toBeGreaterThan(0.7);
  expect(onVoltage).toBeLessThan(1.2);
  const loaded = await solved(thyristor({ resistance: 1000, studies: sweep([2, onVoltage + 10]) }));
  expectWithin(column(loaded, 'I_anode')[1], 0.01, 1e-3);
});

it('goes round a fold that lies just short of a point of the sweep', async () => {
  // On this mesh the thyristor breaks over at 4.97 V.
  const studies = sweep([1, 2, 3, 4, 5, 6]);
  const result = await solved(thyristor({ resistance: 1000, mesh: { density: 1 }, studies }));
  const currents = column(result, 'I_anode');
  expect(currents[3]).toBeLessThan(1e-9);
  // Once it is on, the load takes all but one junction's drop.
  for (const supply of [5, 6]) {
    expect(supply - 1000 * currents[supply - 1]).toBeGreaterThan(0.7);
    expect(supply - 1000 * currents[supply - 1]).toBeLessThan(1);
  }
});

it('finds the breakdown voltage although a sweep jumps over the snap-back', async () => {
  const models = { avalanche: true };
  const coarse = await solved(
    pin({ models, studies: sweep([0, -100, -150, -198, -200, -250], { compliance: 1 }) }),
  );
  expectWithin(coarse.extracted.breakdownVoltage, 222.8, 0.01);
  const studies = [{ type: 'trace', name: 'trace', contact: 'anode', to: -400, compliance: 1 }];
  expectWithin((await solved(pin({ models, studies }))).extracted.breakdownVoltage, 222.8, 0.01);
});
