import type { RunEvent, RunOptions } from './events';

export class Cancelled extends Error {}
class OutOfIterations extends Error {}

/** ms of computing after which the event loop gets a turn, so that messages go out and Cancel comes in. */
const TURN = 40;

export type Phase = 'mesh' | 'setup' | 'assembly' | 'factors' | 'solves' | 'currents' | 'validity';

/** Counts a run's work, reports it, and stops it on request. */
export class Monitor {
  iterations = 0;
  factorizations = 0;
  flops = 0;
  readonly seconds: Record<Phase, number> = {
    mesh: 0,
    setup: 0,
    assembly: 0,
    factors: 0,
    solves: 0,
    currents: 0,
    validity: 0,
  };
  private lastIteration = Infinity;
  private lastTurn = performance.now();

  constructor(private readonly options: Pick<RunOptions, 'onEvent' | 'signal'> = {}) {}

  report(event: RunEvent): void {
    this.options.onEvent?.(event);
  }

  /** For work on the side: it can be cancelled, but reports nothing. */
  quiet(): Monitor {
    return new Monitor({ signal: this.options.signal });
  }

  time<T>(phase: Phase, work: () => T): T {
    const began = performance.now();
    const outcome = work();
    this.seconds[phase] += (performance.now() - began) / 1000;
    return outcome;
  }

  factorized(solver: { flops: number }, factorize: () => boolean): boolean {
    this.factorizations++;
    const usable = this.time('factors', factorize);
    this.flops += solver.flops;
    return usable;
  }

  async iterated(update: number): Promise<void> {
    this.iterations++;
    if (Number.isFinite(update)) this.report({ type: 'iteration', update });
    await this.pause();
    if (this.iterations > this.lastIteration) throw new OutOfIterations();
  }

  /** Gives the work up, with nothing, once it has taken so many iterations. */
  async within<T>(iterations: number, work: () => Promise<T>): Promise<T | undefined> {
    const outer = this.lastIteration;
    this.lastIteration = Math.min(outer, this.iterations + iterations);
    try {
      return await work();
    } catch (error) {
      if (error instanceof OutOfIterations && this.iterations <= outer) return undefined;
      throw error;
    } finally {
      this.lastIteration = outer;
    }
  }

  /** Waits for other threads, and still hears Cancel. */
  async waitFor<T>(work: Promise<T>): Promise<T> {
    let done = false;
    const settled = work.finally(() => (done = true));
    while (!done && this.options.signal) {
      await Promise.race([settled, new Promise<void>((resolve) => setTimeout(resolve, TURN))]);
      if (!done) await this.pause();
    }
    return settled;
  }

  /** Throws `Cancelled` if the run is to stop. */
  async pause(): Promise<void> {
    if (this.options.signal && performance.now() - this.lastTurn > TURN) {
      await new Promise<void>((resolve) => setTimeout(resolve, 0));
      this.lastTurn = performance.now();
    }
    if (this.options.signal?.aborted) throw new Cancelled();
  }
}
