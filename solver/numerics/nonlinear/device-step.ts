import type { State } from '../../discretisation/state';
import { emptyState } from '../../discretisation/system';
import type { CurrentMeter } from '../../system/currents';
import type { AssemblyOptions, Equations } from '../../system/equations';
import { heatInflow, sinkIndex } from '../../system/heat-pins';
import { followMetals } from '../../system/metals';
import { pinForcing } from '../../system/pins';
import { dot, type LinearCurrent } from '../../system/rows';
import type { JacobianSolver, Purpose } from '../../system/solvers/jacobian-solver';
import { jacobianSolverFor } from '../../system/solvers/staged-solver';
import type { Storage } from '../../system/storage';
import type { Monitor } from './monitor';
import { applyStep, rescaleStep, restrainIslands } from './update';

/** A pin whose value the circuit decides. */
export interface FreePin {
  pin: number;
  /** Among the circuit's. */
  unknown: number;
  /** What flows in at the last state assembled; its gradient at the last one factorised, and there d(state)/d(the pin's value). */
  current: LinearCurrent;
  response: Float64Array;
}

/** One device's part of an iteration of Newton's method. A circuit may hold several. */
export class DeviceStep {
  readonly linear: JacobianSolver;
  readonly step: Float64Array;
  freePins: FreePin[] = [];
  /** The state at which the factors were made. */
  readonly factorizedAt: State;
  /** The floating plates and the islands' balances that they were made with. */
  private floating: readonly number[] = [];
  private balances: Equations['constraints'] = [];

  /** `unknowns` are the circuit's at this device's pins. */
  constructor(
    readonly equations: Equations,
    private readonly meter: CurrentMeter,
    private readonly monitor: Monitor,
    private readonly unknowns: readonly number[],
  ) {
    this.linear = jacobianSolverFor(equations);
    this.step = equations.workspace.doubles(equations.workspace.state.length);
    this.factorizedAt = equations.workspace.doubles(this.step.length);
  }

  /** `free` are the unknowns that the circuit solves for. */
  factorize(
    state: State,
    free: readonly number[],
    floating: readonly number[],
    purpose: Purpose,
    options: AssemblyOptions & { keepsWeights?: boolean },
  ): boolean {
    const { equations, monitor, unknowns, linear } = this;
    const { system } = equations;
    const pins = [...unknowns.keys()].filter((pin) => free.includes(unknowns[pin]));
    const metals = pins.filter((pin) => pin < system.terminals.length);
    const currents = monitor.time('assembly', () => this.meter.linearize(state, metals, options, floating));
    this.factorizedAt.set(state);
    [this.freePins, this.floating, this.balances] = [[], floating, equations.constraints];
    if (!monitor.factorized(linear, () => linear.factorize(purpose))) return false;
    this.freePins = pins.map((pin, k) => ({
      pin,
      unknown: unknowns[pin],
      current: currents[k] ?? heatInflow(system, pin - system.terminals.length, state, equations.ramp),
      response: this.respond(unknowns.map((_, own) => Number(own === pin))),
    }));
    return true;
  }

  /** Finds the residual and the pins' currents at another state, for a step with the factors as they are. */
  reassemble(state: State, storage?: Storage): void {
    const { equations, freePins } = this;
    const { system } = equations;
    const metals = freePins.map(({ pin }) => pin).filter((pin) => pin < system.terminals.length);
    equations.constraints = this.balances;
    const values = this.monitor.time('assembly', () =>
      this.meter.reread(state, metals, storage, this.floating),
    );
    freePins.forEach(({ pin, current }, k) => {
      current.value =
        values[k] ?? heatInflow(system, pin - system.terminals.length, state, equations.ramp).value;
    });
  }

  /** Adapts the step from those factors to the densities of the moment. */
  rescale(): void {
    rescaleStep(this.equations, this.step, this.factorizedAt);
  }

  forget(): void {
    this.linear.forget();
    this.meter.forget();
  }

  /** d(state)/ds when the pins change by s · `direction`. */
  respond(direction: readonly number[]): Float64Array {
    if (direction.every((rate) => rate === 0)) return emptyState(this.equations.system);
    const response = pinForcing(this.equations, direction);
    const own = response.subarray(0, this.equations.residual.length);
    this.monitor.time('solves', () => this.linear.solve(own, own));
    return response;
  }

  /** Newton's step with every pin held. */
  findStep(gaussHolds: boolean): void {
    const {
      step,
      equations: { residual, workspace },
    } = this;
    this.monitor.time('solves', () =>
      this.linear.approach(residual, step.subarray(0, residual.length), gaussHolds),
    );
    workspace.combine(step, -1, step.fill(0, residual.length), 0, step);
  }

  /** Enters dI_i / dV_j under the circuit's unknowns. */
  enterAdmittance(admittance: number[][]): void {
    for (const { unknown, current } of this.freePins) {
      admittance[unknown] = [];
      for (const other of this.freePins)
        admittance[unknown][other.unknown] = dot(current.gradient, other.response);
    }
  }

  /** Adds to a step what follows from these changes of the circuit's unknowns. */
  followPins(step: Float64Array, changes: readonly number[]): void {
    for (const { unknown, response } of this.freePins)
      this.equations.workspace.combine(step, 1, step, changes[unknown], response);
  }

  /** Changes `state`, which the workspace holds a copy of, or is the workspace's. `values` are the circuit's new ones. */
  apply(state: State, values: readonly number[] = []): ReturnType<typeof applyStep> {
    const { system, workspace } = this.equations;
    restrainIslands(this.equations, this.step);
    const change = applyStep(this.equations, this.step);
    followMetals(system, workspace.state);
    for (const { pin, unknown } of this.freePins)
      if (pin >= system.terminals.length)
        workspace.state[sinkIndex(system, pin - system.terminals.length)] = values[unknown];
    if (state !== workspace.state) state.set(workspace.state);
    return change;
  }
}
