import type { System } from '../../equations/system';
import type { Boxes, Mesh } from '../../mesh/mesh';
import type { Point } from '../../structure/device';

/** A site between two others on a straight line, along one of the mesh's working axes. */
export interface Triple {
  site: number;
  axis: 0 | 1;
  /** The links to its two neighbours, and those neighbours' sites. */
  links: [number, number];
  ends: [number, number];
}

/** Of each conducting link, its run in working axes. */
export function linkRuns(
  mesh: Mesh,
  { siteNode }: Boxes,
  { links }: System,
  toWork: (point: Point) => Point,
): Point[] {
  const at = Array.from(siteNode, (node) => toWork([mesh.points[3 * node], mesh.points[3 * node + 1]]));
  return Array.from({ length: links.driftCount }, (_, link) => {
    const a = at[links.siteA[link]];
    const b = at[links.siteB[link]];
    return [b[0] - a[0], b[1] - a[1]];
  });
}

export function findTriples({ links, sites }: System, runs: Point[]): Triple[] {
  // By site and axis: the link that arrives from below, and the one that leaves upwards.
  const ways = new Int32Array(4 * sites.count).fill(-1);
  runs.forEach((run, link) => {
    const axis = Math.abs(run[0]) > Math.abs(run[1]) ? 0 : 1;
    if (Math.abs(run[1 - axis]) > 1e-6 * Math.abs(run[axis])) return;
    const upwards = Number(run[axis] > 0);
    ways[4 * links.siteA[link] + 2 * axis + upwards] = link;
    ways[4 * links.siteB[link] + 2 * axis + 1 - upwards] = link;
  });
  const beyond = (link: number, site: number): number => links.siteA[link] + links.siteB[link] - site;
  const triples: Triple[] = [];
  for (let k = 0; k < ways.length; k += 2) {
    const site = k >> 2;
    const before = ways[k];
    const after = ways[k + 1];
    if (before < 0 || after < 0) continue;
    triples.push({
      site,
      axis: k & 2 ? 1 : 0,
      links: [before, after],
      ends: [beyond(before, site), beyond(after, site)],
    });
  }
  return triples;
}
