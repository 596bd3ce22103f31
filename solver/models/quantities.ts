// What a formula may name besides the materials' constants, and what each is before any model changes it.
import {
  BOLTZMANN,
  ELECTRON_MASS,
  ELEMENTARY_CHARGE,
  REDUCED_PLANCK,
  VACUUM_PERMITTIVITY,
  WIDEST_GAP,
} from './constants';

export interface QuantitySpec {
  label: string;
  unit: string;
  /** Absent where the solver supplies the value. */
  formula?: string;
  /** Each carrier has its own. Elsewhere they are named like `electronDensity`. */
  perCarrier?: true;
  /** What models provide adds up. Otherwise each replaces the one before, which it may name. */
  adds?: true;
  /** It is zero in an insulator. */
  ofSemiconductors?: true;
  /** What the solver tells a formula for this quantity besides, with units. */
  given?: Record<string, string>;
}

const density = { unit: 'cm-3', ofSemiconductors: true } as const;
const mobility = { unit: 'cm2/V/s', perCarrier: true } as const;

const quantities = {
  q: { label: 'Elementary charge', unit: 'C', formula: `${ELEMENTARY_CHARGE} C` },
  kB: { label: "Boltzmann's constant", unit: 'eV/K', formula: `${BOLTZMANN / ELEMENTARY_CHARGE} eV/K` },
  eps0: { label: 'Permittivity of the vacuum', unit: 'F/cm', formula: `${VACUUM_PERMITTIVITY} F/cm` },
  m0: { label: "Electron's mass", unit: 'J*s2/m2', formula: `${ELECTRON_MASS} J*s2/m2` },
  hbar: { label: "Planck's reduced constant", unit: 'J*s', formula: `${REDUCED_PLANCK} J*s` },

  x: { label: 'Position', unit: 'cm' },
  y: { label: 'Position', unit: 'cm' },
  z: { label: 'Position', unit: 'cm' },
  metalDistance: { label: 'Distance from the nearest Schottky contact, up to 1 cm', unit: 'cm' },
  metalStep: { label: "At a Schottky contact, psi less the metal's voltage", unit: 'V' },
  ND: { label: 'Donors', unit: 'cm-3' },
  NA: { label: 'Acceptors', unit: 'cm-3' },
  N: { label: 'Donors and acceptors together', unit: 'cm-3', formula: 'ND + NA' },
  ambient: { label: "The project's temperature", unit: 'K' },
  T: { label: 'Temperature of the lattice', unit: 'K', formula: 'ambient' },
  kT: { label: 'Thermal energy', unit: 'eV', formula: 'kB * T' },
  psi: { label: 'Potential', unit: 'V' },
  phi: { label: 'Quasi-Fermi potential', unit: 'V', perCarrier: true },
  sigma: { label: '1 for electrons and −1 for holes', unit: '', perCarrier: true },

  // Varshni (1967), shifted to pass through the gap at room temperature.
  Eg: {
    label: 'Band gap, without narrowing',
    unit: 'eV',
    formula: `min(${WIDEST_GAP} * kB * ambient, bandGap + bandGapAlpha * (300 K)^2 / (300 K + bandGapBeta) - bandGapAlpha * T^2 / (T + bandGapBeta))`,
  },
  narrowing: { label: 'Narrowing of the gap, of which each band edge takes half', unit: 'eV', formula: '0' },
  bandStates: {
    label: "Effective density of states of the carrier's band",
    unit: 'cm-3',
    perCarrier: true,
    formula: 'states * (T / 300 K)^statesExponent',
  },
  Nc: { label: 'Effective density of states for electrons', unit: 'cm-3', formula: 'electronBandStates' },
  Nv: { label: 'Effective density of states for holes', unit: 'cm-3', formula: 'holeBandStates' },
  ni: {
    label: 'Intrinsic density',
    ...density,
    formula: 'sqrt(Nc * Nv) * exp(-(Eg - narrowing) / (2 * kT))',
  },
  intrinsicWorkFunction: {
    label: 'Depth of the intrinsic level below the vacuum level',
    unit: 'eV',
    formula: 'affinity + Eg / 2 + kT / 2 * ln(Nc / Nv)',
  },
  reference: { label: 'Depth below the vacuum level of the level whose potential is psi', unit: 'eV' },
  bandOffset: {
    label: 'eta where psi and phi are equal',
    unit: '',
    perCarrier: true,
    formula: '(sigma * (affinity + Eg / 2 - reference) - (Eg - narrowing) / 2) / kT',
  },
  drive: { label: 'sigma (psi − phi) / kT', unit: '', perCarrier: true },
  eta: {
    label: "Distance of the quasi-Fermi level into the carrier's band, in kT",
    unit: '',
    perCarrier: true,
    formula: 'drive + bandOffset',
  },
  logOffset: {
    label: 'logActivity where psi and phi are equal',
    unit: '',
    perCarrier: true,
    formula: 'bandOffset + ln(bandStates * 1 cm3)',
  },
  logActivity: { label: 'ln(activity · cm³)', unit: '', perCarrier: true, formula: 'drive + logOffset' },
  activity: {
    label: 'The density that Boltzmann statistics would give',
    ...density,
    perCarrier: true,
    formula: 'exp(logActivity) * 1 cm-3',
  },
  bandStep: { label: 'Step of the quantum potential at a heterojunction', unit: 'eV', perCarrier: true },
  quantumPotential: {
    label: "What confinement adds to the carrier's band edge",
    unit: 'eV',
    perCarrier: true,
    formula: '0',
  },
  logConfinement: {
    label: 'What that adds to eta',
    unit: '',
    perCarrier: true,
    formula: '-quantumPotential / kT',
  },
  logDegeneracy: { label: 'ln(density / activity)', unit: '', perCarrier: true, formula: 'logConfinement' },
  logDensity: {
    label: 'ln(density · cm³)',
    unit: '',
    perCarrier: true,
    formula: 'logActivity + logDegeneracy',
  },
  laggedPhi: {
    label:
      "phi, which counts as constant in the Jacobian while Newton's updates are large and the carriers scarce",
    unit: 'V',
    perCarrier: true,
  },
  laggedLogDensity: {
    label:
      "logDensity, which counts as constant in the Jacobian while Newton's updates are large and the carriers scarce",
    unit: '',
    perCarrier: true,
  },
  density: {
    label: 'Density of the carrier',
    ...density,
    perCarrier: true,
    formula: 'exp(logDensity) * 1 cm-3',
  },
  n: { label: 'Electron density', unit: 'cm-3', formula: 'electronDensity' },
  p: { label: 'Hole density', unit: 'cm-3', formula: 'holeDensity' },
  excessProduct: { label: 'n p less its value in equilibrium, without cancellation', unit: 'cm-6' },
  dopants: { label: 'The dopants that give this carrier', unit: 'cm-3', perCarrier: true },
  boundCarriers: { label: 'Carriers that dopants or traps hold', ...density, perCarrier: true, adds: true },
  fixedCharge: { label: 'Further space charge, in elementary charges', ...density, adds: true },

  undopedMobility: {
    label: 'Mobility without dopants',
    ...mobility,
    formula: 'mobility * (T / 300 K)^mobilityExponent',
  },
  fittedIonisation: {
    label: 'The ionised share of dopants that the fit of mobility against doping already counts',
    unit: '',
    perCarrier: true,
    formula: '1',
  },
  dopedMobility: {
    label: 'Mobility at low field and low injection',
    ...mobility,
    formula: 'undopedMobility',
  },
  lowFieldMobility: { label: 'Mobility at low field', ...mobility, formula: 'dopedMobility' },
  fieldMobility: {
    label: 'Mobility at the driving field F, where it is mu0 at low field',
    ...mobility,
    given: { F: 'V/cm', mu0: 'cm2/V/s' },
    formula: 'mu0',
  },
  carrierRise: {
    label: "The carrier's temperature less the lattice's",
    unit: 'K',
    perCarrier: true,
    formula: '0',
  },
  energyLoss: {
    label: 'Power that each carrier gives the lattice',
    unit: 'eV/s',
    perCarrier: true,
    formula: '0',
  },
  recombination: {
    label: 'Net rate of recombination, at an electric field F',
    unit: 'cm-3/s',
    ofSemiconductors: true,
    adds: true,
    given: { F: 'V/cm' },
  },
  junctionVoltage: {
    label:
      'Reverse voltage between the dense layers on either side, taken as large unless a model follows them',
    unit: 'V',
    formula: '1e6 V',
  },
  ionisation: {
    label:
      'Ionisation coefficient, at the field F along the current; across is sin² of its angle to the c axis',
    unit: 'cm-1',
    perCarrier: true,
    given: { F: 'V/cm', across: '' },
    formula: '0',
  },
  barrierLowering: {
    label: "Lowering of the carrier's barrier at a Schottky contact, at the field F in the barrier",
    unit: 'eV',
    perCarrier: true,
    adds: true,
    given: { F: 'V/cm' },
  },
  transmission: {
    label:
      'Chance to tunnel under a barrier of this height, whose top is lowered; a rectangular one of this width is as opaque',
    unit: '',
    perCarrier: true,
    given: { height: 'eV', width: 'cm', lowering: 'eV' },
    formula: '0',
  },
  emission: {
    label: 'Carriers emitted over a step in the band edge, at eta = 0',
    unit: 'cm-2/s',
    perCarrier: true,
    formula: '0',
  },
} satisfies Record<string, QuantitySpec>;

export type QuantityName = keyof typeof quantities;
export const QUANTITIES: ReadonlyMap<string, QuantitySpec> = new Map(Object.entries(quantities));
