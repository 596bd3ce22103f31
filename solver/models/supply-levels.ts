import type { Carrier } from './carrier';
import type { UnknownSpec } from './model';

/**
 * The quasi-Fermi potential of the dense layer in which a tunnelling carrier starts or ends. The local one will not
 * do: the carriers that tunnelling creates raise n p far above nᵢ², which would stop it near 0.01 A/cm².
 * It is tied to the local one where the carriers are dense, and spreads from there to where they are fewest.
 */
function supplyLevel(carrier: Carrier): UnknownSpec {
  // A step may ask for 1e8 times a scarce density, and the level's linear response to that would be as wild.
  const filling = (by: Carrier): string => `exp(${by}LaggedLogDensity) / (${by}BandStates * 1 cm3)`;
  const above = (by: Carrier): string => `(${by}LaggedPhi - ${carrier}Supply)`;
  const other = carrier === 'electron' ? 'hole' : 'electron';
  // A Schottky metal stands in for the layer of the minority carriers. Their own level there rises as they pile up.
  const atMetal = `if(metalDistance > 0 cm, 0 V, if(${other}Dopants > ${carrier}Dopants, psi - metalStep - ${carrier}Supply, 0 V))`;
  // Two faint ties fix it in a piece without such carriers. Their own level would not do: its steps can be huge.
  const ties = `${filling(carrier)} * ${above(carrier)} + ${atMetal} + 1e-8 * ${filling(other)} * ${above(other)} - 1e-16 * ${carrier}Supply`;
  const spread = `(exp(${carrier}LaggedLogDensity / 2) / sqrt(${carrier}BandStates * 1 cm3) + 1e-8) * 1 /cm/s/V`;
  return {
    label: `level of tunnelling ${carrier}s`,
    unit: 'V',
    // It follows the carriers, so its own steps steer Newton's method only where they move the rate by decades.
    scale: 0.3,
    guess: '0',
    step: { rule: 'linear' },
    balances: '',
    storage: '0',
    conductivity: spread,
    source: `${spread} * (${ties}) / (1 nm)^2`,
  };
}

export const SUPPLY_LEVELS = { electronSupply: supplyLevel('electron'), holeSupply: supplyLevel('hole') };

/** 0 to 1. A path reaches Eg / 2F to either side of the middle of the gap, and one that would end in a metal is left out. */
export const CLEAR_OF_METAL = 'min(1, max(0, 2 * F * metalDistance / Eg - 1))';
