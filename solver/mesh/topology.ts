import { cellCount, cellKind } from './cells';
import { withConnections } from './kernels';
import type { CellMesh, Topology } from './mesh';

export function buildTopology(mesh: CellMesh): Topology {
  const { cells, cellRegion, nodesPerCell } = mesh;
  const { edges } = cellKind(mesh);
  const nodeCount = mesh.points.length / 3;
  const count = cellCount(mesh);
  const uses = count * edges.length;
  return withConnections((kernels, scratch) => {
    const [cellSites, regions, ends] = scratch.putAll([cells, cellRegion, Int32Array.from(edges.flat())]);
    const [siteNode, siteRegion] = [scratch.room(cells.length), scratch.room(cells.length)];
    const siteCount = kernels.findSites(
      nodeCount,
      count,
      nodesPerCell,
      cellSites,
      regions,
      siteNode,
      siteRegion,
    );
    const [edgeSites, cellEdges] = [scratch.room(2 * uses), scratch.room(uses)];
    const edgeCount = kernels.findEdges(
      siteCount,
      count,
      nodesPerCell,
      cellSites,
      edges.length,
      ends,
      edgeSites,
      cellEdges,
    );
    return {
      nodeCount,
      siteNode: scratch.takeInts(siteNode, siteCount),
      siteRegion: scratch.takeInts(siteRegion, siteCount),
      cellSites: scratch.takeInts(cellSites, cells.length),
      edgeSites: scratch.takeInts(edgeSites, 2 * edgeCount),
      cellEdges: scratch.takeInts(cellEdges, uses),
    };
  });
}
