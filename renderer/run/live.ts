import type { Project } from '../../solver/project/schema';
import { fingerprint, isStale } from '../../solver/project/stored';
import { createStore, onAnyChange } from '../state/create';
import { currentProject, useDocument } from '../state/document';
import { inspect } from '../state/inspection';
import { activeStudy } from '../state/selection';
import { activeRun, cancelRun, dropRun, startRun, storedResultOf, useRun, type ActiveRun } from './store';

/** s. A study that takes longer does not follow edits unless the user asks. */
const LONG_RUN = 30;
/** s for which an outdated run may go on with its first mesh: once it has a whole curve, and at most. */
const PATIENCE = { curve: 1, most: 5 };

interface LiveState {
  /** The user's choice for this document. */
  chosen?: boolean;
  /** The studies whose last run took long. */
  slow: readonly string[];
}

const useLive = createStore<LiveState>({ slow: [] });

/** What is not to be solved unasked: it was just opened, tried or cancelled. */
let settled: { project: Project; study?: string } | undefined;
let scheduled = false;

export function isLive(): boolean {
  const { chosen, slow } = useLive.getState();
  const result = storedResultOf();
  const solid = currentProject().device?.geometry === '3d';
  return (
    chosen ??
    (result !== undefined && result.status !== 'cancelled' && !solid && !slow.includes(result.study))
  );
}

export function toggleLive(): void {
  const chosen = !isLive();
  settled = undefined;
  useLive.setState({ chosen });
  if (!chosen && activeRun()?.live) dropRun();
}

/** Cancels the run, and leaves the edits so far unsolved. */
export function cancelAndSettle(): void {
  settled = { project: currentProject(), study: activeStudy() };
  cancelRun();
}

/** A drag outdates every run at once, so each may show something before it gives way. */
function mayGiveWay({ live, progress }: ActiveRun): boolean {
  const { seconds } = useRun.getState();
  return (
    !live ||
    progress.pass > 1 ||
    seconds > PATIENCE.most ||
    (seconds > PATIENCE.curve && progress.hasWholeCurve())
  );
}

function canSolve(project: Project, study: string): boolean {
  const index = project.studies!.findIndex(({ name }) => name === study);
  const elsewhere = ([section, item]: readonly (string | number)[]): boolean =>
    section === 'parameterStudies' || (section === 'studies' && item !== index);
  return inspect(project).problems.every(({ severity, path }) => severity !== 'error' || elsewhere(path));
}

function follow(): void {
  const [project, study, run] = [currentProject(), activeStudy(), activeRun()];
  if (study === undefined || !isLive()) return;
  if (settled?.project === project && (settled.study ?? study) === study) return;
  if (run && run.study !== study && !run.live) return;
  const current = run?.study === study && fingerprint(run.project, study) === fingerprint(project, study);
  if (!current) {
    const result = storedResultOf(study);
    if (result && !isStale(project, result)) {
      if (run?.live && run.study === study) dropRun();
      return;
    }
    if (!canSolve(project, study) || (run && !mayGiveWay(run))) return;
    void startRun(study, true);
  }
  settled = { project, study };
}

/** Solves the current study again whenever an edit has outdated its curves. */
export function followEdits(): void {
  useDocument.subscribe(({ serial, project }, before) => {
    if (serial !== before.serial) {
      settled = { project };
      useLive.setState({ slow: [] }, true);
    } else if (project !== before.project) {
      settled = undefined;
      // At once, so that the solver works while the window redraws. Other studies may yet change which is current.
      if (project.studies === before.project.studies) follow();
    }
  });
  useRun.subscribe(({ status, study, seconds }, before) => {
    if (before.status !== 'running' || (status !== 'complete' && status !== 'failed')) return;
    const others = useLive.getState().slow.filter((name) => name !== study);
    useLive.setState({ slow: seconds > LONG_RUN ? [...others, study!] : others });
  });
  // Once every store has taken in the change.
  onAnyChange(() => {
    if (scheduled) return;
    scheduled = true;
    queueMicrotask(() => {
      scheduled = false;
      follow();
    });
  });
}
