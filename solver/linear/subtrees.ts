import { FRONT, MOST_SUBTREES, type Symbolic } from './symbolic';

/** How the tree of fronts is shared out. */
export interface Split {
  /** The roots of the subtrees that a thread takes whole, largest first. */
  subtrees: number[];
  /** The fronts above them, parents first. */
  crown: number[];
  /** Of a factorisation with blocks of one. */
  flops: number;
}

/** More subtrees balance better, but each keeps a contribution block of its own. */
const SUBTREES_PER_THREAD = 3;

export function splitTree({ fronts, frontCount, flops: below }: Symbolic, threadCount: number): Split {
  const { words, child, sibling } = FRONT;
  const subtrees: number[] = [];
  // The last front is a root, and the other roots are its siblings.
  for (let root = frontCount - 1; root >= 0; root = fronts[words * root + sibling]) subtrees.push(root);
  const flops = subtrees.reduce((sum, root) => sum + below[root], 0);
  const wanted = Math.min(MOST_SUBTREES - 1, SUBTREES_PER_THREAD * threadCount);
  const crown: number[] = [];
  while (threadCount > 1) {
    subtrees.sort((a, b) => below[b] - below[a]);
    const largest = subtrees[0];
    const first = fronts[words * largest + child];
    if (first < 0 || below[largest] < flops / wanted) break;
    crown.push(subtrees.shift()!);
    for (let next = first; next >= 0; next = fronts[words * next + sibling]) subtrees.push(next);
  }
  return { subtrees, crown, flops };
}
