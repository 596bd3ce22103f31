import { Circuit } from '../circuit/circuit';
import { seriesResistors } from '../circuit/elements';
import type { Device } from '../device/device';
import { withSchemeBoxes } from '../mesh/boxes';
import { edgeGradients } from '../mesh/gradients';
import type { Boxes, EdgeGradients, Mesh } from '../mesh/mesh';
import { thermalVoltage } from '../models/constants';
import { InputError } from '../project/problem';
import { activeModels, ionisesByDirection } from './active-models';
import { buildBarrierPaths, type BarrierPaths } from './barrier-paths';
import { apexStencil, carrierCirculations } from './circulation-links';
import { buildConfinement } from './confinement';
import { dirichletConditions, type DirichletConditions } from './dirichlet';
import { gradeCapacitances } from './grading';
import { buildHeatSinks, type HeatSink } from './heat-sinks';
import { splitAtHeterointerfaces } from './heterointerfaces';
import { levelLayeredContacts } from './layered-contacts';
import { buildGeneration } from './light';
import { buildLinks, type Links } from './links';
import type { RegionMaterial } from './materials';
import { findRestingSites, type SiteProperties } from './neutral';
import { probeStencil } from './path-probes';
import { withSetup } from './setup-kernels';
import type { SiteSystem } from './site-tables';
import { buildSites } from './sites';
import { buildSparsity, type Sparsity } from './sparsity';
import { buildSpecies, placeSpecies, type WithSpecies } from './species';
import type { State } from './state';
import { buildTerminals, type Terminal } from './terminals';
import { programFor } from './terms/program';
import { trapGradients } from './trap-gradients';
import { buildTraps } from './traps';
import { requireSoundValues } from './user-models/check-values';

/** A device on its mesh: everything in the equations that does not change with the bias. */
export interface System extends SiteSystem, Sparsity, DirichletConditions, WithSpecies {
  temperature: number;
  thermalVoltage: number;
  /** `rateAtRest` is a user's rate that does not vanish in equilibrium. */
  uses: Record<'avalanche' | 'fallingVelocity' | 'heat' | 'rateAtRest' | 'trapDynamics', boolean>;
  /** At the project's temperature. */
  properties: SiteProperties;
  links: Links;
  paths: BarrierPaths;
  terminals: Terminal[];
  circuit: Circuit;
  /** By site, pairs each second. */
  generation?: Float64Array;
  heatSinks: HeatSink[];
  linearSolver: Device['setup']['linearSolver'];
  /** Each node's charge-neutral ψ. */
  neutral: Float64Array;
}

/** Refuses a piece of the device that none of the `anchors`, which are sites, is joined to. */
function requireAnchors(
  device: Device,
  { nodeCount, links, sites }: System,
  anchors: number[],
  lack: string,
): void {
  const tables = [links.nodeA, links.nodeB, sites.node, Int32Array.from(anchors)];
  const loose = withSetup((kernels, scratch) =>
    kernels.findLooseSite(nodeCount, links.edgeCount, sites.count, anchors.length, ...scratch.putAll(tables)),
  );
  if (loose < 0) return;
  const { name, source } = device.regions[sites.region[loose]];
  throw InputError.at(['regions', source], `Part of "${name}" is joined to no ${lack}`);
}

/** Without a `circuit`, the device has only the resistances of its contacts around it. */
export function buildSystem(
  device: Device,
  materials: RegionMaterial[],
  cells: Mesh,
  boxes: Boxes,
  circuit?: Circuit,
): System {
  const mesh = withSchemeBoxes(device, cells);
  const { temperature, models } = device.setup;
  const active = activeModels(device, materials);
  const { choice, constantOf } = active;
  const nodes = splitAtHeterointerfaces(device, mesh, boxes, materials);
  const trapped = buildTraps(
    device,
    mesh,
    boxes,
    { node: nodes.ofSite, region: boxes.siteRegion },
    materials,
  );
  const schottky = device.contacts.flatMap(({ settings }) =>
    settings.type === 'schottky' ? [settings] : [],
  );
  const trapFields = {
    pooleFrenkel: trapped.traps.some(({ attracts }) => attracts),
    fieldCapture: trapped.traps.some(({ fieldCapture }) => fieldCapture),
  };
  const program = programFor({
    ...choice,
    axes: mesh.dimension,
    edgeField: models.drivingField === 'edge',
    edgeElements: Boolean(mesh.median),
    ionisesByDirection: ionisesByDirection(materials),
    has: {
      light: device.setup.light.length > 0,
      traps: trapped.traps.length > 0,
      ...trapFields,
      interfaces: nodes.heterointerfaces.length > 0,
      schottkyContacts: schottky.length > 0,
      resistiveContacts: device.contacts.some(
        ({ settings }) => settings.type === 'ohmic' && settings.contactResistivity,
      ),
      emittingContacts: schottky.some(({ boundary }) => boundary === 'thermionic'),
    },
  });
  const uses = {
    avalanche: choice.models.some(({ laws }) => 'ionisation' in laws.provides),
    fallingVelocity: choice.models.some(({ laws }) => laws.velocityFalls),
    heat: program.heats,
    rateAtRest: program.physics.hasRateAtRest,
    trapDynamics: Boolean(models.trapDynamics) && trapped.traps.length > 0,
  };
  const sites = buildSites(mesh, boxes, nodes.ofSite, program.physics, constantOf);
  requireSoundValues(device, active, sites);
  const local = {
    ...{ program, constantOf, materials, uses, sites, ...trapped },
    confinement: program.domains.has('confinement')
      ? buildConfinement(device, mesh, boxes, sites)
      : undefined,
    nodeCount: nodes.count,
    unknowns: program.unknowns,
    temperature,
    thermalVoltage: thermalVoltage(temperature),
  };
  const { neutral, properties } = findRestingSites(local);
  const layered = levelLayeredContacts(device, boxes, local, neutral);
  const terminals = buildTerminals(device, boxes, sites, materials, neutral, layered);
  const paths = buildBarrierPaths(
    { device, mesh, boxes, sites, materials, properties },
    terminals,
    nodes.heterointerfaces.length > 0,
  );
  const circulations = mesh.median && carrierCirculations(device, mesh, boxes);
  const links = buildLinks(
    boxes,
    nodes,
    sites,
    materials,
    terminals,
    paths,
    local.thermalVoltage,
    circulations,
  );
  gradeCapacitances(device, mesh, boxes, links);
  // The cells in the numbers of the unknowns, which differ from the mesh's beside a heterointerface.
  const split = (): Mesh =>
    nodes.heterointerfaces.length > 0
      ? { ...mesh, points: nodes.points, cells: boxes.cellSites.map((site) => sites.node[site]) }
      : mesh;
  const gradientsOn = (edges: Int32Array): EdgeGradients | undefined =>
    program.usesGradients ? edgeGradients(split(), boxes, edges) : undefined;
  const system = {
    ...local,
    links,
    paths,
    terminals,
    circuit: circuit ?? new Circuit(seriesResistors(terminals.map(({ resistance }) => resistance))),
    neutral,
    properties,
    surfaceCharge: new Map(trapped.fixedCharge),
    species: [],
    linearSolver: device.setup.linearSolver,
    generation: buildGeneration(device, mesh, boxes),
    heatSinks: uses.heat ? buildHeatSinks(device, mesh, boxes, circuit) : [],
    ...dirichletConditions(local, terminals),
    ...buildSparsity(nodes, links, {
      gradients: gradientsOn(links.boxEdge.subarray(0, links.driftCount)),
      'traps.gradient':
        trapFields.pooleFrenkel || trapFields.fieldCapture
          ? trapGradients(trapped.traps, sites, links)
          : undefined,
      probes: probeStencil(sites, links, paths),
      apexes: circulations && apexStencil(sites, links, circulations, gradientsOn(circulations.edge)),
    }),
  };
  placeSpecies(system, buildSpecies(device, mesh, boxes, sites));
  requireAnchors(
    device,
    system,
    terminals.flatMap(({ boundary }) => boundary.map(({ site }) => site)),
    'contact, so its potential is undefined. Join it, contact it or remove it.',
  );
  if (uses.heat)
    requireAnchors(
      device,
      system,
      system.heatSinks.map(({ site }) => site),
      'heat sink, so it cannot cool. Add a surface of type "thermal".',
    );
  return system;
}

export function emptyState(system: System): State {
  return new Float64Array(stateLength(system));
}

/** Where the circuit's unknowns start in a state. */
export function circuitStart({ nodeCount, terminals, unknowns }: System): number {
  return unknowns * (nodeCount + terminals.length);
}

/** A copy of the device in the circuit, and where its own state lies in the whole. */
export interface Copy {
  system: System;
  start: number;
  end: number;
}

const knownCopies = new WeakMap<System, Copy[]>();

export function copiesOf(whole: System): readonly Copy[] {
  if (whole.circuit.copies.length === 0) return [];
  if (!knownCopies.has(whole)) {
    let end = circuitStart(whole) + whole.circuit.size;
    const copies = whole.circuit.copies.map((circuit): Copy => {
      // In whole nodes, so that an unknown's kind follows from its place in a copy as it does in the device.
      const [system, start] = [{ ...whole, circuit }, whole.unknowns * Math.ceil(end / whole.unknowns)];
      end = start + stateLength(system);
      return { system, start, end };
    });
    knownCopies.set(whole, copies);
  }
  return knownCopies.get(whole)!;
}

export function stateLength(system: System): number {
  return copiesOf(system).at(-1)?.end ?? circuitStart(system) + system.circuit.size;
}
