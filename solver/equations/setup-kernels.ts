import { compiled, inScratch, type Address } from '../linear';
import { setupCode } from './kernels.generated';

/** The arguments of each are described in `assembly/setup.ts`. */
type Kernel<Result = void> = (...numbersAndAddresses: number[]) => Result;

export const withSetup = inScratch<{
  pickDoubles: Kernel;
  pickInts: Kernel;
  subtract: Kernel;
  interleave: Kernel;
  markNonZero: Kernel;
  listEdges: Kernel<number>;
  scaleByRegion: Kernel;
  findKinds: Kernel<number>;
  findNeutral: Kernel<Address>;
  findLooseSite: Kernel<number>;
}>(compiled(setupCode));
