import type { State } from '../discretisation/state';
import { userModelsOf } from '../discretisation/user-models/laws';
import { traceCurve } from '../numerics/nonlinear/second-attempt';
import { sourcesOf, type Solution, type Stall } from '../numerics/nonlinear/solution';
import { solveUnbiased } from '../numerics/nonlinear/start';
import type { Problem } from '../project/problem';
import type { TimeRecord } from '../results/figures/time-record';
import type { Storage } from '../system/storage';
import { peakTemperature } from '../system/temperature';
import { admittanceSolverOf } from './ac';
import { responseValues } from './circuit-plan';
import { sweepBias } from './dc';
import { noiseValues } from './noise/columns';
import { rowValues } from './row-values';
import type { Simulation } from './simulation';
import { describeBias, describeRunaway, describeStall, describeUnbiased, type Failure } from './stall';
import type { Driving } from './stall-cause';
import { applyStress } from './stress/apply-stress';
import type { StudyPlan } from './study-plan';
import { solvePeriodic } from './transient/periodic';
import { pulserOf } from './transient/pulses';
import { TimeRun } from './transient/time-run';
import { solveTransient } from './transient/transient';

export interface SolvedPoint {
  /** The row's place among those requested. */
  index: number;
  row: number[];
  solution: Solution;
  simulation: Simulation;
  /** Of a transient: the time of its last row. */
  duration?: number;
}

export interface StudyListener {
  onPoint(point: SolvedPoint): void | Promise<void>;
  onProblem(problem: Problem): void;
  /** Of a transient, before its first row. It is filled as the steps are taken. */
  onRecord?(record: TimeRecord): void;
  /** The curves of a family to solve; by default, all. */
  wants?(curve: number): boolean;
  /** A state to try first for a steady point. */
  guess?(index: number): State | undefined;
}

/** In the arc's scaled plane: fine enough to draw a knee. */
const TRACE_STEP = 1;
/** K. No material's laws were fitted beyond this. */
const HOTTEST = 900;

function drivingOf({ study, time, bias }: StudyPlan): Driving {
  if (study.type === 'trace') return 'trace';
  if (time) return 'time';
  return bias.compliance.some((limit) => limit !== undefined) ? 'limited' : 'sweep';
}

/** Solves a study on one mesh, and hands over each row as it comes. */
export async function solveStudy(
  plan: StudyPlan,
  simulation: Simulation,
  listener: StudyListener,
): Promise<void> {
  const { study, time, frequencies, probeFrequency, pulses, device } = plan;
  const { system } = simulation.equations;
  const path = ['studies', device.setup.studies.indexOf(study)];
  const failed = (failure: Failure): void => listener.onProblem({ severity: 'error', path, ...failure });
  const warned = new Set<string>();
  const warnOnce = (kind: string, message: string): void => {
    if (warned.size < warned.add(kind).size) listener.onProblem({ severity: 'warning', path, message });
  };
  for (const warning of plan.wiring?.warnings ?? []) listener.onProblem(warning);
  if (
    (time || frequencies || pulses) &&
    system.uses.heat &&
    system.materials.some(
      (_, region) =>
        system.constantOf('heatCapacity', region) === 0 &&
        !userModelsOf(device).some(({ target, acts }) => target === 'heatCapacity' && acts[region]),
    )
  ) {
    warnOnce(
      'capacity',
      'A material has no heatCapacity, so its temperature follows the power at once. Give one under "materials".',
    );
  }

  const valuesOf = (solution: Solution, storage?: Storage): number[] => {
    if (system.uses.heat && peakTemperature(system, solution.state) > HOTTEST)
      warnOnce(
        'hot',
        `From ${describeBias(simulation, solution.bias)} the device is above ${HOTTEST} K, where the materials' laws are extrapolated.`,
      );
    return rowValues(simulation, solution, storage);
  };
  const emit = (index: number, solution: Solution, row: number[], duration?: number): void | Promise<void> =>
    row.every(Number.isFinite)
      ? listener.onPoint({ index, row, solution, simulation, duration })
      : failed({
          message: `The currents at ${describeBias(simulation, solution.bias)} are beyond the range of the arithmetic.`,
        });

  for (const problem of plan.stress ? await applyStress(simulation, plan.stress) : []) {
    listener.onProblem(problem);
    if (problem.severity === 'error') return;
  }
  let unsettled: number | undefined;
  const unbiased = await solveUnbiased(simulation, (worst) => (unsettled = worst));
  if (!unbiased) return failed(describeUnbiased(simulation, unsettled));
  const stalled = (stall: Stall, target: readonly number[]): void =>
    failed(
      describeStall(simulation, stall, { driving: drivingOf(plan), target, byCurrent: plan.bias.byCurrent }),
    );
  const noise = study.type === 'ac' && study.noise ? { hooge: study.hooge } : undefined;
  const admittance = frequencies && admittanceSolverOf(simulation);
  const emitInTime: typeof emit = async (index, solution, row, duration) => {
    if (!probeFrequency) return emit(index, solution, row, duration);
    const [{ capacitance, conductance }] = await admittanceSolverOf(simulation).solve(
      solution.state,
      [probeFrequency],
      sourcesOf(solution),
      { occupancy: solution.moment?.occupancy },
    );
    return emit(index, solution, [...row, ...capacitance.flat(), ...conductance.flat()], duration);
  };
  const warnOfRunaway = (solution: Solution): void => {
    const runaway = !warned.has('runaway') && describeRunaway(simulation, solution);
    if (runaway)
      warnOnce('runaway', `${runaway} The rows beyond that point hold the hot state that follows.`);
  };
  // Pulses wait for the end of the sweep, whose continuation they would disturb.
  const toPulse: [index: number, solution: Solution][] = [];

  await sweepBias(simulation, plan.bias, unbiased, {
    failed: stalled,
    wants: listener.wants,
    guess: listener.guess,
    async solved(index, solution, limited) {
      warnOfRunaway(solution);
      if (limited)
        warnOnce(
          'compliance',
          `A source reached its compliance at ${describeBias(simulation, solution.bias)}. Such rows hold the voltage and current reached.`,
        );
      if (time) {
        const warn = (message: string): void => warnOnce(message, message);
        const run = new TimeRun(plan, simulation, solution, {
          ...listener,
          valuesOf,
          emit: emitInTime,
          warn,
          failed,
        });
        if (study.type === 'transient' && study.particles)
          return (await import('./particles/particle-transient')).solveByParticles(run, study.particles);
        return study.type === 'transient' ? solveTransient(run, study) : solvePeriodic(run);
      }
      if (pulses) return void toPulse.push([index, solution]);
      const values = valuesOf(solution);
      if (admittance) {
        const matrices = await admittance.solve(solution.state, frequencies, sourcesOf(solution), { noise });
        for (const [k, own] of matrices.entries()) {
          await emit(index * frequencies.length + k, solution, [
            ...values,
            frequencies[k],
            ...own.capacitance.flat(),
            ...own.conductance.flat(),
            ...responseValues(system.circuit, own),
            ...(own.noise ? noiseValues(own.noise.spectra) : []),
          ]);
        }
      } else await emit(index, solution, values);
      if (study.type !== 'trace') return;
      const terminal = plan.bias.traced!;
      const onPoint = (own: Solution): void | Promise<void> => emit(++index, own, valuesOf(own));
      const goal = {
        terminal,
        voltage: study.to,
        current: Math.sign(study.to) * study.compliance,
        longestStep: TRACE_STEP,
        onPoint,
      };
      const outcome = await traceCurve(simulation, solution, { ...goal, lead: 'voltage' });
      if (!('reached' in outcome)) warnOfRunaway(outcome);
      else
        stalled(
          outcome,
          solution.bias.map((voltage, k) => (k === terminal ? study.to : voltage)),
        );
    },
  });

  if (!pulses || toPulse.length === 0) return;
  const pulseTo = await pulserOf(simulation, plan.bias, pulses, unbiased);
  if ('message' in pulseTo) return failed(pulseTo);
  for (const [index, solution] of toPulse) {
    const currents = await pulseTo(solution.bias);
    simulation.meter.forget();
    if ('message' in currents) failed(currents);
    else await emit(index, solution, [...valuesOf(solution), ...currents]);
  }
}
