import { edgeGradients } from '../mesh/gradients';
import type { Boxes, Mesh } from '../mesh/mesh';
import { thermalVoltage } from '../physics/constants';
import type { Semiconductor } from '../physics/semiconductor';
import { InputError } from '../project/problem';
import type { Device } from '../structure/device';
import { buildHeatSinks, type HeatSink } from './heat-sinks';
import { heldUnknowns, type Holds } from './held';
import { buildGeneration } from './light';
import { buildLinks, type Links } from './links';
import { neutralPotentials } from './neutral';
import { splitAtSeams } from './seams';
import { withSetup } from './setup-kernels';
import { buildSites, SiteProperties, type Sites } from './sites';
import { buildSparsity, type Sparsity } from './sparsity';
import type { State } from './state';
import { buildTerminals, type Terminal } from './terminals';
import { buildTraps, type Trap } from './traps';

/** A device on its mesh: everything in the equations that does not change with the bias. */
export interface System extends Sparsity, Holds {
  nodeCount: number;
  /** For each node: 3, or 4 with self-heating. */
  unknowns: number;
  temperature: number;
  thermalVoltage: number;
  /** By region. */
  materials: Semiconductor[];
  /** What some material needs, so that the others do not pay for it. */
  uses: Record<'degeneracy' | 'ionisation' | 'scattering' | 'avalanche' | 'heat' | 'edgeField', boolean>;
  sites: Sites;
  /** At the project's temperature. */
  properties: SiteProperties;
  links: Links;
  terminals: Terminal[];
  traps: Trap[];
  /** By site, in elementary charges. */
  fixedCharge: Map<number, number>;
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

export function buildSystem(device: Device, materials: Semiconductor[], mesh: Mesh, boxes: Boxes): System {
  const { temperature, models } = device.setup;
  const any = (effect: keyof Semiconductor): boolean => materials.some((material) => material[effect]);
  const uses = {
    degeneracy: any('degeneracy'),
    ionisation: any('ionisation'),
    scattering: any('scatteredMobility'),
    avalanche: any('avalanche'),
    heat: any('heat'),
    // A velocity that fell as |∇φ| rose would make diffusion negative.
    edgeField: models.drivingField === 'edge' || Boolean(models.negativeMobility),
  };
  const nodes = splitAtSeams(device, mesh, boxes, materials);
  const sites = buildSites(boxes, nodes.ofSite, materials);
  const local = {
    nodeCount: nodes.count,
    unknowns: uses.heat ? 4 : 3,
    temperature,
    thermalVoltage: thermalVoltage(temperature),
    materials,
    uses,
    sites,
    properties: new SiteProperties(sites, temperature, materials),
    ...buildTraps(device, mesh, boxes, sites, materials),
  };
  const neutral = neutralPotentials(local);
  const terminals = buildTerminals(device, boxes, sites, materials, neutral);
  const links = buildLinks(boxes, nodes, sites, materials, terminals, local.thermalVoltage);
  const saturates = materials.some(({ fieldMobility }) => fieldMobility.electron ?? fieldMobility.hole);
  // The cells in the numbers of the unknowns, which differ from the mesh's beside a seam.
  const split = (): Mesh =>
    nodes.seams.length > 0
      ? { ...mesh, points: nodes.points, cells: boxes.cellSites.map((site) => sites.node[site]) }
      : mesh;
  const gradients =
    uses.avalanche || (saturates && !uses.edgeField)
      ? edgeGradients(split(), boxes, links.boxEdge.subarray(0, links.driftCount))
      : undefined;
  const system = {
    ...local,
    links,
    terminals,
    neutral,
    linearSolver: device.setup.linearSolver,
    generation: buildGeneration(device, mesh, boxes),
    heatSinks: uses.heat ? buildHeatSinks(device, mesh, boxes) : [],
    ...heldUnknowns(local, terminals),
    ...buildSparsity(nodes, links, gradients),
  };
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

export function emptyState({ nodeCount, terminals, unknowns }: System): State {
  return new Float64Array(unknowns * (nodeCount + terminals.length));
}
