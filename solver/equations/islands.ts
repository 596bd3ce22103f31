import { perCarrier, type PerCarrier } from '../physics/carrier';
import { LEVEL } from './state';
import type { Transport } from './transport';
import type { Workspace } from './workspace';

/**
 * A pool of carriers that barriers cut off from every contact, such as a floating guard ring.
 * Its level is set by flows far below the rounding error of those inside it, which elimination would lose.
 */
export interface Island {
  /** The node where the carrier moves most easily. */
  peak: number;
  /** By node and metal: 1 inside, out to the top of the barrier. */
  inside: Uint8Array;
}

/** As in `assembly/islands.ts`. */
const OCTAVES = 2048;

export class IslandFinder {
  private readonly anchors: PerCarrier<Int32Array>;
  private readonly scratch: Int32Array;
  private readonly inside: Uint8Array;

  constructor(private readonly workspace: Workspace) {
    const { nodeCount, terminals, links, held, idle, unknowns } = workspace.system;
    const size = nodeCount + terminals.length;
    const fixed = [...held.map(({ index }) => index), ...idle];
    this.anchors = perCarrier((carrier) => {
      const own = fixed.filter((index) => index % unknowns === LEVEL[carrier]);
      return workspace.copy(Int32Array.from(own, (index) => Math.floor(index / unknowns)));
    });
    this.scratch = workspace.ints(2 * size + links.count + OCTAVES);
    this.inside = workspace.bytes(size);
  }

  find({ ease, carrier }: Transport): Island[] {
    const { kernels } = this.workspace;
    const anchors = this.anchors[carrier];
    kernels.beginIslands(ease.byteOffset, anchors.byteOffset, anchors.length, this.scratch.byteOffset);
    const islands: Island[] = [];
    for (let peak; (peak = kernels.nextIsland(this.inside.byteOffset)) >= 0;)
      islands.push({ peak, inside: this.inside.slice() });
    return islands;
  }
}
