// Two ways to take the Jacobian apart, whose factorisations need a third and a ninth of the coupled one's flops.
import type { Address } from '../linear';
import { Group } from './split-group';
import { LEVEL, POTENTIAL } from './state';
import type { Workspace } from './workspace';

export interface Split {
  /** In the order of a sweep. The last is a single row. */
  readonly groups: Group[];
  /** Solved once more before the first sweep. */
  readonly opening?: Group;
  /** How far ψ follows each level. The groups' unknown is then what is left of ψ. */
  readonly following?: Float64Array;
  /** Gives the groups their shares. `level` is that of the scarcer carrier. */
  separate(jacobian: Address, level: number): void;
}

/** For a device such as a MESFET: ψ with the plentiful carrier, and then the scarce one, which hardly acts back. */
export function scarceApart(workspace: Workspace): Split {
  const pair = new Group(workspace, 2, LEVEL.hole);
  const scarce = new Group(workspace, 1, LEVEL.hole, workspace.scalarOptions);
  return {
    groups: [pair, scarce],
    separate(jacobian, level) {
      pair.row = scarce.row = level;
      workspace.loops.separateOne(jacobian, level, ...scarce.tables, ...pair.tables);
    },
  };
}

/**
 * For a device such as a forward diode: each unknown by itself. Unlike in Gummel's iteration, ψ follows the levels as
 * charge neutrality would have it, so sweeps converge at high injection too.
 */
export function allApart(workspace: Workspace): Split {
  const potential = new Group(workspace, 1, POTENTIAL, workspace.scalarOptions);
  const carriers = [LEVEL.electron, LEVEL.hole].map((level) => new Group(workspace, 1, level));
  const following = workspace.doubles(2 * workspace.system.nodeCount);
  const tables = [potential, ...carriers].flatMap((group) => group.tables);
  const groups = [...carriers, potential];
  return {
    groups,
    opening: potential,
    following,
    separate(jacobian, level) {
      if (groups[0].row === level) groups.unshift(...groups.splice(1, 1));
      workspace.loops.findFollowing(jacobian, following.byteOffset);
      workspace.loops.separateAll(jacobian, following.byteOffset, ...tables);
    },
  };
}
