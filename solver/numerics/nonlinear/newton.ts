import type { Source } from '../../circuit/circuit';
import type { State } from '../../discretisation/state';
import { circuitStart } from '../../discretisation/system';
import { Border } from '../../system/border';
import { CurrentMeter } from '../../system/currents';
import type { AssemblyOptions, Equations } from '../../system/equations';
import { floatingPlates } from '../../system/floating-plates';
import { circuitValues } from '../../system/metals';
import { deviceParts, pinValue } from '../../system/pins';
import { dot } from '../../system/rows';
import type { JacobianSolver, Purpose } from '../../system/solvers/jacobian-solver';
import type { Storage } from '../../system/storage';
import { CONTROLS } from './controls';
import { DeviceStep } from './device-step';
import { LocalSolver } from './local-solver';
import type { Monitor } from './monitor';
import { NewtonProgress } from './newton-progress';

export interface NewtonOptions {
  tolerance?: number;
  storage?: Storage;
  /** Without them the circuit is left out, and every metal stays at its voltage. */
  sources?: readonly Source[];
  /** The guess is good, so try to make one factorisation do. `tangent` is then unreliable. */
  reusesFactors?: boolean;
  /** Lag the mobility to the end. That is slow, but passes folds that a saturated velocity makes in a single cell. */
  isPatient?: boolean;
  /** Lag until the updates are small, and let them grow on the way. A domain of high field then settles where it is stable. */
  relaxes?: boolean;
}

export interface NewtonOutcome {
  converged: boolean;
  iterations: number;
  /** Of those, the ones that needed new factors. */
  factorizations: number;
  /** The update that the last of those gave. The factors of a state so far off give a poor tangent. */
  factorsOffBy?: number;
  /** If it converged, those whose update was above a thermal voltage. Only they grow with the length of a step. */
  rough?: number;
  /** The unknown that changed most in the last update; none if the Jacobian was singular. */
  worst?: number;
}

/**
 * Newton's method on the coupled equations, bordered by those of the circuit.
 *
 * Where a density is far too low, the steep φ there makes the mobility rise with the density, and the exact
 * Jacobian then points the wrong way. That one term is therefore lagged until the updates are small.
 * Once they are smaller still, the last factors serve again.
 */
export class NewtonSolver {
  /** The device itself, and then its copies. */
  readonly devices: DeviceStep[];
  readonly linear: JacobianSolver;
  /** A new object for each set of factors, with the rate of their time step or 0. */
  factorized?: { rate: number };
  /** None if every metal is held and the circuit has nothing else to solve for. */
  private border?: Border;
  private localSolver?: LocalSolver;
  /** The devices' dI_i / dV_j, where their factors were made. */
  private admittance: number[][] = [];

  constructor(
    private readonly equations: Equations,
    meter: CurrentMeter,
    private readonly monitor: Monitor,
  ) {
    const { system, copies } = equations;
    this.devices = [equations, ...copies].map(
      (own, k) =>
        new DeviceStep(own, k === 0 ? meter : new CurrentMeter(own), monitor, system.circuit.pins[k]),
    );
    this.linear = this.devices[0].linear;
  }

  /** Improves `state` in place; the sources must already be applied to the metals that they hold. */
  async solve(state: State, options: NewtonOptions = {}): Promise<NewtonOutcome> {
    const { workspace } = this.equations;
    workspace.takeUp(state);
    const outcome = await this.iterate(options);
    state.set(workspace.state);
    return outcome;
  }

  /** On the workspace's state. */
  private async iterate({
    tolerance = CONTROLS.tolerance,
    storage,
    sources,
    reusesFactors,
    isPatient,
    relaxes,
  }: NewtonOptions): Promise<NewtonOutcome> {
    const { equations, devices, monitor } = this;
    const {
      system,
      workspace: { state },
    } = equations;
    const parts = deviceParts(system, state);
    const { probes } = system.stencils;
    const saturates = system.materials.some(({ models }) => models.includes('velocitySaturation'));
    const progress = new NewtonProgress({
      ...{ tolerance, reusesFactors, isPatient, relaxes, isSteady: !storage },
      lagAbove: probes || relaxes ? CONTROLS.lagLongerAbove : CONTROLS.lagAbove,
      // Where a saturated flow turns round, one update says little of the next. A cheap iteration is then made to be sure.
      trustsRate: (this.linear.isDear && !probes) || !saturates,
    });
    const outcome = (converged: boolean, more?: Partial<NewtonOutcome>): NewtonOutcome => ({
      ...{ converged, iterations: progress.iterations, factorizations: progress.factorizations },
      ...more,
    });
    const local = storage || isPatient ? undefined : this.localSolverIfUseful();
    for (let keep = false; ;) {
      const { last, lagAbove } = progress;
      // A guess is poor only where carriers are scarce, unless a circuit has yet to settle a contact's voltage.
      const isGuess = ++progress.iterations === 1 && local && !probes && !this.border;
      const lagged = isPatient || (isGuess ? local.scarceBelow : last.left > lagAbove);
      if (keep) this.reassemble(state, sources, storage);
      else {
        progress.factorizations++;
        if (!this.factorize(state, sources, { lagged, storage, purpose: 'iteration' })) return outcome(false);
      }
      // Gauss's law is linear in ψ and the densities, and so holds after any step that was not cut short.
      for (const device of devices) device.findStep(last.size < CONTROLS.wholeStepBelow);
      const values = this.stepCircuit(parts, storage);
      if (!values) return outcome(false, { worst: circuitStart(system) });
      if (keep) for (const device of devices) device.rescale();
      local?.remember();
      const { size, index } = devices
        .map((device, k) => device.apply(parts[k], values))
        .reduce((a, b) => (b.size > a.size ? b : a));
      const left = local && size < Infinity ? monitor.time('solves', () => local.settle(lagAbove)) : size;
      await monitor.iterated(size);

      progress.add({ size, left, isLagged: Boolean(lagged), keptFactors: keep });
      const close: boolean =
        progress.isClose && !(keep && local && local.recheck(devices[0].factorizedAt, tolerance) > tolerance);
      const reliable: boolean = !close || monitor.time('solves', () => this.linear.confirm());
      if (close && reliable && size * this.linear.rate < CONTROLS.remainder * tolerance)
        return outcome(true, { factorsOffBy: progress.factorsOffBy, rough: progress.rough });
      if (progress.hasFailed) {
        this.linear.doubt();
        return outcome(false, { worst: index });
      }
      keep =
        reliable && this.mayApproximate(sources, storage) && this.linear.direct && progress.factorsStillServe;
    }
  }

  private localSolverIfUseful(): LocalSolver | undefined {
    const { usesGradients } = this.equations.system.program;
    if (!usesGradients || !this.linear.isDear || this.devices.length > 1) return undefined;
    return (this.localSolver ??= new LocalSolver(this.equations));
  }

  /**
   * Whether old or split factors will do. A circuit's values then have Newton's tolerance and not its square, which
   * is worth it only where factors are dear. Steady states on a load line need the slope of their curve, which a
   * split gives too roughly. Avalanche is never split.
   */
  private mayApproximate(sources: readonly Source[] = [], storage?: Storage): boolean {
    if (!this.border) return true;
    const hasLoadLine = !storage && sources.some((own) => typeof own !== 'number');
    return this.linear.isDear && (!hasLoadLine || this.equations.system.uses.avalanche);
  }

  /** One step with the exact Jacobian. From a solution, it is the linear response to a change of the options. */
  stepOnce(state: State, { storage, sources }: NewtonOptions): boolean {
    const { system, workspace } = this.equations;
    workspace.takeUp(state);
    const parts = deviceParts(system, workspace.state);
    if (!this.factorize(workspace.state, sources, { storage })) return false;
    for (const device of this.devices) device.findStep(false);
    const values = this.stepCircuit(parts, storage);
    if (values) this.devices.forEach((device, k) => device.apply(parts[k], values));
    state.set(workspace.state);
    return values !== undefined;
  }

  /** What follows does not depend on what was solved before. */
  forget(): void {
    for (const device of this.devices) device.forget();
    this.factorized = undefined;
  }

  /** Takes up a state, so that `tangent` and `adjoint` can follow. */
  factorize(
    state: State,
    sources?: readonly Source[],
    { purpose = 'exact', ...options }: AssemblyOptions & { purpose?: Purpose } = {},
  ): boolean {
    const { equations } = this;
    const { system } = equations;
    const border = this.takeUpSources(sources);
    const keepsWeights = (purpose === 'rough' || purpose === 'iteration') && this.linear.isDear;
    if (!this.mayApproximate(sources, options.storage)) purpose = 'exact';
    this.factorized = undefined;

    const floating = floatingPlates(system, sources ?? []);
    const parts = deviceParts(system, state);
    for (const [k, device] of (border ? this.devices : [this.devices[0]]).entries()) {
      device.equations.ramp = equations.ramp;
      const own = {
        ...options,
        keepsWeights,
        storage: options.storage && equations.storageOf(k, options.storage),
      };
      if (!device.factorize(parts[k], border?.free ?? [], k === 0 ? floating : [], purpose, own))
        return false;
    }
    this.admittance = [];
    for (const device of this.devices) device.enterAdmittance(this.admittance);
    if (!this.factorizeBorder(state, options.storage)) return false;
    this.factorized = { rate: options.storage?.rate ?? 0 };
    return true;
  }

  /** Takes up a state for a step with the devices' factors as they are. The same sources must hold their metals. */
  reassemble(state: State, sources?: readonly Source[], storage?: Storage): void {
    const parts = deviceParts(this.equations.system, state);
    this.devices.forEach((device, k) =>
      device.reassemble(parts[k], storage && this.equations.storageOf(k, storage)),
    );
    this.takeUpSources(sources);
    this.factorizeBorder(state, storage);
  }

  private takeUpSources(sources?: readonly Source[]): Border | undefined {
    const { circuit } = this.equations.system;
    const border = sources && (this.border?.sources === sources ? this.border : new Border(circuit, sources));
    return (this.border = border?.free.length ? border : undefined);
  }

  private factorizeBorder(state: State, storage?: Storage): boolean {
    const { border, admittance, equations } = this;
    return (
      !border || border.factorize([storage?.rate ?? 0], [admittance], circuitValues(equations.system, state))
    );
  }

  /** The current that the device and the elements draw from a source with a load line, in the last steady state factorised. */
  drawnFrom(source: number): number {
    const { circuit } = this.equations.system;
    const values = circuitValues(this.equations.system, this.devices[0].factorizedAt);
    // A source of the circuit never holds a metal, so its current has been solved for.
    if (source >= circuit.ports.length) return values[circuit.sourceCurrent(source)];
    values[circuit.sourceCurrent(source)] = 0;
    const currents: number[] = [];
    for (const { unknown, current } of this.devices[0].freePins) currents[unknown] = current.value;
    return this.border!.residual(values, currents)[circuit.ports[source]];
  }

  /** d(state)/ds at the last solution. `direction` holds the rate of each source's value. */
  tangent(direction: readonly number[]): Float64Array {
    const { terminals } = this.equations.system;
    const held = terminals.map((_, k) => (this.border?.freeMetals.includes(k) ? 0 : direction[k]));
    return this.withCircuit(this.respond(held), direction);
  }

  /** The change of the last solution when its boxes gain `supply`, which is laid out like a state. */
  responseTo(supply: Float64Array): Float64Array {
    const response = supply.slice();
    const own = response.subarray(0, this.equations.residual.length);
    this.monitor.time('solves', () => this.linear.solve(own, own));
    return this.withCircuit(response, []);
  }

  /** Completes a change of the device with the circuit's answer to it, and to the rates of the sources. */
  private withCircuit(change: Float64Array, direction: readonly number[]): Float64Array {
    const { border, devices } = this;
    const { system } = this.equations;
    const { circuit } = system;
    if (!border) return change;
    const rhs = circuit.kinds.map(() => 0);
    direction.forEach(
      (rate, source) => (rhs[circuit.sourceCurrent(source)] = circuit.wired[source] ? 0 : rate),
    );
    for (const { unknown, current } of devices[0].freePins) rhs[unknown] -= dot(current.gradient, change);
    const [changes] = border.solve([rhs]);
    deviceParts(system, change).forEach((part, k) => devices[k].followPins(part, changes));
    this.enterCircuit(changes, change);
    return change;
  }

  /** z with Jᵀ z = gradient: a small residual r then changes that functional by −z · r, at fixed voltages. */
  adjoint(gradient: Float64Array): Float64Array {
    const adjoint = new Float64Array(this.equations.residual.length);
    this.monitor.time('solves', () => this.linear.solveTransposed(gradient, adjoint));
    return adjoint;
  }

  /** d(state)/ds when the metals' own voltages change by s · `direction`. */
  respond(direction: readonly number[]): Float64Array {
    return this.devices[0].respond(direction);
  }

  /**
   * Completes the devices' steps with their pins', and gives the state the circuit's other unknowns. These are found
   * whole and not as changes, in which a small new current would be lost beside a large old one.
   * Returns the circuit's values, or nothing if its own elements do not settle.
   */
  stepCircuit(parts: State[], storage?: Storage): number[] | undefined {
    const { border, devices } = this;
    const { system } = this.equations;
    const [state, start] = [parts[0], circuitStart(system)];
    if (!border) {
      state.fill(0, start, start + system.circuit.size);
      return [];
    }
    const base = circuitValues(system, state).fill(0, system.terminals.length);
    const currents: number[] = [];
    devices.forEach(({ freePins, step, equations }, k) => {
      for (const { pin, unknown, current } of freePins) {
        base[unknown] = pinValue(equations.system, parts[k], pin);
        currents[unknown] = current.value + dot(current.gradient, step);
      }
    });
    const changes = border.settle(
      base,
      currents,
      storage && { rate: storage.rate, previous: storage.previous.subarray(start) },
    );
    if (!changes) return undefined;
    for (const device of devices) device.followPins(device.step, changes);
    const values = base.map((value, k) => value + changes[k]);
    this.enterCircuit(values, state);
    return values;
  }

  private enterCircuit(values: readonly number[], into: State): void {
    const { system } = this.equations;
    const own = into.subarray(circuitStart(system)).fill(0, 0, system.circuit.size);
    for (const unknown of this.border!.free)
      if (unknown >= system.terminals.length) own[unknown] = values[unknown];
  }
}
