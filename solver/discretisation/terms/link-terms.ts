// The flows of carriers along the mesh's edges and over heterointerfaces, and what they cause.
import { min, product, sum } from '../../compiler/functions';
import {
  abs,
  add,
  div,
  less,
  mul,
  neg,
  number,
  ONE,
  select,
  sqrt,
  Stage,
  ZERO,
  type Expr,
} from '../../compiler/graph';
import { applyAtEnd, atEnd, table, unknownAt, LAGGED } from '../../compiler/inputs';
import { POTENTIAL, type Physics } from '../../compiler/physics';
import { CARRIERS, perCarrier, SIGN, type Carrier } from '../../models/carrier';
import { balancePart, pairTerms } from './balances';
import { AS_FLOW, Detail, UNIFORMS, type Domain, type Term } from './domain';
import { fallingModels, mobilityUnder, withLaggedFall } from './driving-field';
import { edgeEnergyTerms } from './energy-terms';
import { alongEdge, gradientsOf, meanOfEnds } from './edge-values';
import { flowDomain, fluxEnd, rise, scaled, weight } from './flow-domain';
import { emissionOverStep, scharfetterGummel, type Flux, type FluxPath } from './fluxes';
import { hotMobility, isHot, warmthOf } from './hot-carriers';
import { impactPairs, type ImpactOptions } from './impact-pairs';
import { reversedFlux } from './positivity';

const ENDS = [0, 1] as const;

function pathOf(physics: Physics, carrier: Carrier, states?: Expr): FluxPath {
  return {
    ends: [fluxEnd(physics, carrier, 0, states), fluxEnd(physics, carrier, 1, states)],
    perLevel: mul(number(SIGN[carrier]), meanOfEnds(physics.inverseTemperature)),
  };
}

export interface EdgeOptions extends ImpactOptions {
  /** Mobilities see |Δψ| / length, and not the driving field. */
  edgeField: boolean;
  /** The edge-element scheme, whose weights may be negative. */
  edgeElements: boolean;
  /** Carriers cross Schottky barriers along paths, for which the mesh resolves the rims of the contacts. */
  contactPaths: boolean;
}

function fieldMobility(
  physics: Physics,
  carrier: Carrier,
  mu0: Expr,
  { axes, edgeField, contactPaths }: EdgeOptions,
): Expr {
  const law = physics.get('fieldMobility', carrier);
  if (isHot(physics, carrier)) return hotMobility(physics, carrier, mu0);
  const share = contactPaths && axes > 1 ? meanOfEnds(table('heatingShare')) : ONE;
  const exact = (field: Expr): Expr =>
    alongEdge(law, { mu0, F: mul(mul(physics.thermalVoltage, share), field) });
  const [a, b] = ENDS.map((end) => atEnd(end, physics.get('density', carrier)));
  const lagged = less(min(a, b), UNIFORMS.lagged);
  const at = fallingModels(physics, carrier).length > 0 ? withLaggedFall(exact, lagged) : exact;
  if (edgeField) return at(div(abs(rise(POTENTIAL)), table('length')));
  return mobilityUnder(physics, carrier, gradientsOf(carrier, axes, lagged), mu0, at);
}

export function edgeMobility(
  physics: Physics,
  carrier: Carrier,
  options: EdgeOptions,
): { mu0: Expr; mobility: Expr } {
  const [a, b] = ENDS.map((end) => atEnd(end, physics.get('lowFieldMobility', carrier), true));
  // The two halves of an edge are in series.
  const mu0 = a === b ? a : div(product(number(2), a, b), add(a, b));
  return { mu0, mobility: fieldMobility(physics, carrier, mu0, options) };
}

function edgeFlow(physics: Physics, carrier: Carrier, options: EdgeOptions): Flux & { mobilityRatio: Expr } {
  const { mu0, mobility } = edgeMobility(physics, carrier, options);
  const inverseTemperature = meanOfEnds(physics.inverseTemperature);
  const diffusion = mul(div(mul(weight(carrier), physics.thermalVoltage), inverseTemperature), mobility);
  // Along a rise in temperature the band's step depends on φ, which misleads Newton where a density is far too low.
  const potentials = ENDS.map((end) => unknownAt(end, POTENTIAL));
  const lagsBand = inverseTemperature === ONE ? undefined : { where: LAGGED, potentials };
  const path = { ...pathOf(physics, carrier), lagsBand };
  const flux = scharfetterGummel(path);
  if (options.edgeElements)
    flux.value = select(less(weight(carrier), ZERO), reversedFlux(physics, path, flux), flux.value);
  return {
    ...scaled(diffusion, flux),
    mobilityRatio: div(mobility, mu0),
  };
}

export function edgeDomain(physics: Physics, options: EdgeOptions): Domain {
  const flows = perCarrier((carrier) => edgeFlow(physics, carrier, options));
  const domain = flowDomain(physics, 'edges', flows);
  const { pairs: created, perFlow } = impactPairs(physics, flows, options);
  // A rate that depends on the field is taken at each edge of a site, for that edge's share of the site's volume.
  const law = sum(physics.contributions('recombination').filter(({ stage }) => stage === Stage.placeholder));
  const F =
    law === ZERO ? ZERO : mul(physics.thermalVoltage, sqrt(gradientsOf('electron', options.axes).electric));
  const lost = ENDS.map((end) => mul(table(`volumeShare${end}`), applyAtEnd(end, law, { F }, true)));
  domain.terms.push(
    ...CARRIERS.flatMap((carrier) => edgeEnergyTerms(physics, carrier, flows[carrier])),
    ...pairTerms(physics, neg(created), [0.5, 0.5], atEnd),
    ...pairTerms(physics, lost[0], [1, 0], atEnd),
    ...pairTerms(physics, lost[1], [0, 1], atEnd),
  );
  const reports = {
    ...Object.fromEntries(
      CARRIERS.map((carrier) => [`${carrier}MobilityRatio`, flows[carrier].mobilityRatio]),
    ),
    ...Object.fromEntries(
      CARRIERS.filter((carrier) => isHot(physics, carrier)).map((carrier) => [
        `${carrier}Warmth`,
        warmthOf(physics, carrier),
      ]),
    ),
    ...(created !== ZERO && {
      impactPairs: created,
      electronPairsPerFlow: perFlow.electron,
      holePairsPerFlow: perFlow.hole,
    }),
    ...(law !== ZERO && { pairsLost0: lost[0], pairsLost1: lost[1] }),
  };
  domain.outputs.push(
    ...Object.entries(reports).map(([name, value]) => ({ name, value, detail: Detail.report })),
  );
  return domain;
}

export function interfaceDomain(physics: Physics): Domain {
  const flows = perCarrier((carrier) => {
    const [a, b] = ENDS.map((end) => atEnd(end, physics.get('emission', carrier)));
    const path = pathOf(physics, carrier, physics.get('bandStates', carrier));
    return scaled(mul(weight(carrier), min(a, b)), emissionOverStep(path));
  });
  return flowDomain(physics, 'interfaces', flows);
}

/** The diffusion of the models' unknowns, such as the conduction of heat, which passes through insulators too. */
export function conductionDomain(physics: Physics): Domain {
  const terms = physics.unknowns.map((unknown): Term => {
    const conductance = mul(table('heatWeight'), meanOfEnds(balancePart(physics, unknown, 'conductivity')));
    const value = neg(product(conductance, number(unknown.scale), rise(unknown.index)));
    return { phase: 'flows', value, rows: [unknown.index], toEnds: AS_FLOW };
  });
  return { name: 'conduction', family: 'links', terms, outputs: [] };
}
