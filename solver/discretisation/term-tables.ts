// The tables of a system, under the names by which the compiled loops ask for them.
import type { PathSlice } from './barrier-paths';
import { heatingShares, metalDistances, metalSteps } from './contact-tables';
import { passingSites } from './energy-contacts';
import { reservoirDoping } from './reservoirs';
import { atSites, tablesOf } from './site-tables';
import { stateLength, type System } from './system';
import { Terms, type TermTables } from './terms/terms';

/** By edge: its share of the volume of the site at one end, by the part of the box that it stands for. */
function volumeShares({ links, sites }: System, ends: Int32Array): Float64Array {
  const extent = (link: number): number =>
    (Math.abs(links.weight.electron[link]) + Math.abs(links.weight.hole[link])) * links.length[link] ** 2;
  const [totals, shares] = [new Float64Array(sites.count), new Float64Array(links.count)];
  for (let link = 0; link < links.driftCount; link++)
    for (const site of [links.siteA[link], links.siteB[link]]) totals[site] += extent(link);
  for (let link = 0; link < links.driftCount; link++)
    shares[link] = (sites.volume[ends[link]] * extent(link)) / totals[ends[link]] || 0;
  return shares;
}

export function termTables(system: System): TermTables {
  const { links, stencils, paths, pattern, heatSinks, terminals } = system;
  const ofSlices = (valueOf: (slice: PathSlice) => number) => (): Float64Array => {
    const values = new Float64Array(links.count);
    values.set(paths.fromInterfaces.map(valueOf), links.ranges.interfacePaths![0]);
    values.set(paths.fromContacts.map(valueOf), links.ranges.contactPaths![0]);
    return values;
  };
  const contactAreas = (): Float64Array => {
    const resistive = terminals.flatMap(({ boundary }) => boundary.filter(({ resistivity }) => resistivity));
    const areas = new Float64Array(links.count);
    areas.set(
      resistive.map(({ area }) => area),
      links.ranges.resistiveContacts![0],
    );
    return areas;
  };
  const ofStencils = Object.entries(stencils).flatMap(
    ([name, { start, nodes, coefficients, blockA, blockB }]) =>
      Object.entries({ start, nodes, coefficients, block0: blockA, block1: blockB }).map(([part, table]) => [
        `${name}.${part}`,
        () => table,
      ]),
  );
  const tables = tablesOf(
    system,
    { links: links.count, heatSinks: heatSinks.length },
    {
      diagonal: () => pattern.rowStart,
      'sites.generation': () => system.generation,
      'sites.passesEnergy': () => passingSites(system, terminals),
      'sites.metalDistance': () => metalDistances(system),
      'sites.metalStep': () => metalSteps(system),
      'sites.heatingShare': () => heatingShares(system),
      'links.node0': () => links.nodeA,
      'links.node1': () => links.nodeB,
      'links.site0': () => links.siteA,
      'links.site1': () => links.siteB,
      'links.block01': () => system.blockAB,
      'links.block10': () => system.blockBA,
      'links.length': () => links.length,
      'links.heatWeight': () => links.heatWeight,
      'links.electronWeight': () => links.weight.electron,
      'links.holeWeight': () => links.weight.hole,
      'links.volumeShare0': () => volumeShares(system, links.siteA),
      'links.volumeShare1': () => volumeShares(system, links.siteB),
      'links.electronReservoir': () => reservoirDoping(system, 'electron'),
      'links.holeReservoir': () => reservoirDoping(system, 'hole'),
      'links.contactArea': contactAreas,
      'links.distance': ofSlices(({ distance }) => distance),
      'links.electronBarrier': ofSlices(({ barrier }) => barrier.electron),
      'links.holeBarrier': ofSlices(({ barrier }) => barrier.hole),
      ...Object.fromEntries(ofStencils),
      ...atSites(system, 'heatSinks', heatSinks, {
        conductance: (sink) => sink.conductance,
        rise: (sink) => sink.rise,
      }),
    },
  );
  return { ...tables, linkRanges: links.ranges };
}

export const stencilBytes = ({ stencils }: System): number =>
  Object.values(stencils)
    .flatMap((stencil) => Object.values(stencil) as ArrayBufferView[])
    .reduce((sum, { byteLength }) => sum + byteLength + 128, 0);

/** Adds to each site its share of what each of its edges holds for that end, if the terms have such outputs. */
export function addEdgeOutputs(
  { links }: System,
  terms: Terms,
  sums: Float64Array,
  names: readonly [string, string],
  share: number,
): Float64Array {
  [links.siteA, links.siteB].forEach((ends, end) => {
    if (!terms.has(`links.${names[end]}`)) return;
    const values = terms.array(`links.${names[end]}`);
    for (let link = 0; link < links.driftCount; link++) sums[ends[link]] += share * values[link];
  });
  return sums;
}

/** All the terms, for reading a solution while the solver's own are in use. */
export function separateTerms(system: System): Terms {
  return Terms.apart(system.program, termTables(system), stateLength(system), stencilBytes(system));
}
