// Scales each row by the power of two that brings its largest entry near 1.
import { header } from './tables';

const EXPONENT: u32 = 0x7ff00000;

/** From the upper word of a row's largest entry; 0 if the row is empty or not finite. */
function scaleFor(word: u32): f64 {
  const exponent = word & EXPONENT;
  return exponent === 0 || exponent >= 0x7fe00000 ? 0 : reinterpret<f64>(u64(0x7fe00000 - exponent) << 32);
}

/** A row has `bytes` in each block from `start` to `end`. */
function scaleRow(start: usize, end: usize, bytes: usize, blockBytes: usize): f64 {
  let largest: u32 = 0;
  for (let block = start; block < end; block += blockBytes)
    for (let at = block; at < block + bytes; at += 8) largest = max(largest, load<u32>(at, 4) & EXPONENT);
  const scale = scaleFor(largest);
  for (let block = start; block < end; block += blockBytes)
    for (let at = block; at < block + bytes; at += 8) store<f64>(at, scale * load<f64>(at));
  return scale;
}

/** Both rows of a node with blocks of two. */
function scalePair(start: usize, end: usize): v128 {
  let first = i32x4.splat(0);
  let second = first;
  for (let block = start; block < end; block += 32) {
    first = i32x4.max_s(first, f64x2.abs(v128.load(block)));
    second = i32x4.max_s(second, f64x2.abs(v128.load(block, 16)));
  }
  const upper = scaleFor(max(i32x4.extract_lane(first, 1), i32x4.extract_lane(first, 3)));
  const lower = scaleFor(max(i32x4.extract_lane(second, 1), i32x4.extract_lane(second, 3)));
  for (let block = start; block < end; block += 32) {
    v128.store(block, f64x2.mul(v128.load(block), f64x2.splat(upper)));
    v128.store(block, f64x2.mul(v128.load(block, 16), f64x2.splat(lower)), 16);
  }
  return f64x2(upper, lower);
}

/** False if a row of these nodes is empty or not finite. */
export function scaleRows(firstNode: i32, endNode: i32): bool {
  const size = header.blockSize;
  const blockBytes = 8 * size * size;
  let usable = true;
  for (let node = firstNode; node < endNode; node++) {
    const start = header.values + blockBytes * header.rowStart[node];
    const end = header.values + blockBytes * header.rowStart[node + 1];
    const scales = header.scales + 8 * size * node;
    if (size === 2) v128.store(scales, scalePair(start, end));
    // A single row's entries follow each other, as if in one block.
    else if (size === 1) store<f64>(scales, scaleRow(start, end, end - start, end - start));
    else
      for (let row: u32 = 0; row < 8 * size; row += 8)
        store<f64>(scales + row, scaleRow(start + size * row, end, 8 * size, blockBytes));
    for (let row: u32 = 0; row < 8 * size; row += 8) if (load<f64>(scales + row) === 0) usable = false;
  }
  return usable;
}
