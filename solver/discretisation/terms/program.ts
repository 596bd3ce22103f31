import { ModuleWriter, type Kernels } from '../../compiler/emit-wasm/module';
import { addVectorLoop, type Column, type Store } from '../../compiler/emit-wasm/vector-loop';
import { forgetOperations, Stage, ZERO, type Expr } from '../../compiler/graph';
import { interpreter } from '../../compiler/interpreter';
import { FormulaError, Physics, POTENTIALS, type PhysicsChoice } from '../../compiler/physics';
import { circulationDomain } from './circulation-terms';
import { confinementDomain } from './confinement-terms';
import { contactDomain, resistiveContactDomain } from './contact-terms';
import { Detail, UNIFORMS, type Domain, type DomainName } from './domain';
import { heatSinkDomain } from './heat-sink-terms';
import { ColumnSet, DomainLayout } from './layout';
import { conductionDomain, edgeDomain, interfaceDomain, type EdgeOptions } from './link-terms';
import { pathDomain } from './path-terms';
import { addGradientLoop, addScatterLoop } from './scalar-loops';
import { siteDomain, siteProperties } from './site-terms';
import { trapDomain, type TrapOptions } from './trap-terms';

/** All that decides the generated code. It holds no value of a project, so a slider never recompiles. */
export interface ProgramChoice extends PhysicsChoice, Omit<EdgeOptions, 'contactPaths'> {
  has: Record<
    'light' | 'traps' | 'interfaces' | 'emittingContacts' | 'schottkyContacts' | 'resistiveContacts',
    boolean
  > &
    TrapOptions['has'];
}

/** The active models, differentiated and compiled for the box method. */
export interface Program {
  physics: Physics;
  /** At each node. */
  unknowns: number;
  kernels: Kernels;
  /** The sites come first. */
  domains: ReadonlyMap<DomainName, DomainLayout>;
  /** The table of values by region, and what fills a row of it. */
  constants: ColumnSet;
  readConstants: ReturnType<typeof interpreter>;
  /** Whether edges need the whole gradient, and not only its part along them. */
  usesGradients: boolean;
  /** Whether the pairs that a box loses depend on its neighbours. */
  pairsOnEdges: boolean;
  /** Whether the lattice's temperature is solved for. */
  heats: boolean;
}

function domainsOf(physics: Physics, choice: ProgramChoice): Domain[] {
  const { has } = choice;
  const [lowers, tunnels] = ['barrierLowering', 'transmission'].map(
    (name) => physics.get(name, 'electron') !== ZERO,
  );
  const edges = { ...choice, contactPaths: has.schottkyContacts && (lowers || tunnels) };
  const optional = [
    choice.edgeElements && circulationDomain(physics, edges),
    confinementDomain(physics),
    has.traps && trapDomain(physics, choice),
    has.interfaces && interfaceDomain(physics),
    has.emittingContacts && contactDomain(physics),
    has.resistiveContacts && resistiveContactDomain(physics),
    edges.contactPaths && pathDomain(physics, 'contactPaths'),
    has.interfaces && tunnels && pathDomain(physics, 'interfacePaths'),
    physics.unknowns.some(({ conductivity = '0' }) => conductivity !== '0') && conductionDomain(physics),
    physics.unknowns.some(({ heatSinks }) => heatSinks) && heatSinkDomain(physics),
  ];
  return [
    siteDomain(physics, has.light),
    edgeDomain(physics, edges),
    ...optional.filter((own) => own !== false),
  ];
}

/** Elimination needs a local unknown's row and column to lie within its node's own block. */
function requireLocality(physics: Physics, { domain, terms }: DomainLayout): void {
  for (const { index, conductivity, model, label } of physics.unknowns) {
    const spreads = terms.some(
      ({ rows, toEnds, slopes }) =>
        rows.includes(index) ||
        slopes.some(({ by }) => by.kind === 'unknown' && by.unknown === index && toEnds[1 - by.end] !== 0),
    );
    if (conductivity === undefined && domain.family === 'links' && spreads)
      throw new FormulaError(
        model.key,
        `The ${label} is local to its node, so it cannot take part in a flow.`,
      );
  }
}

function writeLoops(module: ModuleWriter, layout: DomainLayout, unknowns: number): void {
  const { domain, fixed, stores, loads, terms, gradients } = layout;
  const addLoop = (name: string, groups: Store[][], columns: Map<Expr, Column>): void =>
    addVectorLoop(module, `${domain.name}.${name}`, {
      ...{ range: `${domain.name}.range`, groups, uniforms: Object.values(UNIFORMS) },
      columnOf: (node) => columns.get(node),
    });
  if (fixed.stride > 0)
    addLoop('prepare', [[...fixed.columns].map(([value, column]) => ({ value, column }))], loads.prepare);
  if (gradients.stride > 0) addGradientLoop(module, `${domain.name}.findGradients`, layout, unknowns);
  addLoop('evaluate', stores, loads.evaluate);
  for (const phase of new Set(terms.map((term) => term.phase))) {
    const own = terms.filter((term) => term.phase === phase);
    addScatterLoop(module, `${domain.name}.${phase}`, layout, own, phase === 'poisson' ? 1 : unknowns);
  }
}

function compile(choice: ProgramChoice): Program {
  const physics = new Physics(choice);
  const unknowns = POTENTIALS + physics.unknowns.length;
  const constants = new ColumnSet('constants');
  const [first, ...others] = domainsOf(physics, choice);
  const sites = new DomainLayout(first, unknowns, constants);
  const layouts = [sites, ...others.map((domain) => new DomainLayout(domain, unknowns, constants, sites))];
  for (const detail of Object.values(Detail))
    for (const layout of layouts) {
      layout.placeOutputs(detail);
      layout.placeTerms(detail);
    }
  const properties = siteProperties(physics).map((output) => ({
    value: output.value,
    column: sites.columnOf(output),
  }));
  const propertyLoads = sites.loadsFor(properties.map(({ value }) => value));

  const module = new ModuleWriter();
  for (const layout of layouts) {
    requireLocality(physics, layout);
    writeLoops(module, layout, unknowns);
  }
  addVectorLoop(module, 'sites.findProperties', {
    ...{ range: 'sites.range', groups: [properties], uniforms: [] },
    columnOf: (node) => propertyLoads.get(node),
  });
  const edges = layouts[1];
  return {
    ...{ physics, unknowns, constants, kernels: module.finish() },
    domains: new Map(layouts.map((layout) => [layout.domain.name, layout])),
    readConstants: interpreter([...constants.columns.keys()]),
    usesGradients: edges.gradients.stride > 0,
    pairsOnEdges:
      edges.terms.some(({ phase }) => phase === 'sinks') ||
      choice.has.pooleFrenkel ||
      choice.has.fieldCapture,
    heats: physics.get('T').stage === Stage.state,
  };
}

const MOST_PROGRAMS = 24;
const programs = new Map<string, Program>();

/** Throws a `FormulaError` for a mistake in a model. */
export function programFor(choice: ProgramChoice): Program {
  const models = choice.models.map((model) => ({ ...model, laws: { ...model.laws, constants: undefined } }));
  const key = JSON.stringify({ ...choice, models });
  if (!programs.has(key)) {
    if (programs.size >= MOST_PROGRAMS) {
      programs.clear();
      forgetOperations();
    }
    programs.set(key, compile(choice));
  }
  return programs.get(key)!;
}
