import type { BlockMatrix } from '../linear';
import type { DensityResponse } from '../physics/model';
import type { Populations } from './populations';
import { HEAT, LEVEL, POTENTIAL, WARMING, type State } from './state';
import type { System } from './system';
import { TrapState } from './traps';
import type { Workspace } from './workspace';

const trapState = new TrapState();
const coefficient = { value: 0, byElectrons: 0, byHoles: 0 };

/** The bulk mechanisms' r times the volume, with slopes by σ (ψ − φ) of the two carriers. */
function bulkCoefficient(
  { of: { electron, hole }, properties }: Populations,
  site: number,
  volume: number,
): DensityResponse {
  const mechanisms = properties.material[site].recombination;
  const n = electron.density[site];
  const p = hole.density[site];
  coefficient.value = coefficient.byElectrons = coefficient.byHoles = 0;
  for (let k = 0; k < mechanisms.length; k++) mechanisms[k](n, p, properties.intrinsic[site], coefficient);
  coefficient.value *= volume;
  coefficient.byElectrons *= volume * n * electron.slope[site];
  coefficient.byHoles *= volume * p * hole.slope[site];
  return coefficient;
}

/** np − n₀p₀, without cancellation near equilibrium or overflow far from it. */
function excessProduct(
  { of: { electron, hole }, properties }: Populations,
  site: number,
  levelSplit: number,
): number {
  const degeneracy = electron.degeneracy[site] + hole.degeneracy[site];
  const balanced = properties.intrinsic[site] ** 2 * (degeneracy === 0 ? 1 : Math.exp(degeneracy));
  const split = properties.coldness[site] * levelSplit;
  return Math.abs(split) < 0.5
    ? balanced * Math.expm1(split)
    : electron.density[site] * hole.density[site] - balanced;
}

/** Any models, with or without the `bulk` ones. */
export function addAnyRecombination(
  system: System,
  state: State,
  cold: Populations,
  warm: Populations | undefined,
  residual: Float64Array,
  jacobian?: BlockMatrix,
  bulk = true,
): void {
  const {
    sites,
    pattern: { diagonal },
    unknowns,
    traps,
  } = system;
  const { electron, hole } = cold.of;
  const values = jacobian?.values;

  /** `warmed` is the coefficient at the raised temperature. */
  const add = (site: number, warmed: number, rate: DensityResponse): void => {
    const at = unknowns * sites.node[site];
    const split = state[at + LEVEL.hole] - state[at + LEVEL.electron];
    const excess = excessProduct(cold, site, split);
    const pairs = rate.value * excess;
    residual[at + LEVEL.electron] += pairs;
    residual[at + LEVEL.hole] += pairs;
    if (!values) return;
    const coldness = cold.properties.coldness[site];
    const bySplit = rate.value * electron.density[site] * hole.density[site] * coldness;
    const viaElectrons = excess * rate.byElectrons + pairs * (electron.slope[site] - coldness);
    const viaHoles = excess * rate.byHoles + pairs * (hole.slope[site] - coldness);
    for (let row = LEVEL.electron; row <= LEVEL.hole; row++) {
      const first = unknowns * (unknowns * diagonal[sites.node[site]] + row);
      values[first + POTENTIAL] += viaElectrons - viaHoles;
      values[first + LEVEL.electron] -= viaElectrons + bySplit;
      values[first + LEVEL.hole] += viaHoles + bySplit;
      if (warm) values[first + HEAT] += (warmed * excessProduct(warm, site, split) - pairs) / WARMING;
    }
  };

  for (let site = 0; bulk && site < sites.count; site++) {
    const volume = sites.volume[site];
    add(site, warm ? bulkCoefficient(warm, site, volume).value : 0, bulkCoefficient(cold, site, volume));
  }
  for (const trap of traps) {
    if (trap.recombines)
      add(
        trap.site,
        warm ? trapState.evaluate(trap, warm).rate.value : 0,
        trapState.evaluate(trap, cold).rate,
      );
  }
}

export class Recombination {
  /** By region, if the kernel can do the bulk's. */
  private readonly lifetimes?: Float64Array;

  constructor(private readonly workspace: Workspace) {
    const { materials, uses } = workspace.system;
    const isPlain = materials.every(
      ({ recombination, lifetimes }) => recombination.length === (lifetimes ? 1 : 0),
    );
    if (!isPlain || uses.heat || uses.degeneracy) return;
    const byRegion = materials.flatMap(({ lifetimes }) => [lifetimes?.electron ?? 0, lifetimes?.hole ?? 0]);
    this.lifetimes = workspace.copy(Float64Array.from(byRegion));
  }

  /** Adds the pairs that recombine in each box each second to both continuity equations. `cold` is the workspace's. */
  add(
    state: State,
    cold: Populations,
    warm: Populations | undefined,
    residual: Float64Array,
    jacobian?: BlockMatrix,
  ): void {
    const {
      workspace: { system, loops },
      lifetimes,
    } = this;
    const { electron, hole } = cold.of;
    if (lifetimes)
      loops.addRecombination(
        lifetimes.byteOffset,
        electron.density.byteOffset,
        hole.density.byteOffset,
        residual.byteOffset,
        jacobian?.values.byteOffset ?? 0,
      );
    addAnyRecombination(system, state, cold, warm, residual, jacobian, !lifetimes);
  }
}
