// How a figure asks the solver for the points that it needs. `studies/probe` answers.
import type { Row } from './table';

/** By terminal. One that is not named keeps its voltage, or its current if that is what drives it. */
export interface Drive {
  /** V */
  voltages?: Record<string, number>;
  /** A, into the device. They are applied after the voltages. */
  currents?: Record<string, number>;
  /** V. No source of those currents goes beyond this size. */
  voltageLimit?: number;
  /** A. No source of those voltages draws more than this size. */
  currentLimit?: number;
}

/** Values by the name of their column. */
export type Cells = Record<string, number>;

/** A steady state of the study's device, on the study's mesh. */
export interface OperatingPoint {
  /** `V_<terminal>`, `I_<terminal>` and the other columns that a DC study would have. */
  cells: Cells;
  /** `cells` with `frequency`, `G_<i>_<j>` and `C_<i>_<j>`. At 0 Hz G is the exact dI/dV, and there is no C. */
  smallSignal(frequency: number): Promise<Cells>;
}

export interface Probe {
  /**
   * Solves from a row of the study's table, or from an earlier answer; with no drive, at that very point.
   * There is no answer if a limit comes first, or if the solver fails. Await each answer before asking again.
   */
  solve(near: Row | OperatingPoint, drive?: Drive): Promise<OperatingPoint | undefined>;
  /** The likely cause and the fix, if the last question went unanswered for a known reason. */
  readonly whyUnsolved?: string;
}
