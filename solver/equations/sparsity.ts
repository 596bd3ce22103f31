import { BlockPattern } from '../linear';
import type { EdgeGradients } from '../mesh/mesh';
import type { Links } from './links';
import type { Nodes } from './seams';
import { withSetup } from './setup-kernels';

/** The gradient on each edge of `Links`, with the Jacobian blocks that its nodes take in rows a and b. */
export interface Stencil extends EdgeGradients {
  blockA: Int32Array;
  blockB: Int32Array;
}

export interface Sparsity {
  pattern: BlockPattern;
  /** For each edge, the blocks (a, b) and (b, a). */
  blockAB: Int32Array;
  blockBA: Int32Array;
  /** Present when a model needs the whole gradient, and not only its part along the edge. */
  stencil?: Stencil;
}

/** Each first with its second, list after list. */
function pairUp(lists: [firsts: Int32Array, seconds: Int32Array][]): Int32Array {
  const total = lists.reduce((sum, [firsts]) => sum + 2 * firsts.length, 0);
  return withSetup((kernels, scratch) => {
    const pairs = scratch.room(total);
    let next = pairs;
    for (const [firsts, seconds] of lists) {
      kernels.interleave(firsts.length, scratch.put(firsts), scratch.put(seconds), next);
      next += 2 * firsts.byteLength;
    }
    return scratch.takeInts(pairs, total);
  });
}

export function buildSparsity(nodes: Nodes, links: Links, gradients?: EdgeGradients): Sparsity {
  const [a, b] = [links.nodeA, links.nodeB].map((ends) => ends.subarray(0, links.edgeCount));
  const entries = gradients?.nodes ?? new Int32Array(0);
  const [rowsA, rowsB] = [a, b].map((ends) => {
    const rows = new Int32Array(entries.length);
    for (let link = 0; gradients && link < links.driftCount; link++)
      for (let k = gradients.start[link]; k < gradients.start[link + 1]; k++) rows[k] = ends[link];
    return rows;
  });
  const pattern = new BlockPattern(
    nodes.count,
    pairUp([
      [a, b],
      [rowsA, entries],
      [rowsB, entries],
    ]),
    nodes.points,
  );
  return {
    pattern,
    blockAB: pattern.findAll(a, b),
    blockBA: pattern.findAll(b, a),
    stencil: gradients && {
      ...gradients,
      blockA: pattern.findAll(rowsA, entries),
      blockB: pattern.findAll(rowsB, entries),
    },
  };
}
