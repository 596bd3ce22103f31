import { biasDistance } from '../../numerics/nonlinear/continuation';
import type { Solution } from '../../numerics/nonlinear/solution';
import { solveUnbiased } from '../../numerics/nonlinear/start';
import type { BiasPlan } from '../../project/sweep';
import { terminalNames } from '../../project/terminals';
import type { Cells, Drive, OperatingPoint, Probe } from '../../results/figures/probe';
import type { Row } from '../../results/figures/table';
import { settableColumns } from '../circuit-plan';
import { Driver } from '../dc';
import { rowValues } from '../row-values';
import type { Simulation } from '../simulation';
import type { StudyPlan } from '../study-plan';
import { lazily } from '../validity/trial';
import { guessBetween } from './between';
import { steadyIndex, type KeptSolutions } from './kept-solutions';
import { smallSignalCells } from './small-signal';

/** V. Beyond any device's breakdown. */
const VOLTAGE_LIMIT = 1e5;
const BELOW_BREAKDOWN = 0.9;
/** V. A shorter way costs less than a new equilibrium. */
const FAR_ABOVE = 3;
/** Iterations. A domain of high field may have no place of rest at some bias, and the curves must not wait for a figure. */
const WITH_A_DOMAIN = 300;
const RESTLESS_DOMAIN =
  'A domain of high field probably jumps from cell to cell there: refine the mesh where the field is highest.';

/** What a probe starts from. */
export interface Probed {
  /** By the place among the requested rows. */
  rows: readonly Row[];
  solutions: KeptSolutions;
}

/** By terminal: the volts or amperes to reach, and the limit on the other. */
export interface Target extends Pick<BiasPlan, 'byCurrent' | 'compliance' | 'floating'> {
  point: number[];
}

/** Solves further points of a study that has been solved, each from the solution nearest to it. */
export class StudyProbe implements Probe {
  readonly reached: { target: Target; solution: Solution }[] = [];
  whyUnsolved?: string;
  private readonly names: string[];
  private readonly settable: string[][];
  readonly simulation: () => Simulation;
  private readonly solutions = new Map<Row | OperatingPoint, Solution>();
  private readonly points = new Map<Solution, OperatingPoint>();

  /** `prepare` is called at the first question, if there is any. */
  constructor(
    protected readonly plan: StudyPlan,
    readonly pass: Probed,
    prepare: () => Simulation,
  ) {
    this.names = terminalNames(plan.device.setup);
    this.settable = settableColumns(this.names, plan.wiring);
    this.simulation = lazily(() => {
      const simulation = prepare();
      // The answers must not depend on which curves this thread has solved.
      simulation.newton.forget();
      return simulation;
    });
  }

  async solve(near: Row | OperatingPoint, drive?: Drive): Promise<OperatingPoint | undefined> {
    this.whyUnsolved = undefined;
    if (drive && !this.canSet(drive)) return undefined;
    const from = this.solutions.get(near) ?? (await this.solutionOfRow(near as Row));
    if (from) this.solutions.set(near, from);
    const solution = from && drive ? await this.reach(from, this.targetOf(from, drive)) : from;
    if (!solution || this.points.has(solution)) return solution && this.points.get(solution);
    const exact = await this.settled(solution);
    const point = exact && this.pointOf(exact);
    if (point) this.points.set(solution, point).set(exact, point);
    return point;
  }

  private canSet({ voltages = {}, currents = {} }: Drive): boolean {
    const wanted = [
      ...Object.keys(voltages).map((name) => `V_${name}`),
      ...Object.keys(currents).map((name) => `I_${name}`),
    ];
    return wanted.every((column) => this.settable.some((own) => own.includes(column)));
  }

  protected settled(solution: Solution): Promise<Solution | undefined> {
    return Promise.resolve(solution);
  }

  protected steadyIndexOf(row: Row): number {
    const index = this.pass.rows.indexOf(row);
    if (index < 0) throw new Error('A figure asked for a point near a row that is not in the table.');
    return this.plan.time ? 0 : steadyIndex(this.plan, index);
  }

  protected nearestKept(row: Row): number {
    const steady = this.steadyIndexOf(row);
    return [...this.pass.solutions.keys()].sort(
      (a, b) => Math.abs(a - steady) - Math.abs(b - steady) || a - b,
    )[0];
  }

  protected async solutionOfRow(row: Row): Promise<Solution | undefined> {
    const { plan, pass, names } = this;
    const steady = this.steadyIndexOf(row);
    const nearest = this.nearestKept(row);
    let solution = pass.solutions.get(nearest);
    if (solution && nearest !== steady && plan.circuit.wired.includes(true))
      return plan.study.type === 'trace'
        ? undefined
        : this.reach(solution, { ...plan.bias, point: plan.bias.points[steady] });
    if (solution && nearest !== steady) {
      // In breakdown only the current tells the points of a trace apart.
      const traced = plan.study.type === 'trace' ? plan.study.contact : undefined;
      const cell = (name: string): number => row[plan.layout.columns.findIndex((own) => own.name === name)];
      const drive = { voltages: {} as Cells, currents: {} as Cells };
      names.forEach((name, k) => {
        if (plan.bias.byCurrent[k] || name === traced) drive.currents[name] = cell(`I_${name}`);
        else drive.voltages[name] = cell(`V_${name}`);
      });
      solution = await this.reach(solution, this.targetOf(solution, drive));
    }
    return solution;
  }

  private targetOf(from: Solution, drive: Drive): Target {
    const { voltages = {}, currents = {}, voltageLimit = VOLTAGE_LIMIT, currentLimit } = drive;
    const { settable, plan } = this;
    const given = (values: Cells, k: number): number | undefined =>
      Object.entries(values).find(([name]) =>
        settable[k].includes(`${values === voltages ? 'V' : 'I'}_${name}`),
      )?.[1];
    const forced = from.bias.map((_, k) => (given(voltages, k) === undefined ? from.forced?.[k] : undefined));
    const wanted = from.bias.map((_, k) => given(currents, k) ?? forced[k]);
    const floating = plan.bias.floating.filter((plate) => wanted[plate] !== undefined);
    const compliance = wanted.map((current, k) => {
      if (floating.includes(k)) return undefined;
      if (given(currents, k) !== undefined) return voltageLimit;
      return current === undefined && given(voltages, k) !== undefined ? currentLimit : undefined;
    });
    const byCurrent = wanted.map((current) => current !== undefined);
    const point = from.bias.map((voltage, k) => wanted[k] ?? given(voltages, k) ?? voltage);
    return { point, byCurrent, compliance, floating };
  }

  /** Voltages are reached from no bias if that is much nearer, or if the way there leads down a breakdown's many decades. */
  private async startFor(from: Solution, { point, byCurrent }: Target): Promise<Solution> {
    const simulation = this.simulation();
    const { uses, circuit } = simulation.equations.system;
    const leaves = (k: number): boolean =>
      from.forced?.[k] !== undefined && Math.abs(point[k]) < BELOW_BREAKDOWN * Math.abs(from.bias[k]);
    const isFar = biasDistance(from.bias, point) > FAR_ABOVE + 2 * Math.max(...point.map(Math.abs));
    const restarts = isFar || (uses.avalanche && point.some((_, k) => leaves(k)));
    if (!restarts || circuit.switches.length > 0 || byCurrent.includes(true)) return from;
    return (await solveUnbiased(simulation)) ?? from;
  }

  protected async reach(from: Solution, target: Target): Promise<Solution | undefined> {
    from = await this.startFor(from, target);
    const forced = target.byCurrent.map((driven, k) => (driven ? from.forced?.[k] : undefined));
    const start = { ...from, forced: forced.some((current) => current !== undefined) ? forced : undefined };
    const simulation = this.simulation();
    const driver = new Driver(simulation, { ...this.plan.bias, ...target });
    const { avalanche, fallingVelocity } = simulation.equations.system.uses;
    const known = [...this.pass.solutions.values(), ...this.reached.map(({ solution }) => solution)];
    // Where a voltage may have several solutions, only the way to it says which is meant.
    const isUnique = !avalanche && !fallingVelocity && !start.fold && !this.plan.time;
    const guess = isUnique ? guessBetween(start, target.point, known) : undefined;
    const limit = fallingVelocity ? WITH_A_DOMAIN : Infinity;
    const outcome = await simulation.monitor.within(limit, () => driver.reach(start, target.point, guess));
    if (!outcome && fallingVelocity) this.whyUnsolved = RESTLESS_DOMAIN;
    if (!outcome || 'reached' in outcome || outcome.limited) return undefined;
    this.reached.push({ target, solution: outcome });
    return outcome;
  }

  private pointOf(solution: Solution): OperatingPoint | undefined {
    const simulation = this.simulation();
    simulation.meter.forget();
    const values = rowValues(simulation, solution);
    if (!values.every(Number.isFinite)) return undefined;
    const columns = this.plan.layout.columns.filter(({ name }) => name !== 'time');
    const cells = Object.fromEntries(values.map((value, k) => [columns[k].name, value]));
    const signals = new Map<number, Cells>();
    const point: OperatingPoint = {
      cells,
      async smallSignal(frequency) {
        if (!signals.has(frequency))
          signals.set(frequency, { ...cells, ...(await smallSignalCells(simulation, solution, frequency)) });
        return signals.get(frequency)!;
      },
    };
    this.solutions.set(point, solution);
    return point;
  }
}
