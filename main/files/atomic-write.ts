import { access, constants, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { describeFileError } from './file-errors';

async function replace(path: string, data: string | Uint8Array): Promise<void> {
  // A link stays a link, and a device or pipe is written to, never replaced.
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  if (old && !old.isFile()) return writeFile(target, data);
  if (old) await (await open(target, 'r+')).close();
  const draft = join(
    dirname(target),
    `.${basename(target).slice(0, 60)}.${Math.random().toString(36).slice(2, 10)}.tmp`,
  );
  try {
    const file = await open(draft, 'wx', old?.mode);
    try {
      await file.writeFile(data);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}

/** Whenever this is interrupted, the file holds either all of its old contents or all of the new. */
export async function writeFileAtomic(path: string, data: string | Uint8Array): Promise<void> {
  try {
    await replace(path, data);
  } catch (error) {
    throw describeFileError(error, 'write', path);
  }
}

/** Fails as `writeFileAtomic` would for a missing or protected place, and changes nothing. */
export async function checkWritable(path: string): Promise<void> {
  try {
    const target = await realpath(path).catch(() => path);
    const old = await stat(target).catch((error) => {
      if (error.code !== 'ENOENT') throw error;
    });
    if (old && !old.isFile() && !old.isDirectory()) return await access(target, constants.W_OK);
    if (old) await (await open(target, 'r+')).close();
    await access(dirname(target), constants.W_OK);
  } catch (error) {
    throw describeFileError(error, 'write', path);
  }
}
