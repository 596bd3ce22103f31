import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BrowserApp } from '../e2e/support/browser-app';
import { field } from '../e2e/support/editor';
import { expectStatus, openExample } from '../e2e/support/window';
import { median } from './measure';

/** Runs in the page. Each move waits for a new curve; a timer notes how long the window's thread is held meanwhile. */
async function moveSlider(slider: HTMLInputElement) {
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')!.set!;
  const moves: { seconds: number; held: number }[] = [];
  for (let move = 0; move < 16; move++) {
    const before = document.querySelector('.plot .preview')?.getAttribute('d');
    const began = performance.now();
    setValue.call(slider, slider.valueAsNumber + Number(slider.max) / 200);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    let [last, held, shape] = [began, 0, before];
    while (!shape || shape === before) {
      await new Promise((resolve) => setTimeout(resolve, 1));
      held = Math.max(held, performance.now() - last);
      last = performance.now();
      shape = document.querySelector('.plot .preview')?.getAttribute('d');
    }
    moves.push({ seconds: (last - began) / 1000, held: held / 1000 });
  }
  return moves.slice(1);
}

/** The MESFET example in Chromium, while its gate length moves. */
export async function benchWindow() {
  const userData = mkdtempSync(join(tmpdir(), 'bandbend-bench-'));
  const app = await new BrowserApp({ userData, watch: () => undefined }).start();
  try {
    await openExample(app.page, 'GaAs MESFET');
    await expectStatus(app.page, 'Done');
    const moves = await field(app.page, 'gateLength slider').evaluate(moveSlider);
    return {
      curve: median(moves, 'seconds').seconds,
      usualHold: median(moves, 'held').held,
      longestHold: Math.max(...moves.map(({ held }) => held)),
    };
  } finally {
    await app.close();
    rmSync(userData, { recursive: true, force: true });
  }
}
