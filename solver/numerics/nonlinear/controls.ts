/** Every tolerance and limit of the nonlinear solvers. Potentials are in thermal voltages. */
export const CONTROLS = {
  /** Newton stops after an update this small. It converges quadratically, so the error is far smaller. */
  tolerance: 1e-5,
  /** With a lagged mobility, the update must be below this share of that. */
  laggedShare: 0.1,
  /** It also stops when the next update, by the rate so far, would be below this share of the tolerance. */
  remainder: 0.3,
  /** No faster rate is believed, for a limit in a mobility may take effect just there. */
  leastContraction: 0.1,
  /** After an update below this, the factors are kept, for as long as updates shrink by the next factor. */
  keepBelow: 0.2,
  keepContraction: 0.35,
  /** After a guess from the last few solutions, they are kept even after updates of this size, if they shrink as fast. */
  thriftyBelow: 6,
  /** Such guesses begin after a step of at most this many factorisations, and go on while one will do. */
  easyEffort: 2,
  /** From charge neutrality, the first step of ψ feels this share of the screening, and so depletes further. */
  firstScreening: 0.2,
  /** The same for the steps between requested points, which only serve as guesses. */
  passingTolerance: 0.15,
  /** Updates that shrink by less than this do not end such a step. On a fold itself, they halve. */
  lingering: 0.5,
  /** Factorisations before a step is cut. */
  iterationLimit: 25,
  /** Iterations in a row without a smaller update, before a step is cut. */
  stallLimit: 8,
  /** Both limits grow by this factor for an iteration that is patient. */
  patience: 4,
  /** An update this many times the smallest so far means divergence. */
  runaway: 8,
  /** Above this update, the mobility's dependence on φ stays out of the Jacobian. */
  lagAbove: 3,
  /** The same where carriers come through barriers, since ∇φ turns about within a cell where they arrive, and in a relaxation. */
  lagLongerAbove: 0.1,
  /** V. With a velocity that falls, a failed step shorter than this is followed by a relaxation. */
  relaxBelow: 0.2,
  /** V. The first steps of those on the way to one point. They differ, so that each tries the domain at other places. */
  relaxingSteps: [0.5, 0.15, 1, 0.3, 0.5, 0.15, 1, 0.3],
  /** V. If a relaxing step fails that is shorter than this, the domain does not come to rest, and Newton's method goes on. */
  shortestRelaxation: 0.05,
  /** If an update above this fails to shrink, that dependence is left out again until they are five times smaller. */
  cyclesAbove: 0.1,
  /** The local solves of scarce carriers. */
  local: {
    /** They follow a step that moved those carriers this many times more than all else, or by a thermal voltage. */
    dominance: 2,
    /** They begin at the nodes that moved by more than this, or than this share of the largest change. */
    nonlinear: 0.3,
    shareOfLargest: 0.1,
    /** They end at this share of that change, or at this share of the change of all else. */
    reduction: 0.05,
    shareOfRest: 0.3,
    iterationLimit: 10,
    /** Beyond this share of the nodes, or this much arithmetic for each node of the mesh, a whole step is cheaper. */
    largestShare: 0.3,
    flopsPerNode: 500,
  },
  /** An update below this has seldom been cut short where the charge matters. */
  wholeStepBelow: 3,
  /** An update below this bends no level enough to matter. */
  bendsAbove: 1e-3,
  /** Beyond this, the forward step of a floating region shrinks to its logarithm. */
  islandStep: 10,
  /** One update lowers a density by at most this factor. */
  densityFloor: 1e-8,
  /** cm⁻³. Injected carriers below this density hardly disturb the potential. */
  mildInjection: 1e14,
  /** In high injection, one step raises ln(np) by at most this. */
  injectionMargin: 4,
  /** If a step changes a dense carrier's ψ − φ by more than this, Poisson's equation predicts ψ. A faint leakage needs that sooner. */
  edgeMovesAbove: { ordinary: 15, faint: 3 },
  /** The tolerance of that prediction. */
  edgeTolerance: 0.3,
  /** A level that changes this many times faster than any potential is not extrapolated. */
  swampedAbove: 100,
  /** V. The first step away from a solution. */
  firstStep: 0.25,
  /** V. Below this step, the fallbacks take over from Newton. */
  smallestStep: 1e-3,
  /** Steps to one requested point. */
  stepLimit: 400,
  /** Fallbacks on the way to one requested point. */
  fallbackLimit: 6,
  /** Iterations on the way to one point, or along a trace, after which a background of pairs is tried. */
  crawlsAfter: 1000,
  background: {
    /** cm⁻³ s⁻¹, but no more than gives this share of a current that is asked for. */
    rate: 1e14,
    shareOfCurrent: 1e-4,
    /** cm⁻³. With an intrinsic density above this, a material makes nearly as many pairs by itself. */
    intrinsicBelow: 1e4,
    /** A current this many times the background's is held while the background changes, and else the voltage is. */
    multiplied: 30,
    /** Changes of ln(rate). */
    firstStride: 12,
    longestStride: 100,
    /** It no longer matters once no unknown follows this share of such a change. */
    spentBelow: 0.02,
    stepLimit: 40,
    /** Iterations for the whole way, and for taking it from one row of a trace, which is otherwise left out. */
    iterationLimit: 4000,
    rowLimit: 50,
  },
  poissonIterationLimit: 120,
  /** A prediction by Poisson's equation is given up after this many iterations without a smaller update. */
  poissonStallLimit: 10,
  descentIterationLimit: 1000,
  bracketIterationLimit: 5000,
  gummelSweepLimit: 60,
  /** s. Pseudo-time starts below any dielectric relaxation time. */
  firstTimeStep: 1e-15,
  timeStepLimit: 120,
  /** With avalanche, a failed step below this share of the voltage hands over to arclength continuation. */
  breakdownStep: 0.03,
  /** Steps along a curve's arc, and the shortest. */
  arcLimit: 1500,
  shortestArc: 1e-5,
  /** Where the current grows as less than this power of the voltage, a step along the arc holds the voltage. */
  gentlePower: 5,
  /** The same after a step along a load line has failed. */
  steepestHeld: 100,
  /** Steps in a row that fail from a loosely solved point, after which it is given up and all are solved in full. */
  missesBeforeReturn: 5,
  /** Leaps in voltage that are tried where no step along the arc will do. */
  leapLimit: 3,
  /** Only a step this short may turn both the voltage and the current back. */
  turningArc: 0.05,
  /** With self-heating, only a step this short may turn the voltage back, so that a runaway's onset is known. */
  foldingArc: 0.1,
  /** Without avalanche, the steps along the arc that are tried before the fallbacks. */
  latchArcLimit: 200,
  /** In a transient: rejected steps in a row, and steps from one row to the next. */
  timeFailureLimit: 25,
  timeStepsBetweenRows: 20000,
};
