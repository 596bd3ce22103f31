import { BlockMatrix, SparseLU, type Address, type SolverOptions } from '../linear';
import type { Workspace } from './workspace';

/** Unknowns that are solved together: one row of each node, or the pair that is left beside that row. */
export class Group {
  readonly lu: SparseLU;
  /** Two for each block: what the other unknowns do to these. */
  private readonly coupling: Float64Array;
  private readonly vector: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly size: 1 | 2,
    public row: number,
    options: SolverOptions = { crew: workspace.crew },
  ) {
    const { pattern, nodeCount } = workspace.system;
    this.lu = new SparseLU(new BlockMatrix(pattern, size, workspace), options);
    this.coupling = workspace.doubles(2 * pattern.blockCount);
    this.vector = workspace.doubles(size * nodeCount);
  }

  /** Where its share of the Jacobian goes. */
  get tables(): Address[] {
    return [this.lu.matrix.values.byteOffset, this.coupling.byteOffset];
  }

  /** Solves its equations for its part of `x`, with the other parts as they are, or as zero unless `coupled`. */
  solve(rhs: Address, x: Address, coupled = true): void {
    const {
      workspace: { loops },
      vector,
      row,
      size,
    } = this;
    (size === 1 ? loops.findRowSide : loops.findPairSide)(
      row,
      rhs,
      coupled ? this.coupling.byteOffset : 0,
      x,
      vector.byteOffset,
    );
    this.lu.solve(vector, vector);
    (size === 1 ? loops.putRow : loops.putPair)(row, 0, vector.byteOffset, x);
  }

  /** Adds to `x` what settles its share of `rest`, the residual of the transposed equations. */
  settleTransposed(rest: Address, x: Address): void {
    const {
      workspace: { loops, kernels },
      vector,
      row,
      size,
    } = this;
    (size === 1 ? loops.findRowSide : loops.findPairSide)(row, rest, 0, 0, vector.byteOffset);
    this.lu.solve(vector, vector, true);
    (size === 1 ? loops.putRow : loops.putPair)(row, 1, vector.byteOffset, x);
    (size === 1 ? kernels.spreadRow : kernels.spreadPair)(
      row,
      this.coupling.byteOffset,
      vector.byteOffset,
      rest,
    );
  }
}
