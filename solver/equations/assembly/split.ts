// A Jacobian with blocks of three, as a pair of unknowns at each node and a single one. See `../split-solver.ts`.
import { Doubles } from '../../linear/assembly/arrays';
import { less } from '../../linear/assembly/dense';
import { Lanes } from './lanes';
import { partAt } from './parts';
import { columns, diagonal, ELECTRON, HOLE, nodeCount } from './tables';

/** `SplitSolver` writes these words in this order. */
@unmanaged
export class Split {
  /** Places among a node's unknowns: the single one, and the pair. */
  alone: i32;
  first: i32;
  second: i32;
  /** Two for each node: how much ψ follows each of the pair. Zeros unless ψ is alone. */
  following: Doubles;
  /** By block: the pair's own four entries, the single's own, and two each for what one does to the other. */
  pair: Doubles;
  single: Doubles;
  onPair: Doubles;
  onSingle: Doubles;
  pairVector: Doubles;
  singleVector: Doubles;
}

/** The share of a node's electric flux that holds ψ back, as if it changed evenly over some tens of nodes. */
const FLUX_SHARE = 1e-3;

/** The largest share that a carrier has in any node's response to ψ. */
export function largestScreening(level: i32, matrix: Doubles): f64 {
  let largest: f64 = 0;
  for (let node = 0; node < nodeCount; node++)
    largest = max(largest, abs(matrix[9 * diagonal[node] + level] / matrix[9 * diagonal[node]]));
  return largest;
}

export function findFollowing(part: i32, _: i32, split: Split, matrix: Doubles): void {
  const following = split.following;
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    const at = 9 * diagonal[node];
    const screening = -(matrix[at + ELECTRON] + matrix[at + HOLE]);
    const scale = split.alone === 0 ? -1 / (screening + FLUX_SHARE * (matrix[at] - screening)) : 0.0;
    following[2 * node] = scale * matrix[at + ELECTRON];
    following[2 * node + 1] = scale * matrix[at + HOLE];
  }
}

export function splitMatrix(part: i32, _: i32, split: Split, matrix: Doubles): void {
  const alone = split.alone;
  const first = split.first;
  const second = split.second;
  for (
    let block = diagonal[partAt(part).firstNode], end = diagonal[partAt(part).endNode];
    block < end;
    block++
  ) {
    const following = v128.load(split.following.at(2 * columns[block]));
    const firstRow = 9 * block + 3 * first;
    const secondRow = 9 * block + 3 * second;
    const aloneRow = 9 * block + 3 * alone;
    v128.store(split.pair.at(4 * block), byPair(matrix, firstRow, first, second, following));
    v128.store(split.pair.at(4 * block + 2), byPair(matrix, secondRow, first, second, following));
    v128.store(split.onSingle.at(2 * block), byPair(matrix, aloneRow, first, second, following));
    v128.store(split.onPair.at(2 * block), Lanes.pick(matrix, firstRow + alone, secondRow + alone));
    split.single[block] = matrix[aloneRow + alone];
  }
}

/** A row's slopes by the pair, with ψ following. */
function byPair(matrix: Doubles, row: i32, first: i32, second: i32, following: v128): v128 {
  return Lanes.plus(
    Lanes.pick(matrix, row + first, row + second),
    v128.load64_splat(matrix.at(row)),
    following,
  );
}

/** The block of a row's node in the row of its column. */
function mirror(node: i32, block: i32): i32 {
  let other = diagonal[columns[block]];
  while (columns[other] !== node) other++;
  return other;
}

/** The pair's share of `rhs`, if there is one, less what the single's vector does to it, if that is `known`. */
export function findPairSide(
  part: i32,
  _: i32,
  split: Split,
  rhs: Doubles,
  known: bool,
  transposed: bool,
): void {
  const coupling = transposed ? split.onSingle : split.onPair;
  const singles = split.singleVector;
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    let side = rhs ? Lanes.pick(rhs, 3 * node + split.first, 3 * node + split.second) : f64x2.splat(0);
    if (rhs && transposed)
      side = Lanes.plus(side, v128.load(split.following.at(2 * node)), v128.load64_splat(rhs.at(3 * node)));
    for (let block = diagonal[node], last = diagonal[node + 1]; known && block < last; block++) {
      const entries = v128.load(coupling.at(2 * (transposed ? mirror(node, block) : block)));
      side = less(side, entries, v128.load64_splat(singles.at(columns[block])));
    }
    v128.store(split.pairVector.at(2 * node), side);
  }
}

/** The same the other way round. */
export function findSingleSide(
  part: i32,
  _: i32,
  split: Split,
  rhs: Doubles,
  known: bool,
  transposed: bool,
): void {
  const coupling = transposed ? split.onPair : split.onSingle;
  const pairs = split.pairVector;
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    let sums = f64x2.splat(0);
    for (let block = diagonal[node], last = diagonal[node + 1]; known && block < last; block++) {
      const entries = v128.load(coupling.at(2 * (transposed ? mirror(node, block) : block)));
      sums = Lanes.plus(sums, entries, v128.load(pairs.at(2 * columns[block])));
    }
    const given = rhs ? rhs[3 * node + split.alone] : 0.0;
    split.singleVector[node] = given - (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
  }
}

/** The two vectors as one. */
export function joinVectors(part: i32, _: i32, split: Split, out: Doubles, transposed: bool): void {
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    const first = split.pairVector[2 * node];
    const second = split.pairVector[2 * node + 1];
    const followed = transposed
      ? 0.0
      : first * split.following[2 * node] + second * split.following[2 * node + 1];
    out[3 * node + split.first] = first;
    out[3 * node + split.second] = second;
    out[3 * node + split.alone] = split.singleVector[node] + followed;
  }
}

/** Raises the electrons' level and lowers the holes' by one, everywhere. */
export function disturbPair(split: Split): void {
  for (let node = 0; node < nodeCount; node++) v128.store(split.pairVector.at(2 * node), f64x2(1, -1));
}

/** NaN if any is. */
export function largestSingle(split: Split): f64 {
  let largest: f64 = 0;
  for (let node = 0; node < nodeCount; node++) {
    const size = abs(split.singleVector[node]);
    if (isNaN(size)) return size;
    if (size > largest) largest = size;
  }
  return largest;
}
