// A Jacobian with blocks of three, taken apart into rows that stand alone and perhaps a pair. See `../splits.ts`.
// A row is a place among a node's unknowns, and the other two follow in their order. `x` has three for each node.
import { Doubles } from '../../linear/assembly/arrays';
import { less } from '../../linear/assembly/dense';
import { Lanes } from './lanes';
import { partAt } from './parts';
import { columns, diagonal, ELECTRON, HOLE, nodeCount } from './tables';

/** The share of a node's electric flux that holds ψ back, as if it changed evenly over some tens of nodes. */
const FLUX_SHARE = 1e-3;

function firstOther(row: i32): i32 {
  return i32(row === 0);
}

function secondOther(row: i32): i32 {
  return 2 - i32(row === 2);
}

/** The largest share that a carrier has in any node's response to ψ. */
export function largestScreening(level: i32, matrix: Doubles): f64 {
  let largest: f64 = 0;
  for (let node = 0; node < nodeCount; node++)
    largest = max(largest, abs(matrix[9 * diagonal[node] + level] / matrix[9 * diagonal[node]]));
  return largest;
}

/** Two for each node: how far ψ would follow each level, to keep the box's charge. */
export function findFollowing(part: i32, _: i32, matrix: Doubles, following: Doubles): void {
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    const at = 9 * diagonal[node];
    const screening = -(matrix[at + ELECTRON] + matrix[at + HOLE]);
    const scale = -1 / (screening + FLUX_SHARE * (matrix[at] - screening));
    following[2 * node] = scale * matrix[at + ELECTRON];
    following[2 * node + 1] = scale * matrix[at + HOLE];
  }
}

/** For each row, with ψ following the levels: one entry of each block for itself, and two for the others. */
export function separateAll(
  part: i32,
  _: i32,
  matrix: Doubles,
  following: Doubles,
  potential: Doubles,
  onPotential: Doubles,
  electrons: Doubles,
  onElectrons: Doubles,
  holes: Doubles,
  onHoles: Doubles,
): void {
  for (
    let block = diagonal[partAt(part).firstNode], end = diagonal[partAt(part).endNode];
    block < end;
    block++
  ) {
    const follows = v128.load(following.at(2 * columns[block]));
    const at = matrix.at(9 * block);
    potential[block] = load<f64>(at);
    v128.store(onPotential.at(2 * block), Lanes.plus(v128.load(at, 8), v128.load64_splat(at), follows));
    let byLevels = Lanes.plus(v128.load(at, 32), v128.load64_splat(at, 24), follows);
    v128.store64_lane(electrons.at(block), byLevels, 0);
    v128.store(onElectrons.at(2 * block), v128.load64_lane(at + 24, byLevels, 0));
    byLevels = Lanes.plus(v128.load(at, 56), v128.load64_splat(at, 48), follows);
    v128.store64_lane(holes.at(block), byLevels, 1);
    v128.store(onHoles.at(2 * block), f64x2(load<f64>(at, 48), f64x2.extract_lane(byLevels, 0)));
  }
}

/** The same for one row, with nothing following. The pair gets four entries for itself, and two for what the row does to it. */
export function separateOne(
  part: i32,
  _: i32,
  matrix: Doubles,
  row: i32,
  own: Doubles,
  onOwn: Doubles,
  pair: Doubles,
  onPair: Doubles,
): void {
  const first = firstOther(row);
  const second = secondOther(row);
  for (
    let block = diagonal[partAt(part).firstNode], end = diagonal[partAt(part).endNode];
    block < end;
    block++
  ) {
    const entries = changetype<Doubles>(matrix.at(9 * block));
    own[block] = entries[4 * row];
    v128.store(onOwn.at(2 * block), Lanes.pick(entries, 3 * row + first, 3 * row + second));
    v128.store(pair.at(4 * block), Lanes.pick(entries, 4 * first, 3 * first + second));
    v128.store(pair.at(4 * block + 2), Lanes.pick(entries, 3 * second + first, 4 * second));
    v128.store(onPair.at(2 * block), Lanes.pick(entries, 3 * first + row, 3 * second + row));
  }
}

/** A row's share of `rhs`, if there is one, less what the others do to it, if there is a `coupling`. */
export function findRowSide(
  part: i32,
  _: i32,
  row: i32,
  rhs: Doubles,
  coupling: Doubles,
  x: Doubles,
  side: Doubles,
): void {
  const firsts = x.at(firstOther(row));
  const seconds = x.at(secondOther(row));
  const neighbours = columns;
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    let sums = f64x2.splat(0);
    for (let block = diagonal[node], last = coupling ? diagonal[node + 1] : 0; block < last; block++) {
      const at = 24 * neighbours[block];
      sums = Lanes.plus(
        sums,
        v128.load(coupling.at(2 * block)),
        v128.load64_lane(seconds + at, v128.load64_zero(firsts + at), 1),
      );
    }
    side[node] =
      (rhs ? rhs[3 * node + row] : 0.0) - (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
  }
}

/** The same for the pair that is left when `row` stands alone. */
export function findPairSide(
  part: i32,
  _: i32,
  row: i32,
  rhs: Doubles,
  coupling: Doubles,
  x: Doubles,
  side: Doubles,
): void {
  const singles = x.at(row);
  const neighbours = columns;
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    let sums = rhs
      ? Lanes.pick(rhs, 3 * node + firstOther(row), 3 * node + secondOther(row))
      : f64x2.splat(0);
    for (let block = diagonal[node], last = coupling ? diagonal[node + 1] : 0; block < last; block++)
      sums = less(
        sums,
        v128.load(coupling.at(2 * block)),
        v128.load64_splat(singles + 24 * neighbours[block]),
      );
    v128.store(side.at(2 * node), sums);
  }
}

/** Writes what was `found` into a row of `x`, or adds it if that is `kept`. */
export function putRow(part: i32, _: i32, row: i32, kept: bool, found: Doubles, x: Doubles): void {
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++)
    x[3 * node + row] = found[node] + (kept ? x[3 * node + row] : 0.0);
}

export function putPair(part: i32, _: i32, row: i32, kept: bool, found: Doubles, x: Doubles): void {
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    const first = 3 * node + firstOther(row);
    const second = 3 * node + secondOther(row);
    Lanes.put(
      x,
      first,
      second,
      f64x2.add(v128.load(found.at(2 * node)), kept ? Lanes.pick(x, first, second) : f64x2.splat(0)),
    );
  }
}

/** For a transposed solve: what was `found` for a row settles its share of `rest`, and changes the others'. */
export function spreadRow(row: i32, coupling: Doubles, found: Doubles, rest: Doubles): void {
  for (let node = 0; node < nodeCount; node++) {
    rest[3 * node + row] = 0;
    for (let block = diagonal[node]; block < diagonal[node + 1]; block++) {
      rest.add(3 * columns[block] + firstOther(row), -coupling[2 * block] * found[node]);
      rest.add(3 * columns[block] + secondOther(row), -coupling[2 * block + 1] * found[node]);
    }
  }
}

export function spreadPair(row: i32, coupling: Doubles, found: Doubles, rest: Doubles): void {
  for (let node = 0; node < nodeCount; node++) {
    Lanes.put(rest, 3 * node + firstOther(row), 3 * node + secondOther(row), f64x2.splat(0));
    for (let block = diagonal[node]; block < diagonal[node + 1]; block++)
      rest.add(
        3 * columns[block] + row,
        -coupling[2 * block] * found[2 * node] - coupling[2 * block + 1] * found[2 * node + 1],
      );
  }
}

/** Adds to ψ what follows the levels; or, `transposed`, to the levels their share of ψ's entry. */
export function follow(part: i32, _: i32, following: Doubles, x: Doubles, transposed: bool): void {
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    const at = 3 * node;
    if (transposed) {
      x.add(at + ELECTRON, following[2 * node] * x[at]);
      x.add(at + HOLE, following[2 * node + 1] * x[at]);
    } else x.add(at, following[2 * node] * x[at + ELECTRON] + following[2 * node + 1] * x[at + HOLE]);
  }
}

/** Raises the electrons' level and lowers the holes' by one, everywhere. */
export function disturb(part: i32, _: i32, x: Doubles): void {
  for (let node = partAt(part).firstNode, end = partAt(part).endNode; node < end; node++) {
    x[3 * node] = 0;
    v128.store(x.at(3 * node + ELECTRON), f64x2(1, -1));
  }
}

/** Leaves for `largestChange` the largest size among every `stride`-th of `x`, from `row` on. */
export function measureRows(part: i32, _: i32, row: i32, stride: i32, x: Doubles): void {
  let largest: f64 = 0;
  for (let k = 3 * partAt(part).firstNode + row, end = 3 * partAt(part).endNode; k < end; k += stride)
    if (!(abs(x[k]) <= largest)) largest = isNaN(x[k]) ? Infinity : abs(x[k]);
  partAt(part).largest = largest;
}
