import { DEVICE_FRAME } from '../../mesh/frame';
import type { SolvedPoint } from '../solve-study';
import type { StudyPlan } from '../study-plan';
import { ErrorIndicator } from './indicators';

/** By row: each terminal's error in amperes, by deferred correction. */
export type Corrections = [row: number, errors: number[]][];

/** A correction costs about two Newton iterations, so a long curve has one for this many points. */
const STRIDE = 6;
/** Up to this many, the points of a curve lie far apart, and each has one. */
const SPARSE = 5;

/** Gathers a second opinion on the error, which sees what both of two meshes get wrong alike. */
export function correctionGatherer(
  { study, bias, device }: StudyPlan,
  into: Corrections,
): (point: SolvedPoint) => void {
  let indicator: ErrorIndicator | undefined;
  return ({ index, solution, simulation }) => {
    const {
      newton,
      circuit,
      equations: { system },
    } = simulation;
    const wanted =
      bias.curveLength <= SPARSE || (bias.curveLength - 1 - (index % bias.curveLength)) % STRIDE === 0;
    const steady =
      (study.type ?? 'dc') === 'dc' &&
      circuit.loads(solution).length === 0 &&
      bias.compliance.every((limit) => limit === undefined);
    if (
      !wanted ||
      !steady ||
      device.dimension === 3 ||
      !newton.factorize(solution.state, [], { purpose: 'rough' })
    )
      return;
    indicator ??= new ErrorIndicator(simulation, DEVICE_FRAME.toWork);
    // Two terminals carry one current.
    const own = system.terminals.length === 2 ? [0] : system.terminals.map((_, terminal) => terminal);
    const errors = indicator
      .evaluate(solution.state, own)
      .map((parts) => Math.abs(parts.reduce((a, b) => a + b, 0)));
    into.push([index, own.length === 1 ? [errors[0], errors[0]] : errors]);
  };
}
