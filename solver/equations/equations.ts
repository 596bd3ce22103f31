import { BlockMatrix, type Crew } from '../linear';
import { CARRIERS, perCarrier, type PerCarrier } from '../physics/carrier';
import { addConduction, addJouleHeat, addRecombinationHeat } from './heat';
import { metalIndex } from './held';
import { IslandFinder, type Island } from './islands';
import { lowerBarriers } from './moving-contacts';
import { holdRow, type Constraint } from './pinned-solver';
import { addElectricFlux, subtractCharge } from './poisson';
import { Populations } from './populations';
import { Recombination } from './recombination';
import { addRow } from './rows';
import { asFlow, asSource, scatter } from './scatter';
import { HEAT, LEVEL, WARMING, type State } from './state';
import { addStock, type Stock, type Storage } from './storage';
import { emptyState, type System } from './system';
import { Transport } from './transport';
import { Workspace } from './workspace';

export interface AssemblyOptions {
  /** Leave the driving fields' dependence on φ out of the Jacobian. */
  lagged?: boolean;
  storage?: Storage;
  /** Only the residual is wanted, for the islands of the last assembly. The Jacobian is left meaningless. */
  residualOnly?: boolean;
  /** For `assembleSinks`: the flows with their slopes, but the Jacobian as it is. */
  withoutMatrix?: boolean;
  /** Called when residual and Jacobian hold what each box loses other than by flows; and with Gauss's law whole. */
  afterSinks?(): void;
  afterGauss?(): void;
}

/** The sum of an island's continuity equations, which takes the place of its peak's own. */
export interface Balance extends Constraint {
  transport: Transport;
  island: Island;
}

/** The coupled drift-diffusion equations: their residual and Jacobian at a state. */
export class Equations {
  readonly workspace: Workspace;
  readonly populations: Populations;
  /** The same, a little warmer. */
  readonly warm?: Populations;
  /** With self-heating, laid out like a state: θ under ψ, and d ln(density) / d(rise) under each level. */
  readonly heatingSlopes?: Float64Array;
  readonly transport: PerCarrier<Transport>;
  readonly residual: Float64Array;
  readonly jacobian: BlockMatrix;
  readonly islands: IslandFinder;
  constraints: Balance[] = [];
  /** After an assembly with storage. */
  stock?: Stock;
  /** The share of the light, and of the heat sinks' own rise, that is switched on. */
  ramp = 1;
  private readonly recombination: Recombination;

  constructor(
    readonly system: System,
    crew?: Crew,
  ) {
    const workspace = (this.workspace = new Workspace(system, crew));
    this.populations = new Populations(system, workspace);
    this.warm = system.uses.heat ? new Populations(system, undefined, WARMING) : undefined;
    this.heatingSlopes = this.warm && workspace.doubles(workspace.state.length);
    this.transport = perCarrier((carrier) => new Transport(system, carrier, workspace));
    this.residual = workspace.doubles(system.unknowns * system.nodeCount);
    this.jacobian = new BlockMatrix(system.pattern, system.unknowns, workspace);
    this.recombination = new Recombination(workspace);
    this.islands = new IslandFinder(workspace);
  }

  /** Evaluates the flows, and leaves in residual and Jacobian only what each box loses in other ways. */
  assembleSinks(
    state: State,
    { lagged = false, storage, residualOnly, withoutMatrix }: AssemblyOptions = {},
  ): void {
    const { system, transport, residual, populations, warm } = this;
    const jacobian = residualOnly || withoutMatrix ? undefined : this.jacobian;
    this.workspace.clear(residual);
    if (jacobian) this.workspace.clear(jacobian.values);
    populations.evaluate(state);
    if (warm && !residualOnly) {
      warm.evaluate(state);
      this.findHeatingSlopes(warm, this.heatingSlopes!);
    }
    this.recombination.add(state, populations, jacobian && warm, residual, jacobian);
    for (const own of Object.values(transport)) {
      if (residualOnly) own.evaluateValues(state, populations);
      else own.evaluate(state, lagged, populations, warm);
      if (!own.pairs) continue;
      for (const row of Object.values(LEVEL))
        scatter(this.workspace, own.pairs, asSource(row), residual, jacobian);
    }
    if (warm) addRecombinationHeat(system, state, residual, this.jacobian);
    system.generation?.forEach((pairs, site) => {
      for (const row of Object.values(LEVEL))
        residual[system.unknowns * system.sites.node[site] + row] -= this.ramp * pairs;
    });
    if (!storage) return;
    const stock = (this.stock = emptyState(system));
    addStock(system, state, populations, warm, stock, storage.rate, this.jacobian);
    for (let k = 0; k < residual.length; k++) residual[k] += storage.rate * (stock[k] - storage.previous[k]);
  }

  assemble(state: State, options: AssemblyOptions = {}): void {
    const { system, transport, residual, jacobian, populations, warm } = this;
    const { residualOnly, storage } = options;
    this.assembleSinks(state, options);
    options.afterSinks?.();
    if (!residualOnly)
      this.constraints = this.islands
        .screen(transport)
        .flatMap((own) => this.islands.find(own).map((island) => this.balance(own, island)));
    const balances = this.constraints.map((balance) => this.imbalance(balance));
    for (const { flow, level } of Object.values(transport))
      scatter(this.workspace, flow, asFlow(level), residual, residualOnly ? undefined : jacobian);
    if (warm) {
      addJouleHeat(this.workspace, state, transport, residual, jacobian);
      addConduction(system, state, populations, warm, this.ramp, residual, jacobian);
    }
    this.assembleGauss(options);
    lowerBarriers(system, state, populations, warm, residual, jacobian);
    for (const { index, metal, offset } of system.held) {
      if (!residualOnly) holdRow(jacobian, index);
      residual[index] = state[index] - (state[metal] + offset);
    }
    for (const index of system.idle) {
      if (!residualOnly) holdRow(jacobian, index);
      residual[index] = 0;
    }
    this.constraints.forEach(({ index }, k) => (residual[index] = balances[k]));
    if (!storage) this.stock = undefined;
  }

  private assembleGauss({ storage, residualOnly, afterGauss }: AssemblyOptions): void {
    const { system, residual, jacobian } = this;
    const { unknowns, pattern } = system;
    const target = { residual, matrix: jacobian, residualOnly };
    subtractCharge(this.workspace, this.populations, target, {
      warm: this.warm,
      frozenTraps: storage?.frozenTraps,
    });
    // An ohmic contact that heats up keeps its box neutral: its equation is this row without the flux.
    const neutral = system.moving
      .filter(({ boundary }) => boundary.kind === 'ohmic')
      .map(({ index }) => {
        const first = unknowns * unknowns * pattern.diagonal[index / unknowns];
        return { index, first, value: residual[index], row: jacobian.values.slice(first, first + unknowns) };
      });
    addElectricFlux(this.workspace, target);
    if (storage)
      system.terminals.forEach(
        (_, terminal) =>
          (this.stock![metalIndex(system, terminal)] = this.contactNodes(terminal).reduce(
            (sum, node) => sum + residual[unknowns * node],
            0,
          )),
      );
    afterGauss?.();
    for (const { index, first, value, row } of neutral) {
      holdRow(jacobian, index);
      jacobian.values.set(row, first);
      residual[index] = value;
    }
  }

  private findHeatingSlopes(warm: Populations, slopes: Float64Array): void {
    const { system, populations } = this;
    for (let at = 0; at < slopes.length; at += system.unknowns) slopes[at] = 1;
    system.sites.node.forEach((node, site) => {
      if (populations.properties.material[site].insulator) return;
      slopes[system.unknowns * node] = populations.properties.coldness[site];
      for (const carrier of CARRIERS)
        slopes[system.unknowns * node + LEVEL[carrier]] =
          (warm.of[carrier].logDensity[site] - populations.of[carrier].logDensity[site]) / WARMING;
    });
  }

  contactNodes(terminal: number): number[] {
    const { terminals, sites } = this.system;
    return [...new Set(terminals[terminal].boundary.map(({ site }) => sites.node[site]))];
  }

  /** −∂residual/∂s at the last state assembled, when the metals' voltages change by s · `direction` (V). */
  biasForcing(direction: readonly number[], out: Float64Array): void {
    const { nodeCount, links, held, moving, thermalVoltage, unknowns, uses } = this.system;
    const change = (metalEntry: number): number =>
      direction[Math.floor(metalEntry / unknowns) - nodeCount] / thermalVoltage;
    out.fill(0);
    for (const { flow, level, contactHeat } of Object.values(this.transport)) {
      for (let link = links.edgeCount; link < links.count; link++) {
        const [at, rate] = [unknowns * links.nodeA[link], change(unknowns * links.nodeB[link])];
        out[at + level] -= flow.slopes[4 * link + 3] * rate;
        if (uses.heat) out[at + HEAT] += contactHeat[link - links.edgeCount] * rate;
      }
    }
    for (const { index, metal } of held) out[index] = change(metal);
    for (const { index, metal, boundary } of moving)
      out[index] = boundary.kind === 'ohmic' ? 0 : change(metal);
    for (const { index, gradient } of this.constraints) {
      out[index] = 0;
      for (let entry = out.length; entry < gradient.length; entry++)
        out[index] -= gradient[entry] * change(entry);
    }
  }

  /** An island's balance is formed without the flows inside it. */
  private balance(transport: Transport, island: Island): Balance {
    const { nodeCount, links, unknowns } = this.system;
    const { inside, peak } = island;
    const gradient = emptyState(this.system);
    for (let node = 0; node < nodeCount; node++)
      if (inside[node]) addRow(this.jacobian, node, transport.level, 1, gradient);
    for (let link = 0; link < links.count; link++) {
      const outward = inside[links.nodeA[link]] - inside[links.nodeB[link]];
      if (outward !== 0) transport.flow.addGradient(link, outward, gradient);
    }
    return { index: unknowns * peak + transport.level, gradient, transport, island };
  }

  private imbalance({ transport: { flow, level }, island: { inside } }: Balance): number {
    const { nodeCount, links, unknowns } = this.system;
    let sum = 0;
    for (let node = 0; node < nodeCount; node++)
      if (inside[node]) sum += this.residual[unknowns * node + level];
    for (let link = 0; link < links.count; link++)
      sum += (inside[links.nodeA[link]] - inside[links.nodeB[link]]) * flow.values[link];
    return sum;
  }
}
