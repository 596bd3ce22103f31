import { Arena, compiled } from '../linear';
import type { Kernels } from './kernels';
import { kernelBytes } from './kernels.generated';
import type { State } from './state';
import type { System } from './system';

const kernelModule = compiled(kernelBytes);

/** More than the equations and their solvers ask for. Only what is written takes memory. */
function roomFor({ pattern, unknowns, nodeCount, terminals, sites, links, uses }: System): number {
  const quantities = 1 + Number(uses.avalanche) + Number(uses.heat);
  const doubles =
    pattern.blockCount * (unknowns ** 2 + 4) +
    (nodeCount + terminals.length) * (14 * unknowns + 2 * terminals.length + 24) +
    sites.count * (uses.heat ? 24 : 16) +
    links.count * (12 + 10 * quantities);
  return 8 * doubles + 2 ** 15;
}

/**
 * The memory in which the kernels of one system work. They are given arrays by `byteOffset`,
 * so every such array must come from here.
 */
export class Workspace extends Arena {
  readonly kernels: Kernels;
  /** The one that the kernels read and change. */
  readonly state: State;
  /** Laid out like a state, for use within one call. */
  readonly scratch: readonly [Float64Array, Float64Array];

  constructor(readonly system: System) {
    super(roomFor(system));
    const { unknowns, nodeCount, terminals, pattern, sites, properties, links, blockAB, blockBA } = system;
    const kernels = (this.kernels = this.instantiate<Kernels>(kernelModule()));
    const length = unknowns * (nodeCount + terminals.length);
    this.state = this.doubles(length);
    this.scratch = [this.doubles(length), this.doubles(length)];
    const place = (table: Int32Array | Float64Array): number => this.copy(table).byteOffset;
    const { intrinsic, bandOffset } = properties;
    kernels.setNodes(unknowns, nodeCount, terminals.length, place(pattern.diagonal), this.state.byteOffset);
    kernels.setSites(
      sites.count,
      ...[sites.node, sites.volume, sites.netDoping, intrinsic, bandOffset.electron, bandOffset.hole].map(
        place,
      ),
    );
    kernels.setLinks(
      links.driftCount,
      links.meshCount,
      links.edgeCount,
      links.count,
      ...[links.nodeA, links.nodeB, links.siteA, links.siteB, blockAB, blockBA, links.capacitance].map(place),
    );
  }

  /** out ← a x + b y, for any vectors that are laid out like a state. */
  combine(out: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array): Float64Array {
    const [first, second] = this.scratch;
    first.set(x);
    second.set(y);
    this.kernels.combine(first.byteOffset, a, first.byteOffset, b, second.byteOffset);
    out.set(first);
    return out;
  }
}
