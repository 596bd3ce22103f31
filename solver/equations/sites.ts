import type { Boxes } from '../mesh/mesh';
import { CARRIERS, perCarrier, SIGN, type PerCarrier } from '../physics/carrier';
import { thermalVoltage } from '../physics/constants';
import type { Semiconductor } from '../physics/semiconductor';
import { withSetup } from './setup-kernels';

/** The parts of the nodes' boxes, one for each region that a box touches. */
export interface Sites {
  count: number;
  node: Int32Array;
  region: Int32Array;
  /** cm³ */
  volume: Float64Array;
  /** cm⁻³: donors under `electron`, acceptors under `hole`. */
  dopants: PerCarrier<Float64Array>;
  netDoping: Float64Array;
  /** eV. ψ is the potential of the first semiconductor's intrinsic level, which lies this far below the vacuum's. */
  reference: number;
}

export function buildSites(boxes: Boxes, node: Int32Array, materials: Semiconductor[]): Sites {
  const { siteRegion: region, donors, acceptors } = boxes;
  return {
    count: region.length,
    node,
    region,
    volume: boxes.siteVolume,
    dopants: { electron: donors, hole: acceptors },
    netDoping: withSetup((kernels, scratch) => {
      const net = scratch.put(donors);
      kernels.subtract(region.length, net, scratch.put(acceptors));
      return scratch.takeDoubles(net, region.length);
    }),
    reference: materials.find(({ insulator }) => !insulator)!.bands.intrinsicWorkFunction,
  };
}

/** Each site's material at its own doping and temperature. */
export class SiteProperties {
  readonly material: Semiconductor[];
  /** θ: the project's temperature over the site's. */
  readonly coldness: Float64Array;
  /** a in `density = γ exp(σ θ (ψ − φ) + a)`; −∞ in an insulator. */
  readonly bandOffset: PerCarrier<Float64Array>;
  /** √(n₀ p₀) without degeneracy, cm⁻³. */
  readonly intrinsic: Float64Array;
  /** At low field and low injection, cm²/(V s). */
  readonly mobility: PerCarrier<Float64Array>;

  constructor(
    private readonly sites: Sites,
    private readonly ambient: number,
    materials: Semiconductor[],
  ) {
    const bySite = (): Float64Array => new Float64Array(sites.count);
    this.coldness = bySite();
    this.bandOffset = perCarrier(bySite);
    this.intrinsic = bySite();
    this.mobility = perCarrier(bySite);
    const { region, dopants } = sites;
    const all = [
      this.coldness,
      this.intrinsic,
      ...Object.values(this.bandOffset),
      ...Object.values(this.mobility),
    ];
    this.material = new Array(sites.count).fill(materials[0]);
    if (materials.length > 1) region.forEach((own, site) => (this.material[site] = materials[own]));
    // Sites of one region and doping are alike, so only the first of each kind is worked out.
    withSetup((kernels, scratch) => {
      const given = scratch.putAll([region, dopants.electron, dopants.hole]);
      const [kindOf, firsts, out] = [1, 1, 2].map((words) => scratch.room(words * sites.count));
      const chosen = scratch.takeInts(firsts, kernels.findKinds(sites.count, ...given, kindOf, firsts));
      for (const site of chosen) this.set(site, materials[region[site]]);
      for (const values of all) {
        kernels.pickDoubles(
          sites.count,
          kindOf,
          scratch.put(Float64Array.from(chosen, (site) => values[site])),
          out,
        );
        values.set(scratch.doublesAt(out, sites.count));
      }
    });
  }

  set(site: number, material: Semiconductor): void {
    const { dopants, reference } = this.sites;
    const { bands, temperature, insulator } = material;
    this.material[site] = material;
    this.coldness[site] = this.ambient / temperature;
    const vt = thermalVoltage(temperature);
    const doping = dopants.electron[site] + dopants.hole[site];
    const intrinsic = insulator
      ? 0
      : bands.intrinsicDensity * Math.exp((material.narrowing?.(doping) ?? 0) / (2 * vt));
    this.intrinsic[site] = intrinsic;
    for (const carrier of CARRIERS) {
      this.bandOffset[carrier][site] = insulator
        ? -Infinity
        : Math.log(intrinsic) + (SIGN[carrier] * (bands.intrinsicWorkFunction - reference)) / vt;
      this.mobility[carrier][site] = insulator ? 0 : material.lowFieldMobility[carrier](doping);
    }
  }
}
