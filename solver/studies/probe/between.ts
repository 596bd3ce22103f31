import type { State } from '../../discretisation/state';
import { biasDistance } from '../../numerics/nonlinear/continuation';
import type { Solution } from '../../numerics/nonlinear/solution';

/** V, by which a bias may miss a line and still lie on it. */
const ON_THE_LINE = 1e-9;

/**
 * A guess at the voltages `point`, from `from` and the nearest known solution that lies straight beyond them.
 * It is closer than the tangent's, and needs no factorisation.
 */
export function guessBetween(
  from: Solution,
  point: readonly number[],
  known: Iterable<Solution>,
): State | undefined {
  const distance = biasDistance(from.bias, point);
  let best: { share: number; state: State } | undefined;
  for (const { bias, state, forced, fold } of known) {
    const share = distance / biasDistance(from.bias, bias);
    if (forced || fold || !(share <= 1 && share > (best?.share ?? 0))) continue;
    const reached = from.bias.map((voltage, k) => voltage + share * (bias[k] - voltage));
    if (biasDistance(reached, point) < ON_THE_LINE) best = { share, state };
  }
  return best && from.state.map((value, k) => value + best.share * (best.state[k] - value));
}
