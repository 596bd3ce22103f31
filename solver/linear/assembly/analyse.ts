// Which later nodes each front updates, and where each block of the matrix enters (Liu, 1990: row subtrees).
import { Ints, newDoubles, newInts } from './arrays';
import { buildTree, frontOf } from './dissection';
import { graph } from './graph';
import { Front } from './tables';

/** By node: its front, and its place among that front's pivots. */
let homes = changetype<Ints>(0);
let places = changetype<Ints>(0);
/** By front: the stamp of the last node that reached it. */
let reachedBy = changetype<Ints>(0);
let stamp = 0;

/** The place in a front of the node that reached it last. */
function newestPlace(front: Front): i32 {
  return front.pivots + front.updates - 1;
}

function addEntry(front: Front, block: i32, row: i32, column: i32, write: bool): void {
  const at = 2 * front.entryEnd++;
  if (!write) return;
  graph.entries[at] = block;
  graph.entries[at + 1] = row | (column << 16);
}

/** Makes `node` an update of every front from `index` up to its own. */
function climb(node: i32, index: i32, write: bool): void {
  while (index !== homes[node] && reachedBy[index] !== stamp) {
    const front = frontOf(index);
    const at = 2 * (front.firstUpdate + front.updates++);
    reachedBy[index] = stamp;
    index = front.parent;
    if (!write) continue;
    graph.updates[at] = node;
    graph.updates[at + 1] =
      index === homes[node] ? places[node] : newestPlace(frontOf(index)) + i32(reachedBy[index] !== stamp);
  }
}

function traceNode(node: i32, write: bool): void {
  const columns = graph.columns;
  stamp++;
  for (let block = graph.rowStart[node]; block < graph.rowStart[node + 1]; block++) {
    const other = columns[block];
    const front = frontOf(homes[other]);
    if (homes[other] === homes[node]) addEntry(front, block, places[node], places[other], write);
    if (homes[other] >= homes[node]) continue;
    climb(node, homes[other], write);
    let mirror = graph.rowStart[other];
    while (write && columns[mirror] !== node) mirror++;
    addEntry(front, block, newestPlace(front), places[other], write);
    addEntry(front, mirror, places[other], newestPlace(front), write);
  }
}

/** A zone ends below each front whose subtree has this share of all flops. */
function markZones(share: f64): void {
  let flops: f64 = 0;
  for (let root = graph.frontCount - 1; root >= 0; root = frontOf(root).sibling) flops += graph.flops[root];
  for (let index = 0; index < graph.frontCount; index++) {
    const front = frontOf(index);
    front.topsZone = i32(front.parent < 0 || graph.flops[front.parent] >= share * flops);
  }
}

/** A first pass counts, and a second writes. */
export function analyse(zoneShare: f64): void {
  const count = graph.nodeCount;
  buildTree();
  homes = newInts(count);
  places = newInts(count);
  reachedBy = newInts(graph.frontCount);
  for (let index = 0; index < graph.frontCount; index++) {
    const front = frontOf(index);
    for (let k = 0; k < front.pivots; k++) {
      homes[graph.order[front.firstPivot + k]] = index;
      places[graph.order[front.firstPivot + k]] = k;
    }
  }
  for (let k = 0; k < count; k++) traceNode(graph.order[k], false);
  graph.flops = newDoubles(graph.frontCount);
  let entryCount = 0;
  for (let index = 0; index < graph.frontCount; index++) {
    const front = frontOf(index);
    const p = f64(front.pivots);
    const u = f64(front.updates);
    graph.flops.add(index, 2 * p * ((p * p) / 3 + u * (p + u)));
    if (front.parent >= 0) graph.flops.add(front.parent, graph.flops[index]);
    front.firstUpdate = graph.updateCount;
    graph.updateCount += front.updates;
    front.updates = 0;
    front.firstEntry = entryCount;
    entryCount += front.entryEnd;
    front.entryEnd = front.firstEntry;
  }
  markZones(zoneShare);
  graph.updates = newInts(2 * graph.updateCount);
  graph.entries = newInts(2 * entryCount);
  for (let k = 0; k < count; k++) traceNode(graph.order[k], true);
}
