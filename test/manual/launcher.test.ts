// The built command, whose two bundles are read as ASCII and write to their descriptors directly.
import { execFileSync, spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { runCli } from '../../main/cli/program';

const BUILT = 'dist/cli/bandbend.cjs';
const DIODE = 'resources/examples/si-pn-diode.bandbend';

async function fromSource(args: string[]) {
  let out = '';
  const ignore = () => undefined;
  expect(await runCli(args, { data: (text) => void (out += text), message: ignore, progress: ignore })).toBe(
    0,
  );
  return out;
}

it.each([
  ['run', DIODE, '--set', 'baseWidth=3×10⁻² mm'],
  ['check', DIODE, '--set', 'baseWidth=30 µm'],
  ['run', '--help'],
])('%s %s gives what the source gives', async (...args) => {
  const built = execFileSync(process.execPath, [BUILT, ...args], { encoding: 'utf8', stdio: 'pipe' });
  expect(built).not.toBe('');
  expect(built).toBe(await fromSource(args));
});

it.skipIf(process.platform === 'win32')('loses nothing in a full pipe that was set not to wait', async () => {
  const output = await fromSource(['report', DIODE]);
  // Opening the stream makes the pipe non-blocking, and the filler fills it before its reader wakes.
  const filler = 'require("fs").writeSync(process.stdout.fd, " ".repeat(65000))';
  const script = `"$0" --import 'data:text/javascript,import{createRequire as c}from"module";const require=c("/");${filler}' ${BUILT} report ${DIODE} | (sleep 2; cat)`;
  const { stdout } = spawnSync('sh', ['-c', script, process.execPath], { encoding: 'utf8' });
  expect(stdout.trimStart().length).toBeGreaterThan(1000);
  expect(stdout.trimStart()).toBe(output);
});
