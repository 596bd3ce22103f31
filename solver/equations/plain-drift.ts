import type { Carrier } from '../physics/carrier';
import type { LinkValues } from './link-values';
import type { Population } from './populations';
import { LEVEL } from './state';
import type { Workspace } from './workspace';

/**
 * The flows along the mesh's edges with Boltzmann statistics, at one temperature and a mobility that does not
 * depend on the densities. It is the usual case and the hottest loop, so it has a kernel.
 */
export class PlainDrift {
  /** Diffusivity times weight, cm³/s. */
  private readonly conductance: Float64Array;
  /** By region, if the kernel can saturate the flows too. */
  private readonly laws?: Float64Array;

  /** Fills `mobility`, which is by edge and lies in the workspace, once and for all. */
  constructor(
    private readonly workspace: Workspace,
    private readonly carrier: Carrier,
    private readonly mobility: Float64Array,
  ) {
    const { links, properties, thermalVoltage, materials, stencil, uses } = workspace.system;
    const atSites = workspace.copy(properties.mobility[carrier]);
    this.conductance = workspace.copy(links.weight[carrier]);
    workspace.kernels.findConductances(
      atSites.byteOffset,
      thermalVoltage,
      this.conductance.byteOffset,
      mobility.byteOffset,
    );
    const isPlain = materials.every(({ fieldMobility, saturation }) => saturation || !fieldMobility[carrier]);
    if (!stencil || !isPlain || uses.edgeField || uses.avalanche) return;
    const laws = materials.flatMap(({ saturation }) =>
      saturation ? [thermalVoltage / saturation[carrier].velocity, saturation[carrier].beta] : [0, 0],
    );
    this.laws = workspace.copy(Float64Array.from(laws));
  }

  /** Scales the flows by their mobility at the driving field, and notes it in `ratios`. False if that is not the usual law. */
  saturate(
    { values, slopes, stencilSlopes }: LinkValues,
    ratios: Float64Array,
    lagged: boolean,
    ease?: Float64Array,
  ): boolean {
    if (!this.laws) return false;
    this.workspace.loops.saturate(
      LEVEL[this.carrier],
      Number(lagged),
      this.laws.byteOffset,
      this.mobility.byteOffset,
      ratios.byteOffset,
      values.byteOffset,
      slopes.byteOffset,
      stencilSlopes.byteOffset,
      ease?.byteOffset ?? 0,
    );
    return true;
  }

  /** At the workspace's state. Without `ease`, the slopes are left out too. */
  evaluate({ density, logDensity }: Population, { values, slopes }: LinkValues, ease?: Float64Array): void {
    this.workspace.loops.evaluateDrift(
      LEVEL[this.carrier],
      this.conductance.byteOffset,
      logDensity.byteOffset,
      density.byteOffset,
      values.byteOffset,
      slopes.byteOffset,
      ease?.byteOffset ?? 0,
    );
  }
}
