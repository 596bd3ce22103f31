// The passes over the tree. Threads take whole subtrees, and whoever finishes a front's last child goes on to it.
import { contribute, eliminate, factorTriangles, gather, solveStrips } from './eliminate';
import { mirrorHeldRows, scaleRows } from './scale';
import { backward, bringIn, forward, takeOut } from './substitute';
import { becomeThread, denseArea, Front, frontAt, header, ownThread, padded } from './tables';
import { boardOf, endTurn, Offer, serve, share } from './team';

enum Task {
  // One for each stretch of nodes.
  Scale,
  BringIn,
  BringInTransposed,
  TakeOut,
  TakeOutTransposed,
  // One for each subtree.
  Eliminate,
  Forward,
  ForwardTransposed,
  Backward,
  BackwardTransposed,
  // One for each of some fronts of the crown.
  Crown,
  CrownTransposed,
  // Parts of one front.
  Gather,
  Strips,
  Contribute,
}

/** Rows of a front, and nodes of the matrix, that are worth a task. */
const ROWS_PER_TASK = 48;
const NODES_PER_TASK = 2048;

function shareStep(kind: Task, index: i32, rows: i32): void {
  const offer = boardOf(ownThread);
  offer.kind = kind;
  offer.front = index;
  offer.dense = denseArea();
  share(offer, 1 + rows / ROWS_PER_TASK, false);
}

function eliminateTogether(index: i32): bool {
  const front = frontAt(index);
  shareStep(Task.Gather, index, padded(front.pivots + front.updates));
  if (!factorTriangles(front, denseArea(), header.threshold)) return false;
  shareStep(Task.Strips, index, padded(front.updates));
  shareStep(Task.Contribute, index, padded(front.updates));
  return true;
}

function stepUp(kind: Task, index: i32, together: bool): void {
  if (kind !== Task.Eliminate) return forward(frontAt(index), kind === Task.ForwardTransposed);
  if (header.failed) return;
  if (!(together ? eliminateTogether(index) : eliminate(frontAt(index), header.threshold))) header.failed = 1;
}

function childCount(front: Front): i32 {
  let count = 0;
  for (let child = front.child; child >= 0; child = frontAt(child).sibling) count++;
  return count;
}

function climb(kind: Task, root: i32): void {
  for (let index = frontAt(root).firstDescendant; index <= root; index++) stepUp(kind, index, false);
  for (let index = frontAt(root).parent; index >= 0; index = frontAt(index).parent) {
    const front = frontAt(index);
    if (atomic.add<i32>(changetype<usize>(front) + offsetof<Front>('arrived'), 1) + 1 < childCount(front))
      return;
    front.arrived = 0;
    stepUp(kind, index, true);
  }
}

function descend(root: i32, transposed: bool): void {
  for (let index = root; index >= frontAt(root).firstDescendant; index--)
    backward(frontAt(index), transposed);
}

export function runTask(offer: Offer, task: i32): void {
  const kind = offer.kind;
  if (kind === Task.Gather) gather(frontAt(offer.front), offer.dense, task, offer.count);
  else if (kind === Task.Strips) solveStrips(frontAt(offer.front), offer.dense, task, offer.count);
  else if (kind === Task.Contribute) contribute(frontAt(offer.front), offer.dense, task, offer.count);
  else if (kind >= Task.Crown)
    backward(frontAt(header.crown[offer.front + task]), kind === Task.CrownTransposed);
  else if (kind >= Task.Backward) descend(header.subtrees[task], kind === Task.BackwardTransposed);
  else if (kind >= Task.Eliminate) climb(kind, header.subtrees[task]);
  else runOverNodes(kind, task * NODES_PER_TASK, min(header.nodeCount, (task + 1) * NODES_PER_TASK));
}

function runOverNodes(kind: Task, first: i32, end: i32): void {
  const size = header.blockSize;
  if (kind >= Task.TakeOut) takeOut(size * first, size * end, kind === Task.TakeOutTransposed);
  else if (kind >= Task.BringIn) bringIn(size * first, size * end, kind === Task.BringIn);
  else if (header.symmetric) mirrorHeldRows(first, end);
  else if (!scaleRows(first, end)) header.failed = 1;
}

function passOverNodes(kind: Task): void {
  pass(kind, 1 + header.nodeCount / NODES_PER_TASK);
}

function pass(kind: Task, count: i32): void {
  const offer = boardOf(header.threadCount);
  offer.kind = kind;
  if (header.threadCount > 1) share(offer, count, true);
  else for (let task = 0; task < count; task++) runTask(offer, task);
}

/** Thread 0 leads, here and in `solve`. */
export function factorize(thread: i32, _: i32, turn: i32, threshold: f64, symmetric: bool): void {
  becomeThread(thread);
  if (thread > 0) return serve(turn);
  header.threshold = threshold;
  header.symmetric = symmetric;
  header.failed = 0;
  passOverNodes(Task.Scale);
  pass(Task.Eliminate, header.subtreeCount);
  endTurn(turn);
}

/** False after a zero pivot, or a row that is empty or not finite. */
export function succeeded(): bool {
  return !header.failed;
}

function hasParentAmong(k: i32, first: i32): bool {
  for (let other = first; other < k; other++)
    if (header.crown[other] === frontAt(header.crown[k]).parent) return true;
  return false;
}

/** In batches of fronts that do not wait for each other. */
function descendCrown(transposed: bool): void {
  for (let first = 0, end = 1; first < header.crownCount; first = end++) {
    while (end < header.crownCount && !hasParentAmong(end, first)) end++;
    boardOf(header.threadCount).front = first;
    pass(Task.Crown + i32(transposed), end - first);
  }
}

/** Solves in place, in the header's vector. */
export function solve(thread: i32, _: i32, turn: i32, transposed: bool): void {
  becomeThread(thread);
  if (thread > 0) return serve(turn);
  memory.fill(header.work, 0, header.workBytes);
  passOverNodes(Task.BringIn + i32(transposed));
  pass(Task.Forward + i32(transposed), header.subtreeCount);
  descendCrown(transposed);
  pass(Task.Backward + i32(transposed), header.subtreeCount);
  passOverNodes(Task.TakeOut + i32(transposed));
  endTurn(turn);
}
