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

  /** Fills `mobility`, which is by edge and lies in the workspace, once and for all. */
  constructor(
    private readonly workspace: Workspace,
    private readonly carrier: Carrier,
    mobility: Float64Array,
  ) {
    const { links, properties, thermalVoltage } = workspace.system;
    const atSites = workspace.copy(properties.mobility[carrier]);
    this.conductance = workspace.copy(links.weight[carrier]);
    workspace.kernels.findConductances(
      atSites.byteOffset,
      thermalVoltage,
      this.conductance.byteOffset,
      mobility.byteOffset,
    );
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
