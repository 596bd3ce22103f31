// Where a solve reads and writes. The tree is divided into zones, alike for any number of threads. A front updates
// the pivots of its own zone in place, and all others in the zone's border, which the zone above then takes in.
// So no two threads add to one place, and no sum depends on the threads.
import { Ints } from './arrays';
import { Front, frontAt, header, padded } from './tables';

/** Fills `rows` with the addresses that a front's updates have in its parent. Rows that only pad go to `spare`. */
function routeToParent(front: Front, rows: Ints, spare: usize): void {
  const size: i32 = header.blockSize;
  const updates = header.updates.from(2 * front.firstUpdate);
  const parent = frontAt(max(0, front.parent));
  let row = 0;
  for (let k = 0; k < front.updates; k++) {
    const place = updates[2 * k + 1];
    const first =
      place < parent.pivots
        ? i32(parent.slot) + 8 * size * place
        : parent.targets[size * (place - parent.pivots)];
    for (let unknown = 0; unknown < size; unknown++) rows[row++] = first + 8 * unknown;
  }
  for (; row < i32(padded(front.updates)); row++) rows[row] = i32(spare);
}

/** Takes the rows that `workRows` counts, and the words that `routeWords` does. */
export function planRoutes(frontCount: i32): void {
  const size: i32 = header.blockSize;
  let work = header.work + header.workBytes;
  let routes = header.routes;
  let spare: usize = 0;
  for (let index = frontCount - 1; index >= 0; index--) {
    const front = frontAt(index);
    const rows: i32 = padded(front.updates);
    front.targets = routes;
    routes = routes.from(rows);
    if (front.topsZone) {
      spare = work -= 32;
      work -= 8 * rows;
      for (let row = 0; row < rows; row++) front.targets[row] = i32(work) + 8 * row;
      front.outer = routes;
      routes = routes.from(rows);
    }
    routeToParent(front, front.topsZone ? front.outer : front.targets, spare);
    front.slot = work -= 8 * padded(front.pivots);
    for (let k = 0; k < front.pivots; k++) {
      const first = size * header.order[front.firstPivot + k];
      for (let unknown = 0; unknown < size; unknown++)
        header.places[first + unknown] = i32(work) + 8 * (size * k + unknown);
    }
  }
}
