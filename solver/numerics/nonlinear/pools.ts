// Where a quasi-Fermi level is flat, and so belongs to the reservoir of carriers that it reaches.
import { LEVEL, type State } from '../../discretisation/state';
import type { System } from '../../discretisation/system';
import { CARRIERS, SIGN, type Carrier } from '../../models/carrier';
import { remembered } from '../index';
import { CONTROLS } from './controls';

/** Thermal voltages across an edge. */
const FLAT = 1e-3;
/** ln(cm⁻³). Carriers above the first are a reservoir, and those below the second hold no charge that matters. */
const [RESERVOIR, SCARCE] = [Math.log(1e12), Math.log(1e9)];
/** Thermal voltages of φn above φp, from which a place counts as depleted. */
const DEPLETED = 0.5;
export const LOG_FLOOR = Math.log(CONTROLS.densityFloor);

/** The change `length` · `slope` from `before`, and the state `after` it was made in the densities. */
export interface Move {
  before: State;
  slope: Float64Array;
  length: number;
  after: State;
}

export const isDepleted = (state: State, at: number): boolean =>
  state[at + LEVEL.electron] - state[at + LEVEL.hole] > DEPLETED;

/** The nodes over which one carrier's level is flat, joined into pools. */
export class Pools {
  readonly level: number;
  readonly sign: number;
  /** By node: ln(density) where ψ = φ, which is −∞ in an insulator. */
  private readonly offset: Float64Array;
  private readonly doping: Float64Array;
  private readonly parent: Int32Array;
  /** By a pool's root: its nodes, the range of its ln(density), and how far its level moves beyond the linear change. */
  private readonly size: Int32Array;
  private readonly highest: Float64Array;
  private readonly lowest: Float64Array;
  private readonly excess: Float64Array;
  private readonly isFaint: Uint8Array;

  constructor(
    private readonly system: System,
    carrier: Carrier,
  ) {
    const { nodeCount, sites, properties } = system;
    [this.level, this.sign] = [LEVEL[carrier], SIGN[carrier]];
    [this.parent, this.size] = [0, 1].map(() => new Int32Array(nodeCount));
    [this.offset, this.highest, this.lowest, this.excess] = [0, 1, 2, 3].map(() =>
      new Float64Array(nodeCount).fill(-Infinity),
    );
    this.isFaint = new Uint8Array(nodeCount);
    this.doping = new Float64Array(nodeCount);
    sites.node.forEach((node, site) => {
      this.offset[node] = Math.max(this.offset[node], properties.bandOffset[carrier][site]);
      this.doping[node] += sites.netDoping[site];
    });
  }

  /** With Boltzmann statistics, at the project's temperature. */
  logDensity(node: number, potential: number, level: number): number {
    return this.sign * (potential - level) + this.offset[node];
  }

  isScarce(node: number, state: State): boolean {
    const at = this.system.unknowns * node;
    const logDensity = this.logDensity(node, state[at], state[at + this.level]);
    return logDensity > -Infinity && logDensity < SCARCE;
  }

  /** Whether a node's pool is only the few minority carriers beside a contact, which could not fill a depletion layer. */
  isMinority(node: number): boolean {
    return this.isFaint[this.parent[node]] === 1;
  }

  private rootOf(node: number): number {
    const { parent } = this;
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  }

  find({ before, slope, length, after }: Move): void {
    const { level, parent, size, highest, lowest, excess } = this;
    const { nodeCount, unknowns, links, dirichlet } = this.system;
    for (let node = 0; node < nodeCount; node++) parent[node] = node;
    for (let link = 0; link < links.driftCount; link++) {
      const a = unknowns * links.nodeA[link] + level;
      const b = unknowns * links.nodeB[link] + level;
      const drop = before[a] - before[b];
      if (Math.abs(drop) < 1 && Math.abs(drop + length * (slope[a] - slope[b])) < FLAT)
        parent[this.rootOf(links.nodeA[link])] = this.rootOf(links.nodeB[link]);
    }
    size.fill(0);
    this.isFaint.fill(0);
    highest.fill(-Infinity);
    lowest.fill(Infinity);
    for (let node = 0; node < nodeCount; node++) {
      const root = (parent[node] = this.rootOf(node));
      const at = unknowns * node + level;
      const logDensity = this.logDensity(node, before[at - level], before[at]);
      // A floating pool follows the step in the density at its densest node.
      if (logDensity > highest[root]) {
        highest[root] = logDensity;
        excess[root] = after[at] - (before[at] + length * slope[at]);
      }
      lowest[root] = Math.min(lowest[root], logDensity);
      size[root]++;
    }
    // A contact is a reservoir too, even of carriers that are frozen out.
    for (const { index } of dirichlet) {
      if (index % unknowns !== level) continue;
      const node = (index - level) / unknowns;
      const root = parent[node];
      if (highest[root] < RESERVOIR && this.sign * this.doping[node] < 0) this.isFaint[root] = 1;
      [excess[root], highest[root]] = [0, Infinity];
    }
  }

  hasReservoir(node: number): boolean {
    const root = this.parent[node];
    return this.size[root] > 2 && this.highest[root] > RESERVOIR;
  }

  /** The level that a node takes with its pool, or NaN if it is in none that has a reservoir. */
  levelAt(node: number, { before, slope, length }: Move): number {
    const at = this.system.unknowns * node + this.level;
    return this.hasReservoir(node) ? before[at] + length * slope[at] + this.excess[this.parent[node]] : NaN;
  }

  /** Beyond its pool's edge a level does not stay flat, so no density falls far below the one there. */
  aboveFloor(node: number, potential: number, level: number): number {
    const deficit = this.lowest[this.parent[node]] + LOG_FLOOR - this.logDensity(node, potential, level);
    return deficit > 0 ? level - this.sign * deficit : level;
  }
}

export const poolTables = remembered((system: System) => {
  const { nodeCount, sites } = system;
  /** By node: the ln(density) up to which the charge is far from exponential. */
  const ceilings = new Float64Array(nodeCount).fill(Math.log(CONTROLS.mildInjection));
  sites.node.forEach(
    (node, site) => (ceilings[node] = Math.max(ceilings[node], Math.log(Math.abs(sites.netDoping[site])))),
  );
  return { ceilings, pools: CARRIERS.map((carrier) => new Pools(system, carrier)) };
});
