import { POTENTIAL, type State } from '../../discretisation/state';
import type { System } from '../../discretisation/system';
import { Detail } from '../../discretisation/terms/domain';
import type { Equations } from '../../system/equations';
import { dot } from '../../system/rows';
import { fixRow } from '../../system/solvers/bordered-solver';
import { BlockMatrix, createSolver, TOLERANCES, type LinearSolver } from '../index';

import { CONTROLS } from './controls';
import type { Monitor } from './monitor';

/** Poisson's equation alone, for ψ, with the quasi-Fermi levels frozen. The bias must already be applied. */
export class PoissonSolver {
  private readonly matrix: BlockMatrix;
  private readonly lu: LinearSolver;
  private readonly residual: Float64Array;
  private readonly step: Float64Array;
  private readonly ceilings: Float64Array;
  private readonly dirichletNodes: number[];

  constructor(
    private readonly equations: Equations,
    private readonly monitor: Monitor,
  ) {
    const { workspace } = equations;
    const { pattern, nodeCount, dirichlet, moving, unknowns, neutral } = equations.system;
    this.matrix = new BlockMatrix(pattern, 1, workspace);
    this.lu = createSolver(this.matrix, workspace.potentialOptions);
    this.lu.tolerance = TOLERANCES.step;
    this.residual = workspace.doubles(nodeCount);
    this.step = workspace.doubles(nodeCount);
    this.ceilings = workspace.copy(neutral);
    workspace.kernels.findCeilings(CONTROLS.mildInjection, this.ceilings.byteOffset);
    limitAtInsulators(equations.system, this.ceilings);
    this.dirichletNodes = [...dirichlet, ...moving]
      .filter(({ index }) => index % unknowns === POTENTIAL)
      .map(({ index }) => index / unknowns);
  }

  private assemble(state: State, screening = 1): void {
    const { equations, residual, matrix } = this;
    const { workspace, terms } = equations;
    equations.evaluate(state, Detail.charge);
    workspace.clear(residual);
    workspace.clear(matrix.values);
    terms.add('poisson', residual, matrix, screening);
    equations.subtractFixedCharge(residual, 1);
    equations.addElectricFlux(residual, 1, matrix);
    for (const node of this.dirichletNodes) {
      fixRow(this.matrix, node);
      this.residual[node] = 0;
    }
  }

  /** The equation at a state, for a solver that couples more to it. The `held` nodes are those of contacts. */
  linearised(state: State): { residual: Float64Array; matrix: BlockMatrix; held: number[] } {
    this.assemble(state);
    return { residual: this.residual, matrix: this.matrix, held: this.dirichletNodes };
  }

  private factorize(): boolean {
    return this.monitor.factorized(this.lu, () => this.lu.factorize());
  }

  /** Newton's method. Large steps shrink to their logarithm, since the charge is exponential in ψ. */
  async solve(
    state: State,
    tolerance: number,
    { fromNeutral = false, stallLimit = Infinity } = {},
  ): Promise<boolean> {
    const { step, monitor } = this;
    const { system, workspace, terms } = this.equations;
    if (fromNeutral) this.equations.putAtRest(state);
    let [last, smallest, stalled] = [Infinity, Infinity, 0];
    for (let iteration = 0; iteration < CONTROLS.poissonIterationLimit && stalled < stallLimit; iteration++) {
      monitor.time('assembly', () =>
        this.assemble(state, fromNeutral && iteration === 0 ? CONTROLS.firstScreening : 1),
      );
      const keep = last < CONTROLS.keepBelow / 2 && this.lu.direct;
      if (!keep && !this.factorize()) return false;
      monitor.time('solves', () => this.lu.solve(this.residual, step));
      workspace.loops.stepPotential(step.byteOffset, this.ceilings.byteOffset);
      const update = workspace.kernels.largestChange(workspace.team.size);
      stopAtTrapLevels(system, terms.array('traps.distance'), state, workspace.state);
      state.set(workspace.state);
      await monitor.iterated((last = update));
      if (update < tolerance || update === Infinity) return update < tolerance;
      [smallest, stalled] = update < smallest ? [update, 0] : [smallest, stalled + 1];
    }
    return false;
  }

  /**
   * Newton's method with a line search. The equation is the slope of a convex energy, so this cannot fail to approach
   * the solution, even where dopants that freeze out make the charge a staircase in ψ.
   */
  async descend(state: State, tolerance: number): Promise<boolean> {
    const { step, residual, monitor } = this;
    const { unknowns } = this.equations.system;
    for (let iteration = 0; iteration < CONTROLS.descentIterationLimit; iteration++) {
      this.assemble(state);
      if (!this.factorize()) return false;
      this.lu.solve(residual, step);
      const [from, size] = [state.slice(), step.reduce((most, own) => Math.max(most, Math.abs(own)), 0)];
      const moveBy = (share: number): void =>
        step.forEach((own, node) => (state[unknowns * node] = from[unknowns * node] - share * own));
      const stillFalls = (share: number): boolean => {
        moveBy(share);
        this.assemble(state);
        return dot(residual, step) >= 0;
      };
      if (!(size < 1e100)) return false;
      let [low, high] = [size < 0.1 || stillFalls(1) ? 1 : 0, 1];
      while ((high - low) * size > 0.1) {
        const middle = (low + high) / 2;
        if (stillFalls(middle)) low = middle;
        else high = middle;
      }
      moveBy(high);
      await monitor.iterated(size);
      if (size < tolerance) return true;
    }
    return false;
  }

  /**
   * The monotone iteration of Coomer (1994) and Li (2003): `lower` rises and `upper` falls to the solution.
   * It is slow, but on a mesh without negative weights it needs nothing more than bounds.
   */
  async bracket(lower: State, upper: State): Promise<boolean> {
    const { matrix, step } = this;
    const { unknowns } = this.equations.system;
    for (let iteration = 0; iteration < CONTROLS.bracketIterationLimit; iteration++) {
      this.assemble(lower);
      const lowerResidual = this.residual.slice();
      const lowerValues = matrix.values.slice();
      this.assemble(upper);
      // The charge's slope is convex in ψ, so the larger of the two ends bounds it in between.
      for (const block of matrix.pattern.diagonal) {
        matrix.values[block] = Math.max(matrix.values[block], lowerValues[block]);
      }
      if (!this.factorize()) return false;
      this.lu.solve(lowerResidual, step);
      step.forEach((change, node) => (lower[unknowns * node] -= change));
      this.lu.solve(this.residual, step);
      step.forEach((change, node) => (upper[unknowns * node] -= change));
      const gap = upper.reduce((widest, value, index) => Math.max(widest, value - lower[index]), 0);
      await this.monitor.iterated(gap);
      if (!(gap >= CONTROLS.tolerance)) return gap < CONTROLS.tolerance;
    }
    return false;
  }
}

/** An insulator has no ceiling, but a node that it shares with a semiconductor must keep the semiconductor's. */
function limitAtInsulators({ materials, sites, neutral, properties }: System, ceilings: Float64Array): void {
  if (!materials.some(({ insulator }) => insulator)) return;
  sites.node.forEach((node, site) => {
    if (ceilings[node] === Infinity && !materials[sites.region[site]].insulator)
      ceilings[node] = Math.max(
        Math.abs(neutral[node]),
        Math.log(CONTROLS.mildInjection / properties.intrinsic[site]),
      );
  });
}

/**
 * Cuts a step in ψ short where it would carry the Fermi level right across a trap's. The charge saturates on both
 * sides, and Newton's method would jump to and fro. `distances` are the traps' own, in the state `before`.
 */
function stopAtTrapLevels(
  { traps, sites, unknowns }: System,
  distances: Float64Array,
  before: State,
  state: State,
): void {
  traps.forEach(({ site, states }, k) => {
    const [at, distance] = [unknowns * sites.node[site], distances[k]];
    if (states !== 0 && Math.abs(distance) > 1 && (state[at] - before[at]) / distance > 1)
      state[at] = before[at] + distance;
  });
}
