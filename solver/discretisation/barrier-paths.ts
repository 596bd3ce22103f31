// Where carriers cross a barrier below its top: from a metal, or from the far side of a heterointerface, along a
// straight line to the place where the band edge has fallen to their energy (Ieong, Solomon and Laux, 1998).
// Each line is cut into slices, finer than the mesh, and each slice carries the energies that its band edge spans.
import type { Device } from '../device/device';
import { constantOf } from '../materials/semiconductor';
import { borderFacets, cellOfFacet, facetTwins, forEachShare } from '../mesh/facets';
import { Locator } from '../mesh/locate';
import { CM_PER_MICRON, type Boxes, type Mesh } from '../mesh/mesh';
import { raysFrom, type Ray } from '../mesh/rays';
import { dot, minus, plus, pointAt, scaled } from '../mesh/vector';
import { perCarrier, SIGN, type Carrier, type PerCarrier } from '../models/carrier';
import { ELEMENTARY_CHARGE, thermalVoltage } from '../models/constants';
import { terminalIndices } from '../project/terminals';
import { bandsDiffer, isHeterojunction } from './heterointerfaces';
import { provides, type RegionMaterial } from './materials';
import type { SiteProperties } from './neutral';
import type { Sites } from './sites';
import type { Terminal } from './terminals';
import { PROFILE_POINTS } from './terms/path-terms';

/** µm. Beyond this, even a barrier of 0.1 eV passes fewer than one in 10¹⁴ of GaAs's light electrons. */
const REACH = 0.06;
/** µm. A slice is as thick as a share of its distance plus this. */
const NEAREST = 0.0006;
/** µm. A carrier joins the others about a mean free path beyond its turning point. */
export const FREE_PATH = 0.005;

/** A value between the nodes, as the share of each of some sites. */
type Blend = [site: number, share: number][];

export interface PathSlice {
  ray: Ray;
  /** Where its carriers enter the semiconductor. */
  site: number;
  /** The terminal, or the site beyond the interface, that they come from. */
  source: number;
  /** cm, from the start of the path to the middle of the slice. */
  distance: number;
  /** A* T² / q times the cross-section: carriers each second. */
  supply: PerCarrier<number>;
  /** eV: the band edge at the path's start, above the metal's Fermi level or the band edge beyond the interface. */
  barrier: PerCarrier<number>;
  /** The path's start, then the slice's two faces, then the `PROFILE_POINTS`. */
  probes: Blend[];
}

export interface BarrierPaths {
  fromContacts: PathSlice[];
  fromInterfaces: PathSlice[];
}

interface Meshed {
  device: Device;
  mesh: Mesh;
  boxes: Boxes;
  sites: Sites;
  materials: RegionMaterial[];
  properties: SiteProperties;
}

/** Whether carriers cross barriers in this material below their top. */
const lowersBarriers = (material: RegionMaterial): boolean =>
  provides(material, 'barrierLowering') || tunnels(material);
const tunnels = (material: RegionMaterial): boolean => provides(material, 'transmission');

/** µm. In the cold the carriers' energies are sharper, and the slices thinner. */
function sliceFaces(temperature: number): number[] {
  const growth = temperature < 200 ? 0.035 : 0.07;
  const count = Math.ceil(Math.log1p(REACH / NEAREST) / growth);
  return Array.from({ length: count + 1 }, (_, k) => NEAREST * Math.expm1(growth * k));
}

class PathCutter {
  private locator?: Locator;
  private readonly faces: number[];

  constructor(private readonly meshed: Meshed) {
    this.faces = sliceFaces(meshed.device.setup.temperature);
  }

  /** `flux` is the supply for each cm². */
  slices(ray: Ray, source: number, flux: PerCarrier<number>, barrier: PerCarrier<number>): PathSlice[] {
    const { faces } = this;
    const blends = this.follow(ray);
    const blendAt = (distance: number): Blend => {
      const next = faces.findIndex((face) => face > distance);
      const share = (distance - faces[next - 1]) / (faces[next] - faces[next - 1]);
      return [1 - share, share].flatMap((own, k) =>
        blends[next - 1 + k].map(([site, part]): Blend[number] => [site, own * part]),
      );
    };
    return blends.slice(1).map((far, k) => {
      const middle = (faces[k] + faces[k + 1]) / 2;
      const beyond = faces.findIndex((face) => face >= middle + FREE_PATH);
      const area = ray.area + ray.spread * CM_PER_MICRON * middle;
      return {
        ray,
        site: this.siteBeyond(ray, blends[beyond] ?? blends.at(-1), faces[k + 1]),
        source,
        distance: CM_PER_MICRON * middle,
        supply: perCarrier((carrier) => area * flux[carrier]),
        barrier,
        probes: [blends[0], blends[k], far, ...PROFILE_POINTS.map(({ at }) => blendAt(at * middle))],
      };
    });
  }

  /** The mesh at each face, as far as the ray stays in the material that it starts in. */
  private follow({ site, direction }: Ray): Blend[] {
    const { mesh, boxes, sites, materials } = this.meshed;
    const own = materials[sites.region[site]];
    const isAlike = (region: number): boolean =>
      !materials[region].insulator && !bandsDiffer(materials[region], own);
    const origin = pointAt(mesh.points, sites.meshNode[site]);
    const blends: Blend[] = [[[site, 1]]];
    for (const face of this.faces.slice(1)) {
      const found = (this.locator ??= new Locator(mesh)).find(plus(origin, scaled(direction, face)), isAlike);
      if (!found || found.miss > 1e-6) break;
      const blend = found.corners.map((corner, k): Blend[number] => [
        boxes.cellSites[corner],
        found.shares[k],
      ]);
      blends.push(blend.filter(([, share]) => Math.abs(share) > 1e-9));
    }
    return blends;
  }

  /** The nearest of a blend's sites that is not on the barrier's side of a turning point, or else the farthest. */
  private siteBeyond({ site, direction }: Ray, blend: Blend, turningPoint: number): number {
    const { points, meshNode } = this.meshed.sites;
    const shortfall = ([other]: Blend[number]): number =>
      Math.max(
        0,
        turningPoint -
          dot(direction, minus(pointAt(points, meshNode[other]), pointAt(points, meshNode[site]))),
      );
    return [...blend].sort((a, b) => shortfall(a) - shortfall(b) || b[1] - a[1])[0][0];
  }
}

/** eV: the height of a carrier's band edge at a site above its level, where ψ and that level are zero. */
function bandEdge({ device, sites, properties }: Meshed, site: number, carrier: Carrier): number {
  const offset = properties.bandOffset[carrier][site] - Math.log(sites.bandsAt(site).states[carrier]);
  return -thermalVoltage(device.setup.temperature) * offset;
}

/** A* T² / q */
function thermalFlux({ device, sites, materials }: Meshed, site: number, carrier: Carrier): number {
  const richardson = constantOf(materials[sites.region[site]].material, `${carrier}Richardson`) ?? 0;
  return (richardson * device.setup.temperature ** 2) / ELEMENTARY_CHARGE;
}

function contactPaths(meshed: Meshed, cutter: PathCutter, terminals: Terminal[]): PathSlice[] {
  const { device, mesh, boxes, sites, materials } = meshed;
  const indices = terminalIndices(device.setup);
  return device.contacts.flatMap(({ settings }, contact) => {
    const facets = [...mesh.contactFacets[contact]].filter(
      (facet) =>
        settings.type === 'schottky' && lowersBarriers(materials[mesh.cellRegion[cellOfFacet(mesh, facet)]]),
    );
    const boundaries = new Map(terminals[indices[contact]].boundary.map((own) => [own.site, own]));
    return raysFrom(mesh, boxes, device.extent, facets, { fans: true }).flatMap((ray) => {
      const { kind, builtIn = 0, velocity } = boundaries.get(ray.site) ?? {};
      if (kind !== 'schottky') return [];
      const flux = perCarrier((carrier) =>
        velocity
          ? velocity[carrier] * sites.bandsAt(ray.site).states[carrier]
          : thermalFlux(meshed, ray.site, carrier),
      );
      const barrier = perCarrier(
        (carrier) =>
          bandEdge(meshed, ray.site, carrier) -
          SIGN[carrier] * thermalVoltage(device.setup.temperature) * builtIn,
      );
      return cutter.slices(ray, indices[contact], flux, barrier);
    });
  });
}

function interfacePaths(meshed: Meshed, cutter: PathCutter): PathSlice[] {
  const { device, mesh, boxes, sites, materials } = meshed;
  const twins = facetTwins(mesh);
  const facets = borderFacets(mesh, twins)
    .filter(
      ({ region, beyond }) =>
        beyond >= 0 && tunnels(materials[region]) && isHeterojunction(materials[region], materials[beyond]),
    )
    .map(({ facet }) => facet);
  const across = new Map<number, number>();
  for (const facet of facets) {
    const ofNode = new Map<number, number>();
    forEachShare(mesh, boxes, 1, twins[facet], (site) => ofNode.set(sites.meshNode[site], site));
    forEachShare(mesh, boxes, 1, facet, (site) => across.set(site, ofNode.get(sites.meshNode[site])!));
  }
  return raysFrom(mesh, boxes, device.extent, facets, { fans: false }).flatMap((ray) => {
    const ends = [ray.site, across.get(ray.site)!];
    const barrier = perCarrier(
      (carrier) => bandEdge(meshed, ends[0], carrier) - bandEdge(meshed, ends[1], carrier),
    );
    if (barrier.electron <= 0 && barrier.hole <= 0) return [];
    const flux = perCarrier((carrier) => Math.min(...ends.map((site) => thermalFlux(meshed, site, carrier))));
    return cutter
      .slices(ray, ends[1], flux, barrier)
      .filter(({ site }) => sites.node[site] !== sites.node[ends[1]]);
  });
}

export function buildBarrierPaths(
  meshed: Meshed,
  terminals: Terminal[],
  hasInterfaces: boolean,
): BarrierPaths {
  const cutter = new PathCutter(meshed);
  return {
    fromContacts: meshed.materials.some(lowersBarriers) ? contactPaths(meshed, cutter, terminals) : [],
    fromInterfaces: hasInterfaces && meshed.materials.some(tunnels) ? interfacePaths(meshed, cutter) : [],
  };
}
