// One device of the convergence survey for each kind of difficulty that has a remedy of its own.
import { expect, it } from 'vitest';
import { attempt } from '../support/survey/attempt';
import { surveyDevice } from '../support/survey/devices';

it.each([
  ['a domain of high field that crosses cells', 10730],
  ['a transient with tunnelling at the rim of a contact', 12029],
  ['band-to-band tunnelling that sets in under a Schottky contact', 11363],
  ['a cold breakdown with self-heating', 11362],
  ['a floating buffer in cold silicon carbide', 14226],
  ['a recovery with self-heating in silicon carbide', 12196],
  ['an update that lagged factors understate', 13489],
  ['a lagged iteration that lingers short of a solution', 20410],
  ['an update that its rate foretells wrongly', 10291],
])('finishes %s, with every point solved', async (_, seed) => {
  expect((await attempt(surveyDevice(seed).project)).failure).toBeUndefined();
});
