// A cold or wide-gap junction leaks so little that the smallest error in the tail of a depletion layer swamps its
// leakage, and its breakdown is a wall of a hundred decades. With pairs made everywhere, as by a faint light, it behaves
// like silicon at room temperature. That background only shows the way: it is withdrawn from every solution reported.
import type { Source } from '../../circuit/circuit';
import type { State } from '../../discretisation/state';
import type { System } from '../../discretisation/system';
import { ELEMENTARY_CHARGE } from '../../models/constants';
import { followMetals } from '../../system/metals';
import { remembered } from '../index';
import { CONTROLS } from './controls';
import type { Solvers } from './fallbacks';
import { reportStep, type Solution } from './solution';

const { background: LIMITS } = CONTROLS;

/** Whether some semiconductor makes far fewer pairs by itself than the background would. */
export const leaksFaintly = remembered(({ sites, materials, properties }: System): boolean =>
  properties.intrinsic.some(
    (density, site) => density < LIMITS.intrinsicBelow && !materials[sites.region[site]].insulator,
  ),
);

/** A uniform generation of pairs, which can be added to a solution and taken away again. */
export class Background {
  /** A, if every pair were collected. */
  readonly current: number;
  /** By site, pairs each second at full strength. */
  private readonly pairs: Float64Array;

  /** It stays far below the least current in A that is asked for. */
  constructor(
    private readonly solvers: Solvers,
    asked = Infinity,
  ) {
    const { sites, materials } = solvers.equations.system;
    const volumes = sites.volume.map((own, site) => (materials[sites.region[site]].insulator ? 0 : own));
    const perRate = ELEMENTARY_CHARGE * volumes.reduce((sum, own) => sum + own);
    this.current = Math.min(LIMITS.rate * perRate, LIMITS.shareOfCurrent * Math.abs(asked));
    this.pairs = volumes.map((own) => (own * this.current) / perRate);
  }

  /** ln of the share of its full strength. */
  setLevel(level: number): void {
    const { equations } = this.solvers;
    const pairs = this.pairs.map((own) => own * Math.exp(level));
    for (const { terms } of [equations, ...equations.copies]) terms.array('sites.background').set(pairs);
  }

  /** The state under the same sources with the background on, which it then stays. */
  async addTo({ bias, state }: Solution, sources: Source[]): Promise<State | undefined> {
    let [level, stride] = [-Infinity, LIMITS.firstStride];
    for (let trial = 0, count = 0; count < LIMITS.stepLimit; count++) {
      const next = state.slice();
      if (await this.solve({ bias, state: next }, sources, trial, trial === 0)) {
        if (trial === 0) return next;
        [state, level, stride] = [next, trial, 2 * stride];
      } else stride = level === -Infinity ? 2 * stride : (trial - level) / 3;
      trial = level === -Infinity ? -stride : Math.min(0, level + stride);
    }
    return undefined;
  }

  /** The state under the same sources without the background, which is then off. */
  async removeFrom({ bias, state }: Solution, sources: Source[]): Promise<State | undefined> {
    let [level, stride] = [0, LIMITS.firstStride];
    /** d(state) / d(−level). The densities that the background rules fall in proportion to it. */
    let slope: Float64Array = new Float64Array(state.length);
    for (let count = 0, isSpent = false; count < LIMITS.stepLimit; count++) {
      const [from, next]: State[] = [
        state,
        state.map((value, k) => value + (isSpent ? 0 : stride * slope[k])),
      ];
      followMetals(this.solvers.equations.system, next);
      if (
        !(await this.solve({ bias, state: next }, sources, isSpent ? -Infinity : level - stride, isSpent))
      ) {
        [stride, isSpent] = [stride / 3, false];
        continue;
      }
      if (isSpent) return next;
      slope = next.map((value, k) => (value - from[k]) / stride);
      isSpent = next.every((value, k) => Math.abs(value - from[k]) < LIMITS.spentBelow * stride);
      [state, level, stride] = [next, level - stride, Math.min(2 * stride, LIMITS.longestStride)];
    }
    this.setLevel(-Infinity);
    return undefined;
  }

  private async solve(guess: Solution, sources: Source[], level: number, isLast: boolean): Promise<boolean> {
    this.setLevel(level);
    reportStep(this.solvers, guess);
    const tolerance = isLast ? CONTROLS.tolerance : CONTROLS.passingTolerance;
    return (await this.solvers.newton.solve(guess.state, { sources, tolerance })).converged;
  }
}
