export { Arena } from './arena';
export { createSolver, directFlops, estimateBytes, roughBytes } from './choice';
export { Crew, useThreads, type ThreadPool } from './crew';
export { SparseLU } from './lu';
export { compiled } from './machine';
export { BlockMatrix } from './matrix';
export { BlockPattern } from './pattern';
export { inScratch, type Address, type Scratch } from './scratch';
export type { LinearSolver, SolverOptions } from './solver';
