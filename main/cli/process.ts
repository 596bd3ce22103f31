import { runProgram, type ProgramBuilder } from './commands';
import { Output } from './streams';

/** Runs this process's command line, and ends the process. */
export async function runProcess(build: ProgramBuilder): Promise<never> {
  const [data, messages] = [new Output('stdout'), new Output('stderr')];
  const code = await runProgram(build, process.argv.slice(2), {
    bundle: __filename,
    data: (text) => data.write(text),
    message: (text) => messages.write(`${text}\n`),
    progress(text) {
      if (messages.columns !== undefined) messages.write(`\x1b[K${text.slice(0, messages.columns - 1)}\r`);
    },
  });
  await data.flushed();
  await messages.flushed();
  // Leaving at once spares the wait for the compiler's threads.
  process.exit(code);
}
