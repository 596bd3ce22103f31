// The loops that every Newton iteration runs. `../kernels.ts` declares them for their callers.
export { evaluateDensities, evaluateDrift } from './drift';
export { addElectricFlux, subtractCharge } from './gauss';
export { beginIslands, nextIsland } from './islands';
export { scatterSlopes, scatterValues } from './scatter';
export {
  applyStep,
  combine,
  densityChange,
  injectionLimit,
  predict,
  rescaleStep,
  stepPotential,
  worstUnknown,
} from './steps';
export { setLinks, setNodes, setSites } from './tables';
export {
  addLaplacian,
  findFlowShares,
  findOwners,
  findSinkShares,
  sumDoubt,
  sumFlows,
  sumSinks,
} from './weights';
