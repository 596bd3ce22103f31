// The triangular solves of one front. L and Uᵀ are stored alike, so a transposed solve only exchanges them.
import { swap } from './dense';
import { backwardSingles, forwardSingles } from './singles';
import {
  gatherProduct,
  scatterProduct,
  solveDown,
  solveUp,
  Strip,
  subtractProduct,
  subtractTransposed,
} from './strips';
import { Front, frontAt, header, padded, pivotStrip, updateStrips } from './tables';

function exchange(front: Front, reversed: bool): void {
  const rows: u32 = front.pivots * header.blockSize;
  const exchanges = header.exchanges.from(front.firstPivot * header.blockSize);
  for (let k: u32 = 0; k < rows; k++) {
    const row = reversed ? rows - 1 - k : k;
    swap(front.slot + 8 * row, front.slot + 8 * exchanges[row]);
  }
}

function takeInBorders(front: Front): void {
  for (let next = front.child; next >= 0; next = frontAt(next).sibling) {
    const child = frontAt(next);
    for (let row = 0, rows: i32 = child.updates * header.blockSize; row < rows; row++)
      store<f64>(child.outer[row], load<f64>(child.outer[row]) + load<f64>(child.targets[row]));
  }
}

function fillBorder(front: Front): void {
  for (let row = 0, rows: i32 = front.updates * header.blockSize; row < rows; row++)
    store<f64>(front.targets[row], load<f64>(front.outer[row]));
}

/** A step of L y = P b, or Uᵀ y = b. */
export function forward(front: Front, transposed: bool): void {
  const x = front.slot;
  const pivots = padded(front.pivots);
  // Either all children top zones, or none does.
  if (front.child >= 0 && frontAt(front.child).topsZone) takeInBorders(front);
  forwardSingles(front, transposed);
  if (front.exchanged && !transposed) exchange(front, false);
  for (let row: u32 = 0; row < pivots; row += 4) {
    const strip = pivotStrip(front, transposed, row);
    if (row) subtractProduct(x + 8 * row, strip, x, row);
    solveDown(x + 8 * row, strip + 32 * row);
  }
  scatterProduct(
    front.targets,
    padded(front.updates),
    updateStrips(front, transposed),
    x,
    front.pivots * header.blockSize,
  );
}

/** A step of U x = y, or Lᵀ P x = y. */
export function backward(front: Front, transposed: bool): void {
  const x = front.slot;
  if (front.topsZone) fillBorder(front);
  gatherProduct(
    x,
    front.pivots * header.blockSize,
    updateStrips(front, !transposed),
    front.targets,
    padded(front.updates),
  );
  for (let row = i32(padded(front.pivots)) - 4; row >= 0; row -= 4) {
    const strip = pivotStrip(front, !transposed, row);
    solveUp(x + 8 * row, strip + 32 * row);
    if (row) subtractTransposed(x, row, strip, x + 8 * row);
  }
  if (front.exchanged && transposed) exchange(front, true);
  backwardSingles(front, transposed);
}

/** Moves these unknowns from the header's vector into `work`. */
export function bringIn(first: i32, end: i32, scaled: bool): void {
  const vector = header.vector;
  const scales = header.scales;
  const places = header.places;
  let k = first;
  for (; k + 1 < end; k += 2) {
    let values = v128.load(vector + 8 * k);
    if (scaled) values = f64x2.mul(values, v128.load(scales + 8 * k));
    v128.store64_lane(places[k], values, 0);
    v128.store64_lane(places[k + 1], values, 1);
  }
  if (k < end) store<f64>(places[k], load<f64>(vector + 8 * k) * (scaled ? load<f64>(scales + 8 * k) : 1.0));
}

export function takeOut(first: i32, end: i32, scaled: bool): void {
  const vector = header.vector;
  const scales = header.scales;
  const places = header.places;
  let k = first;
  for (; k + 1 < end; k += 2) {
    const values = Strip.pick(places[k], places[k + 1]);
    v128.store(vector + 8 * k, scaled ? f64x2.mul(values, v128.load(scales + 8 * k)) : values);
  }
  if (k < end) store<f64>(vector + 8 * k, load<f64>(places[k]) * (scaled ? load<f64>(scales + 8 * k) : 1.0));
}
