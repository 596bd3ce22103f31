import type { Arena } from '../linear';
import type { Carrier } from '../physics/carrier';
import { HEAT, LEVEL } from './state';
import type { System } from './system';

/** A quantity of one carrier on every link, such as its flow, with its derivatives by the unknowns. */
export class LinkValues {
  readonly values: Float64Array;
  /** Four for each link: by ψa, φa, ψb and φb. */
  readonly slopes: Float64Array;
  /** Two for each entry of the stencil: what the driving field adds, by ψ and φ at its node. */
  readonly stencilSlopes: Float64Array;
  /** Two for each link, at a and b: by the other carrier's φ, and by the temperature. Empty if there are none. */
  readonly crossSlopes: Float64Array;
  readonly heatSlopes: Float64Array;
  readonly level: number;
  readonly extras: { unknown: number; slopes: Float64Array }[];

  /** Only one in an `arena` can be scattered. */
  constructor(
    private readonly system: System,
    carrier: Carrier,
    arena?: Arena,
  ) {
    const { links, stencil, uses } = system;
    this.level = LEVEL[carrier];
    const doubles = (count: number): Float64Array => arena?.doubles(count) ?? new Float64Array(count);
    this.values = doubles(links.count);
    this.slopes = doubles(4 * links.count);
    this.stencilSlopes = doubles(2 * (stencil?.nodes.length ?? 0));
    this.crossSlopes = new Float64Array(uses.scattering ? 2 * links.count : 0);
    this.heatSlopes = new Float64Array(uses.heat ? 2 * links.count : 0);
    this.extras = [
      { unknown: LEVEL.electron + LEVEL.hole - this.level, slopes: this.crossSlopes },
      { unknown: HEAT, slopes: this.heatSlopes },
    ].filter(({ slopes }) => slopes.length > 0);
  }

  /** Makes one link's value and slopes a constant multiple of another quantity's. */
  setMultiple(link: number, source: LinkValues, factor: number): void {
    const { stencil, links } = this.system;
    this.values[link] = factor * source.values[link];
    for (let k = 4 * link; k < 4 * link + 4; k++) this.slopes[k] = factor * source.slopes[k];
    for (let extra = 0; extra < this.extras.length; extra++) {
      for (let k = 2 * link; k < 2 * link + 2; k++)
        this.extras[extra].slopes[k] = factor * source.extras[extra].slopes[k];
    }
    if (!stencil || link >= links.driftCount) return;
    for (let k = 2 * stencil.start[link]; k < 2 * stencil.start[link + 1]; k++)
      this.stencilSlopes[k] = factor * source.stencilSlopes[k];
  }

  /** Adds `factor` times one link's derivatives to `gradient`, which is laid out like a state. */
  addGradient(link: number, factor: number, gradient: Float64Array): void {
    const { links, stencil, unknowns } = this.system;
    const { slopes, stencilSlopes, level } = this;
    for (let end = 0; end < 2; end++) {
      const at = unknowns * (end ? links.nodeB : links.nodeA)[link];
      gradient[at] += factor * slopes[4 * link + 2 * end];
      gradient[at + level] += factor * slopes[4 * link + 2 * end + 1];
      for (const extra of this.extras) gradient[at + extra.unknown] += factor * extra.slopes[2 * link + end];
    }
    if (!stencil || link >= links.driftCount) return;
    for (let k = stencil.start[link]; k < stencil.start[link + 1]; k++) {
      gradient[unknowns * stencil.nodes[k]] += factor * stencilSlopes[2 * k];
      gradient[unknowns * stencil.nodes[k] + level] += factor * stencilSlopes[2 * k + 1];
    }
  }
}
