import { derivative } from '../../compiler/derivative';
import { sum } from '../../compiler/functions';
import { add, div, mul, neg, number, Stage, sub, ZERO, type Expr } from '../../compiler/graph';
import { changingTable, table, unknownAt } from '../../compiler/inputs';
import { LEVEL, Physics, POTENTIAL } from '../../compiler/physics';
import { CARRIERS, SIGN, type Carrier } from '../../models/carrier';
import { balancePart, pairTerms } from './balances';
import { confinementAtSites } from './confinement-terms';
import { AT_SITE, Detail, UNIFORMS, type Domain, type Output, type Term } from './domain';
import { relaxationTerms } from './energy-terms';

const stored = (physics: Physics, carrier: Carrier): Expr =>
  add(physics.get('density', carrier), physics.get('boundCarriers', carrier));

/** Elementary charges in each cm³, without those of deep levels. */
export function spaceCharge(physics: Physics): Expr {
  const fixed = add(sub(physics.get('ND'), physics.get('NA')), physics.get('fixedCharge'));
  return add(sub(stored(physics, 'hole'), stored(physics, 'electron')), fixed);
}

/** For the step in the densities: the inverse temperature, then d ln(density) / du for each unknown and carrier. */
function densityResponses(physics: Physics): Output[] {
  const slopes = physics.unknowns.flatMap(({ index, confinement }) => {
    // A quantum potential counts as ψ does, without the statistics.
    const name = confinement ? 'logConfinement' : 'logDensity';
    return CARRIERS.map((carrier) => derivative(physics.get(name, carrier), unknownAt(0, index)));
  });
  if (slopes.every((slope) => slope === ZERO)) return [];
  return [physics.inverseTemperature, ...slopes].map((value, offset, { length: stride }) => ({
    ...{ name: 'densityResponses', detail: Detail.slopes },
    ...{ value, stride, offset },
  }));
}

/** eV above the Fermi level of a contact at 0 V. */
function bandEdge(physics: Physics, carrier: Carrier): Expr {
  const level = neg(physics.get('phi', carrier));
  return sub(level, mul(number(SIGN[carrier]), mul(physics.get('kT'), physics.get('eta', carrier))));
}

/** What is local to a site: carriers, charge, storage, recombination and light. */
export function siteDomain(physics: Physics, lit: boolean): Domain {
  const volume = table('volume');
  const resting = physics.localUnknowns.length > 0 ? new Physics(physics.choice, true) : physics;
  const term = (phase: Term['phase'], row: number, perVolume: Expr): Term => ({
    ...{ phase, value: mul(volume, perVolume) },
    ...{ rows: [row], toEnds: AT_SITE },
  });
  // A rate that depends on the field is a term of the edges.
  const local = physics.contributions('recombination').filter(({ stage }) => stage < Stage.placeholder);
  const rate = physics.inSemiconductors(sum(local));
  const light = lit ? mul(UNIFORMS.ramp, table('generation')) : ZERO;
  // See `numerics/nonlinear/background.ts`.
  const generation = neg(add(light, changingTable('background')));
  const report = (name: string, value: Expr): Output => ({ name, value, detail: Detail.report });
  return {
    name: 'sites',
    family: 'sites',
    terms: [
      term('poisson', POTENTIAL, neg(spaceCharge(resting))),
      term('charge', POTENTIAL, neg(spaceCharge(physics))),
      ...confinementAtSites(physics),
      ...pairTerms(physics, mul(volume, rate), AT_SITE, (_, value) => value),
      { phase: 'sinks', value: generation, rows: Object.values(LEVEL), toEnds: AT_SITE },
      ...CARRIERS.map((carrier) => term('storage', LEVEL[carrier], stored(physics, carrier))),
      ...CARRIERS.flatMap((carrier) => relaxationTerms(physics, carrier)),
      ...physics.unknowns.flatMap((unknown) => [
        term('storage', unknown.index, balancePart(physics, unknown, 'storage')),
        term('sinks', unknown.index, neg(balancePart(physics, unknown, 'source'))),
      ]),
    ],
    outputs: [
      ...CARRIERS.flatMap((carrier) => [
        { name: `${carrier}Density`, value: physics.get('density', carrier), detail: Detail.charge },
        report(`${carrier}Stored`, stored(physics, carrier)),
        report(`${carrier}Mobility`, physics.get('lowFieldMobility', carrier)),
        report(`${carrier}BandEdge`, bandEdge(physics, carrier)),
        { name: `${carrier}LogDensity`, value: physics.get('logDensity', carrier), detail: Detail.values },
      ]),
      ...densityResponses(physics),
      report('spaceCharge', spaceCharge(physics)),
      report('screening', neg(derivative(spaceCharge(physics), unknownAt(0, POTENTIAL)))),
      report('recombination', rate),
      ...physics.unknowns.map(({ name, model, guess, unit, scale }) =>
        report(
          `${name} at rest`,
          resting.within(model, div(resting.formula(model, guess, unit), number(scale))),
        ),
      ),
      ...physics.choice.models.flatMap((model) =>
        Object.entries(model.laws.fields ?? {}).map(([name, { formula, unit }]) =>
          report(`field ${name}`, physics.within(model, physics.formula(model, formula, unit), number(NaN))),
        ),
      ),
    ],
  };
}

/** What the first guess and the predictor know of each site. It is worked out once. */
export function siteProperties(physics: Physics): Output[] {
  const offset = (carrier: Carrier): Expr =>
    physics.inSemiconductors(physics.get('logOffset', carrier), number(-Infinity));
  return Object.entries({
    intrinsic: physics.get('ni'),
    electronOffset: offset('electron'),
    holeOffset: offset('hole'),
  }).map(([name, value]) => ({ name, value, detail: Detail.charge }));
}
