import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const self = fileURLToPath(import.meta.url);
const solver = join(self, '../../../solver');
const FLAGS = [
  '-O3',
  '--noAssert',
  '--runtime',
  'stub',
  '--enable',
  'simd,threads',
  '--importMemory',
  '--use',
  'abort=',
];
/** A module says whether its memory is shared, so there are two. */
const SHARED = ['--sharedMemory', '--maximumMemory', '65536'];
/** By folder: its modules, with their own flags. */
const MODULES: Record<string, Record<string, string[]>> = {
  linear: { kernelBytes: [], sharedKernelBytes: SHARED },
  equations: { kernelBytes: [] },
};

async function compile(sources: string, name: string, flags: string[]): Promise<string> {
  const { main } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await main(
    ['index.ts', '--baseDir', sources, '--outFile', 'kernels.wasm', ...flags],
    {
      writeFile: (_, contents) => void (binary = contents as Uint8Array),
    },
  );
  if (error) throw new Error(stderr.toString());
  return `export const ${name} = (): Uint8Array<ArrayBuffer> => new Uint8Array([${binary.join(',')}]);\n`;
}

/** Compiles a folder's AssemblyScript into a module that holds its bytes, so that every runtime loads it the same way. */
async function buildFolder(folder: string): Promise<void> {
  const sources = join(solver, folder, 'assembly');
  const target = join(solver, folder, 'kernels.generated.ts');
  const hash = createHash('sha256').update(readFileSync(self));
  hash.update(readFileSync(join(solver, 'linear/assembly/arrays.ts')));
  for (const name of readdirSync(sources).sort()) hash.update(readFileSync(join(sources, name)));
  let text = `// Generated from ./assembly (${hash.digest('hex')}).\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(text)) return;
  for (const [name, flags] of Object.entries(MODULES[folder]))
    text += await compile(sources, name, [...FLAGS, ...flags]);
  writeFileSync(target, text);
}

export async function buildKernels(): Promise<void> {
  for (const folder of Object.keys(MODULES)) await buildFolder(folder);
}

if (process.argv[1] === self) await buildKernels();
