import { AddressPlan, withKernels, writeWords } from './kernels';
import { CACHE_LINE, MOST_BYTES, wholeLines, type Memory } from './machine';
import type { BlockPattern } from './pattern';
import { remembered } from './remembered';
import { splitTree, type Split } from './subtrees';
import { FRONT, type Symbolic } from './symbolic';

/** Threads may double the memory, up to this many bytes more. */
const MOST_GROWTH = 800e6;

/** Where everything of one factorisation lies in its WebAssembly memory. */
export interface Layout {
  /** The words at address 0, in the order of `Header` in `assembly/tables.ts`. */
  header: Record<string, number>;
  symbolic: Symbolic;
  fronts: Int32Array;
  split: Split;
  bytes: number;
  flops: number;
}

/** Gives each front room for its factors and its contribution. Finds the sizes of what they share. */
function placeFronts(
  { fronts: unplaced, frontCount }: Symbolic,
  blockSize: number,
  { subtrees, crown }: Split,
  plan: AddressPlan,
): { fronts: Int32Array } & Record<'mostRows' | 'workRows' | 'routeWords' | 'stackBytes', number> {
  return withKernels((kernels, scratch) => {
    const at = scratch.put(unplaced);
    plan.reserve(kernels.placeFactors(at, frontCount, blockSize, plan.reserve(0)));
    const stackBytes = subtrees.reduce(
      (deepest, root) => Math.max(deepest, kernels.stackContributions(at, root, blockSize)),
      0,
    );
    const fronts = scratch.takeInts(at, unplaced.length);
    for (const index of [...subtrees, ...crown])
      fronts[FRONT.words * index + FRONT.contribution] =
        plan.reserve(kernels.contributionBytes(at, index, blockSize)) + 1;
    const [mostRows, workRows, routeWords] = [kernels.mostRows, kernels.workRows, kernels.routeWords].map(
      (count) => count(at, frontCount, blockSize),
    );
    return { fronts, mostRows, workRows, routeWords, stackBytes };
  });
}

function planLayout(pattern: BlockPattern, blockSize: number, threadCount: number): Layout {
  const { nodeCount } = pattern;
  const symbolic = pattern.symbolic(blockSize);
  const blockBytes = 8 * blockSize ** 2;
  const plan = new AddressPlan();
  const split = splitTree(symbolic, threadCount);
  const { fronts, mostRows, workRows, routeWords, stackBytes } = placeFronts(
    symbolic,
    blockSize,
    split,
    plan,
  );
  const scratchOffset = wholeLines(stackBytes);
  // Scratch takes two words for each row and a few more.
  const denseOffset = scratchOffset + wholeLines(256 + 8 * mostRows);
  const threadBytes = denseOffset + wholeLines(8 * mostRows ** 2);
  const header = {
    blockSize,
    nodeCount,
    fronts: plan.reserve(fronts.byteLength),
    order: plan.reserve(symbolic.order.byteLength),
    updates: plan.reserve(symbolic.updates.byteLength),
    entries: plan.reserve(symbolic.entries.byteLength),
    singles: plan.reserve(symbolic.singles.byteLength),
    singleInverses: plan.reserve(blockBytes * symbolic.singleCount),
    singleLowers: plan.reserve(4 * blockBytes * symbolic.singleCount),
    singleUppers: plan.reserve(4 * blockBytes * symbolic.singleCount),
    singleRoutes: plan.reserve(16 * symbolic.singleCount),
    rowStart: plan.reserve(pattern.rowStart.byteLength),
    columns: plan.reserve(blockSize === 1 ? pattern.columns.byteLength : 0),
    values: plan.reserve(blockBytes * (pattern.blockCount + 1)),
    scales: plan.reserve(8 * blockSize * nodeCount),
    vector: plan.reserve(8 * blockSize * nodeCount),
    work: plan.reserve(8 * workRows),
    workBytes: 8 * workRows,
    places: plan.reserve(4 * blockSize * nodeCount),
    routes: plan.reserve(4 * routeWords),
    exchanges: plan.reserve(4 * blockSize * nodeCount),
    subtrees: plan.reserve(4 * split.subtrees.length),
    subtreeCount: split.subtrees.length,
    crown: plan.reserve(4 * split.crown.length),
    crownCount: split.crown.length,
    threadCount,
    threadAreas: plan.reserve(threadCount * threadBytes),
    threadBytes,
    scratchOffset,
    denseOffset,
    boards: plan.reserve(CACHE_LINE * (threadCount + 1)),
  };
  return { header, symbolic, fronts, split, bytes: plan.bytes, flops: split.flops * blockSize ** 3 };
}

const serialLayouts = remembered<BlockPattern, Layout[]>(() => []);

/** The layout for one thread, which every solver of this pattern and block size shares. */
export function serialLayout(pattern: BlockPattern, blockSize: number): Layout {
  return (serialLayouts(pattern)[blockSize] ??= planLayout(pattern, blockSize, 1));
}

/** The layout for as many of these threads as fit. */
export function chooseLayout(pattern: BlockPattern, blockSize: number, threads: number): Layout {
  const serial = serialLayout(pattern, blockSize);
  for (let threadCount = threads; threadCount > 1; threadCount--) {
    const layout = planLayout(pattern, blockSize, threadCount);
    if (layout.bytes <= Math.min(MOST_BYTES, 2 * serial.bytes, serial.bytes + MOST_GROWTH)) return layout;
  }
  return serial;
}

export function writeTables(
  memory: Memory,
  pattern: BlockPattern,
  { header, symbolic, fronts, split }: Layout,
): void {
  const { order, updates, entries, singles } = symbolic;
  writeWords(memory, 0, Object.values(header));
  writeWords(memory, header.fronts, fronts);
  writeWords(memory, header.order, order);
  writeWords(memory, header.updates, updates);
  writeWords(memory, header.entries, entries);
  writeWords(memory, header.singles, singles);
  writeWords(memory, header.rowStart, pattern.rowStart);
  if (header.blockSize === 1) writeWords(memory, header.columns, pattern.columns);
  writeWords(memory, header.subtrees, split.subtrees);
  writeWords(memory, header.crown, split.crown);
}
