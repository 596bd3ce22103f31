import { LEVEL, type State } from '../../equations/state';
import { CARRIERS, SIGN, type Carrier } from '../../physics/carrier';
import { ELEMENTARY_CHARGE } from '../../physics/constants';
import type { Point } from '../../structure/device';
import type { Simulation } from '../simulation';
import { bypassFlows } from './bypass';
import { findTriples, linkRuns, type Triple } from './triples';

/** The change is three times the error, and every line's nodes can be left out in two ways. */
const ERROR_OF_CHANGE = 1 / 6;

/**
 * Says where a current's discretisation error comes from, and along which axis.
 *
 * It is a deferred correction weighted by the adjoint. Leaving out a node between two others would change the
 * fluxes along that line, and the quadrature of what its box holds; each change, times its influence on the current,
 * is about three times the error that remains on that line.
 */
export class ErrorIndicator {
  readonly runs: Point[];
  readonly triples: Triple[];

  constructor(
    private readonly simulation: Simulation,
    toWork: (point: Point) => Point,
  ) {
    const {
      mesh,
      boxes,
      equations: { system },
    } = simulation;
    this.runs = linkRuns(mesh, boxes, system, toWork);
    this.triples = findTriples(system, this.runs);
  }

  /** For each of these terminals, amperes for each triple. It uses the factors that Newton's method left. */
  evaluate(state: State, terminals: readonly number[]): Float64Array[] {
    const { meter, newton, equations } = this.simulation;
    const { unknowns, nodeCount, sites, held } = equations.system;
    let losses!: Float64Array;
    const currents = meter.linearize(state, terminals, {
      afterSinks: () => (losses = equations.residual.slice()),
    });
    const rates = new Float64Array(nodeCount);
    for (let site = 0; site < sites.count; site++) rates[sites.node[site]] += sites.volume[site];
    for (let node = 0; node < nodeCount; node++)
      rates[node] = losses[unknowns * node + LEVEL.electron] / rates[node];
    const bypasses = CARRIERS.map((carrier) => bypassFlows(equations, state, this.triples, carrier));

    return terminals.map((terminal, k) => {
      // A current falls by this for each unit of imbalance in each equation.
      const adjoint = newton.adjoint(currents[k].gradient);
      for (const { index } of [...held, ...equations.system.moving]) adjoint[index] = 0;
      for (const { index, island, transport } of equations.constraints) {
        const multiplier = adjoint[index];
        adjoint[index] = 0;
        for (let node = 0; node < nodeCount; node++)
          adjoint[unknowns * node + transport.level] += multiplier * island.inside[node];
      }
      const errors = this.boxChanges(state, adjoint, this.pairEffects(terminal, adjoint, rates));
      CARRIERS.forEach((carrier, own) =>
        this.addFlowChanges(terminal, carrier, adjoint, bypasses[own], errors),
      );
      return errors;
    });
  }

  /** By node: what the pairs that a unit of volume loses there add to the current. */
  private pairEffects(terminal: number, adjoint: Float64Array, rates: Float64Array): Float64Array {
    const { electron, hole } = this.simulation.meter.weights;
    const { unknowns } = this.simulation.equations.system;
    const effects = new Float64Array(rates.length);
    for (let node = 0; node < rates.length; node++) {
      const indirect = adjoint[unknowns * node + LEVEL.electron] + adjoint[unknowns * node + LEVEL.hole];
      effects[node] =
        rates[node] * (ELEMENTARY_CHARGE * hole.difference(terminal, node, electron, node) - indirect);
    }
    return effects;
  }

  /** By triple: the errors of the electric flux, the charge and the recombination. */
  private boxChanges(state: State, adjoint: Float64Array, pairEffects: Float64Array): Float64Array {
    const {
      system: { links, sites, unknowns },
      populations,
    } = this.simulation.equations;
    const [electrons, holes] = [populations.of.electron.stored, populations.of.hole.stored];
    const { triples } = this;
    const errors = new Float64Array(triples.length);
    for (let k = 0; k < triples.length; k++) {
      const { site, ends, links: pair } = triples[k];
      const m = sites.node[site];
      const held =
        (holes[site] - electrons[site] + sites.netDoping[site]) * adjoint[unknowns * m] + pairEffects[m];
      // What a straight line between the ends misses at the middle: of ψ, of its adjoint, and of the boxes' contents.
      let potential = 0;
      let influence = 0;
      let contents = 0;
      for (let end = 0; end < 2; end++) {
        const node = sites.node[ends[end]];
        const share = links.length[pair[1 - end]] / (links.length[pair[0]] + links.length[pair[1]]);
        const charge = holes[ends[end]] - electrons[ends[end]] + sites.netDoping[site];
        potential += share * (state[unknowns * node] - state[unknowns * m]);
        influence += share * (adjoint[unknowns * node] - adjoint[unknowns * m]);
        contents += share * (charge * adjoint[unknowns * node] + pairEffects[node] - held);
      }
      const stiffness = links.capacitance[pair[0]] + links.capacitance[pair[1]];
      errors[k] = ERROR_OF_CHANGE * (stiffness * potential * influence + sites.volume[site] * contents);
    }
    return errors;
  }

  private addFlowChanges(
    terminal: number,
    carrier: Carrier,
    adjoint: Float64Array,
    bypasses: Float64Array,
    errors: Float64Array,
  ): void {
    const { sites, unknowns } = this.simulation.equations.system;
    const weights = this.simulation.meter.weights[carrier];
    const [level, charge, { triples }] = [LEVEL[carrier], SIGN[carrier] * ELEMENTARY_CHARGE, this];
    for (let k = 0; k < triples.length; k++) {
      const m = sites.node[triples[k].site];
      for (let end = 0; end < 2; end++) {
        const node = sites.node[triples[k].ends[end]];
        const rise =
          adjoint[unknowns * m + level] -
          adjoint[unknowns * node + level] -
          charge * weights.difference(terminal, node, weights, m);
        errors[k] += ERROR_OF_CHANGE * bypasses[2 * k + end] * rise;
      }
    }
  }
}
