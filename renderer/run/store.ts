import type { RunEvent } from '../../solver/analysis/events';
import type { PlotSource } from '../../solver/formats/plot/series';
import { InputError, type Problem } from '../../solver/project/problem';
import type { StudyResult } from '../../solver/project/result';
import type { Project } from '../../solver/project/schema';
import type { StoredResult } from '../../solver/project/schema/results';
import { toStored, withResult } from '../../solver/project/stored';
import { SUPERSEDED } from '../../solver/service/lane';
import { host } from '../host';
import { createStore } from '../state/create';
import { currentProject, useDocument } from '../state/document';
import { activeStudy } from '../state/selection';
import { curveLength, overlayCurves } from './overlay';
import { RunProgress, type Iteration } from './progress';

interface RunState {
  status: 'idle' | 'running' | StudyResult['status'];
  study?: string;
  /** The curves so far on the final mesh, while it runs. */
  arriving?: StoredResult;
  /** Curves from a coarser mesh, while it runs. They are only drawn, and never kept or exported. */
  preview?: StoredResult & Pick<PlotSource['table'], 'outdated'>;
  solved: number;
  points: number;
  nodes: number;
  seconds: number;
  /** Counts the meshes of a run that refines to a tolerance. */
  pass?: number;
  coarse?: boolean;
  /** By column, the largest relative error. */
  estimatedErrors?: Record<string, number>;
  /** The latest few hundred. */
  iterations: Iteration[];
  step?: RunProgress['step'];
  /** Why a run gave no result. */
  problems: Problem[];
}

export interface ActiveRun {
  project: Project;
  study?: string;
  /** It was started by an edit. */
  live: boolean;
  progress: RunProgress;
  controller: AbortController;
}

/** ms between redraws during a run. */
const REFRESH = 120;
/** s for which the last curves stay in live mode, each until its successor is whole. */
const HOLD = 0.7;

const idle: RunState = {
  status: 'idle',
  solved: 0,
  points: 0,
  nodes: 0,
  seconds: 0,
  iterations: [],
  problems: [],
};
export const useRun = createStore(idle);
export const useRunOptions = createStore({ estimate: true });

let active: ActiveRun | undefined;

export const activeRun = (): ActiveRun | undefined => active;
export const isRunning = (): boolean => useRun.getState().status === 'running';
export const cancelRun = (): void => active?.controller.abort();

/** Stops the run, and keeps nothing of it. */
export function dropRun(): void {
  cancelRun();
  active = undefined;
  useRun.setState(idle, true);
}

export function problemsOf(error: Error): Problem[] {
  return error instanceof InputError
    ? error.problems
    : [{ severity: 'error', path: [], message: error.message }];
}

function counts({ project, progress }: ActiveRun, { rows, nodes, seconds }: StudyResult): Partial<RunState> {
  const { points, step, iterations, pass } = progress;
  const refines = project.mesh && 'tolerance' in project.mesh;
  return {
    solved: rows.length,
    points,
    nodes,
    seconds,
    step,
    iterations: [...iterations],
    pass: refines ? pass : undefined,
  };
}

/** A table that has not changed stays the same object, so that its plot is not built again. */
function curvesOf({ project, progress, live }: ActiveRun, current: StudyResult): Partial<RunState> {
  const { earlier, coarse } = progress;
  const keep = (old: StoredResult | undefined, { rows }: StudyResult): StoredResult | undefined =>
    old?.rows.length === rows.length && old.rows.every((row, k) => row === rows[k]) ? old : undefined;
  const { preview, arriving } = useRun.getState();
  const begun = current.rows.length > 0;
  const rough = earlier ?? (coarse && begun && (!live || current.seconds > HOLD) ? current : undefined);
  return {
    coarse,
    preview: rough ? (keep(preview, rough) ?? toStored(project, rough)) : preview,
    arriving: !coarse && begun ? (keep(arriving, current) ?? toStored(project, current)) : undefined,
  };
}

/** In live mode, draws each curve of the first mesh the moment that it is whole, among the others that were shown. */
function curveReplacer(run: ActiveRun, shown: StoredResult): () => void {
  const length = curveLength(shown);
  let solved = 0;
  return () => {
    if (active !== run || run.progress.pass > 1 || !run.progress.coarse || ++solved % length !== 0) return;
    const current = run.progress.current();
    const rows = current.seconds <= HOLD && overlayCurves(shown, current);
    if (!rows) return;
    const fresh = new Set(current.rows);
    const outdated = rows.map((row) => !fresh.has(row));
    useRun.setState({ preview: { ...toStored(run.project, { ...current, rows }), outdated } });
  };
}

function finish(run: ActiveRun, result: StudyResult, refused: boolean): void {
  const { project, live } = run;
  // A run that solved nothing leaves the earlier curves, and so does a live one that was stopped.
  const kept = result.rows.length > 0 && !(live && result.status === 'cancelled');
  if (kept)
    useDocument.setState(({ results }) => ({ results: withResult(results, toStored(project, result)) }));
  if (active !== run) return;
  active = undefined;
  useRun.setState(
    {
      ...idle,
      ...counts(run, result),
      study: run.study,
      status: live && refused ? 'idle' : result.status,
      estimatedErrors: result.estimatedErrors,
      problems: result.rows.length > 0 ? [] : result.problems,
    },
    true,
  );
}

/** Solves a study of the project as it is now. A run in progress is abandoned. */
export async function startRun(study = activeStudy(), live = false): Promise<void> {
  active?.controller.abort(live ? SUPERSEDED : undefined);
  const project = currentProject();
  const progress = new RunProgress(project, study);
  const run = (active = { project, study, live, progress, controller: new AbortController() });
  const publish = (): void => {
    const current = progress.current();
    if (active === run) useRun.setState({ ...counts(run, current), ...curvesOf(run, current) });
  };
  const shown = live ? (previewOf(study) ?? storedResultOf(study)) : undefined;
  const replaceCurve = shown && curveReplacer(run, shown);
  const onEvent = (event: RunEvent): void => {
    progress.add(event);
    if (event.type === 'started') publish();
    if (event.type === 'row') replaceCurve?.();
  };

  const before = useRun.getState();
  const held = live && before.study === study && { preview: before.preview, iterations: before.iterations };
  useRun.setState({ ...idle, ...held, status: 'running', study }, true);
  const timer = setInterval(publish, REFRESH);
  const estimate = useRunOptions.getState().estimate || undefined;
  let refused = false;
  const result = await host
    .request('run', { project, study, estimate, live }, { onEvent, signal: run.controller.signal })
    .catch((error: Error): StudyResult => {
      refused = error instanceof InputError;
      const current = progress.current();
      return { ...current, status: 'failed', problems: [...problemsOf(error), ...current.problems] };
    });
  clearInterval(timer);
  if (active === run) finish(run, result, refused);
}

useDocument.subscribe(({ serial, project }, before) => {
  if (serial !== before.serial) dropRun();
  else if (project !== before.project && useRun.getState().problems.length > 0)
    useRun.setState({ problems: [] });
});

export const storedResultOf = (study = activeStudy()): StoredResult | undefined =>
  useDocument.getState().results.find((own) => own.study === study);

/** A study's curves: those that are arriving on the final mesh, or else the latest. */
export function resultOf(study = activeStudy()): StoredResult | undefined {
  const { arriving } = useRun.getState();
  return arriving && arriving.study === study ? arriving : storedResultOf(study);
}

export function previewOf(study = activeStudy()): StoredResult | undefined {
  const { preview } = useRun.getState();
  return preview?.study === study ? preview : undefined;
}
