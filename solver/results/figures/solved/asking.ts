import type { Curves, DiodeRoles } from '../context';
import { omit, type FigureKey, type Finding } from '../figures';
import type { Cells, Drive, OperatingPoint, Probe } from '../probe';
import type { Sample } from '../samples';
import { quantity, reader, type Row } from '../table';

/** A point that a figure needs cannot be had. The message is the reason for leaving the figure out. */
export class Unavailable extends Error {}

export async function orOmitted(keys: FigureKey[], find: () => Promise<Finding[]>): Promise<Finding[]> {
  try {
    return await find();
  } catch (error) {
    if (error instanceof Unavailable) return omit(keys, error.message);
    throw error;
  }
}

/** A row of the table, or a point that was solved for a figure and laid out as one. */
export interface Solved extends Sample {
  point?: OperatingPoint;
}

export const rowOf = ({ columns }: Curves, cells: Cells): Row =>
  columns.map(({ name }) => cells[name] ?? NaN);

export async function solveOrGiveUp(
  probe: Probe,
  near: Pick<Solved, 'row' | 'point'>,
  drive?: Drive,
): Promise<OperatingPoint> {
  const point = await probe.solve(near.point ?? near.row, drive);
  if (point) return point;
  const wanted = [
    ...Object.entries(drive?.voltages ?? {}).map(([name, value]) => `V_${name} = ${quantity(value, 'V')}`),
    ...Object.entries(drive?.currents ?? {}).map(([name, value]) => `I_${name} = ${quantity(value, 'A')}`),
  ];
  throw new Unavailable(
    `It needs the solution at ${wanted.join(', ') || 'a row of the table'}, which was not found${probe.whyUnsolved ? `. ${probe.whyUnsolved}` : ': sweep through there to see why.'}`,
  );
}

/** Solves a diode at a forward voltage x or a forward current y, from the terminal that the study drives. */
export class DiodeProbe {
  private readonly driven: string;
  private readonly held: string;
  private readonly sign: number;

  constructor(
    private readonly probe: Probe,
    readonly curves: Curves,
    private readonly roles: DiodeRoles,
  ) {
    const { anode, cathode } = roles;
    const swept = curves.swept.map((name) => name.slice(2)).filter((name) => [anode, cathode].includes(name));
    [this.driven, this.held, this.sign] =
      swept.at(-1) === cathode ? [cathode, anode, -1] : [anode, cathode, 1];
  }

  atVoltage(near: Solved, x: number): Promise<Solved> {
    const other = reader(this.curves, `V_${this.held}`)!(near.row);
    return this.solve(near, { voltages: { [this.driven]: other + this.sign * x } });
  }

  atCurrent(near: Solved, y: number): Promise<Solved> {
    return this.solve(near, { currents: { [this.driven]: this.sign * y } });
  }

  /** The columns of a forward current, for a mark. */
  currentCells(y: number): Cells {
    return { [`I_${this.roles.anode}`]: y, [`I_${this.roles.cathode}`]: -y };
  }

  /** With the small-signal columns in its row. */
  async atFrequency(solved: Solved, frequency: number): Promise<Solved> {
    const point = await solveOrGiveUp(this.probe, solved);
    return { ...solved, row: rowOf(this.curves, await point.smallSignal(frequency)), point };
  }

  private async solve(near: Solved, drive: Drive): Promise<Solved> {
    const { anode, cathode } = this.roles;
    const point = await solveOrGiveUp(this.probe, near, drive);
    const { cells } = point;
    const x = cells[`V_${anode}`] - cells[`V_${cathode}`];
    return { x, y: cells[`I_${anode}`], row: rowOf(this.curves, cells), point };
  }
}
