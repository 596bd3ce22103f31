// Gauss's law, in elementary charges. `size` is the matrix's block size; with 1, ψ is the only unknown.
import { Doubles } from '../../linear/assembly/arrays';
import { isBetween, partAt } from './parts';
import {
  blockAB,
  blockBA,
  capacitance,
  diagonal,
  edgeCount,
  ELECTRON,
  HOLE,
  netDoping,
  nodeA,
  nodeB,
  siteNode,
  state,
  unknowns,
  volume,
} from './tables';

export function addElectricFlux(part: i32, _: i32, size: i32, residual: Doubles, matrix: Doubles): void {
  const own = partAt(part);
  const area = size * size;
  for (let link = own.firstLink, end = min(own.endLink, edgeCount); link < end; link++) {
    const a = nodeA[link];
    const b = nodeB[link];
    const atA = isBetween(a, own.firstNode, own.endNode);
    const atB = isBetween(b, own.firstNode, own.endNode);
    const coupling = capacitance[link];
    const flux = coupling * (state[unknowns * a] - state[unknowns * b]);
    if (atA) residual.add(size * a, flux);
    if (atB) residual.add(size * b, -flux);
    if (!matrix) continue;
    if (atA) {
      matrix.add(area * diagonal[a], coupling);
      matrix.add(area * blockAB[link], -coupling);
    }
    if (atB) {
      matrix.add(area * diagonal[b], coupling);
      matrix.add(area * blockBA[link], -coupling);
    }
  }
}

/** The charge of carriers and dopants. Its slope by ψ counts `screening` times. */
export function subtractCharge(
  part: i32,
  _: i32,
  size: i32,
  screening: f64,
  electrons: Doubles,
  electronSlope: Doubles,
  holes: Doubles,
  holeSlope: Doubles,
  residual: Doubles,
  matrix: Doubles,
): void {
  const own = partAt(part);
  for (let site = own.firstSite, end = own.endSite; site < end; site++) {
    const node = siteNode[site];
    if (!isBetween(node, own.firstNode, own.endNode)) continue;
    residual.add(size * node, -volume[site] * (holes[site] - electrons[site] + netDoping[site]));
    if (!matrix) continue;
    const block = size * size * diagonal[node];
    const byElectrons = volume[site] * electronSlope[site];
    const byHoles = volume[site] * holeSlope[site];
    matrix.add(block, screening * (byElectrons + byHoles));
    if (size === 1) continue;
    matrix.add(block + ELECTRON, -byElectrons);
    matrix.add(block + HOLE, -byHoles);
  }
}
