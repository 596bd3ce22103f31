import { derivative, through } from '../../compiler/derivative';
import { fourthPower, min } from '../../compiler/functions';
import {
  and,
  add,
  div,
  less,
  mul,
  neg,
  number,
  ONE,
  select,
  sqrt,
  sub,
  withPartials,
  ZERO,
  type Expr,
} from '../../compiler/graph';
import type { Physics, PhysicsChoice } from '../../compiler/physics';
import type { Carrier } from '../../models/carrier';

/** |∇ψ|², ∇ψ · ∇φ and |∇φ|² of one carrier on an edge. */
export interface Gradients {
  electric: Expr;
  product: Expr;
  level: Expr;
}

/** Squared gradients below this count as none. */
const isPresent = (square: Expr): Expr => less(number(1e-20), square);

/**
 * The field that saturates a carrier's velocity: |∇φ|, which is the field itself where carriers drift, ignores a
 * field across the current, and is the same in any axes. Diffusion does not heat carriers, so F stays below
 * √2 |∇ψ|, and falls with the sine of the angle between them where carriers climb a barrier.
 */
export function drivingField({ electric, product, level }: Gradients): Expr {
  const square = select(less(electric, level), mul(electric, sub(number(2), div(electric, level))), level);
  const sineSquared = select(
    less(product, ZERO),
    sub(ONE, div(mul(product, product), mul(electric, level))),
    ONE,
  );
  const drives = and(and(isPresent(level), isPresent(electric)), less(number(1e-12), sineSquared));
  return through(select(drives, sqrt(mul(square, sineSquared)), ZERO), [electric, product, level]);
}

/** The part of the electric field that lies along the current; 0 where carriers climb or rest. */
export function fieldAlongCurrent({ product, level }: Gradients): Expr {
  const runsDownhill = and(isPresent(level), less(ZERO, product));
  return through(select(runsDownhill, div(product, sqrt(level)), ZERO), [product, level]);
}

/**
 * The weight of the squared field across the current. It keeps |d ln F / dθ| below 1.5 as the current turns. With far
 * less, a gate's field makes F leap, and Newton's method stalls at the edge of the depletion layer.
 */
const ACROSS = 0.1;

/**
 * The law holds in full from |∇φ| = F / EARLY on. While it is phased in, the velocity hardly depends on |∇φ|, which
 * leaves no diffusion. Drifting carriers must stay clear of that range, or a domain of high field has many solutions.
 */
const EARLY = 1.25;

/**
 * The mobility under a law whose velocity falls as the field rises. That would make diffusion negative if the field
 * were |∇φ|, so the law is taken at the electric field along the current, and phased in as |∇φ| rises to that field.
 * The flow then always grows with |∇φ|, and a built-in field heats nothing.
 */
export function fallingMobility(gradients: Gradients, lowField: Expr, lawAt: (field: Expr) => Expr): Expr {
  const { electric, product, level } = gradients;
  const driving = drivingField(gradients);
  const along = div(mul(product, product), level);
  const square = add(mul(number(1 - ACROSS), along), mul(number(ACROSS), electric));
  const drives = less(ZERO, driving);
  const field = through(select(drives, sqrt(square), ZERO), [electric, product, level]);
  // In fourth powers, a carrier keeps its low-field mobility until it nears the law's velocity.
  const drift = min(fourthPower(div(mul(number(EARLY), driving), field)), ONE);
  const [share, atField] = [mul(drift, sub(number(2), drift)), lawAt(field)];
  const excess = sub(fourthPower(div(lowField, atField)), ONE);
  const slowed = div(lowField, sqrt(sqrt(add(ONE, mul(excess, share)))));
  // Where the low-field mobility is poor, the law may lie above it.
  const hastened = add(lowField, mul(sub(atField, lowField), share));
  return select(drives, select(less(atField, lowField), slowed, hastened), lowField);
}

/**
 * The same law, but where `lagged` holds, its derivatives take a falling velocity as level. A cell in that range is
 * unstable by itself, so the exact Jacobian is nearly singular whenever a domain of high field enters or leaves one.
 */
export const withLaggedFall =
  (lawAt: (field: Expr) => Expr, lagged: Expr) =>
  (field: Expr): Expr => {
    const variable = withPartials(field, [[field, ONE]]);
    const mobility = lawAt(variable);
    const [slope, level] = [derivative(mobility, variable), neg(div(mobility, field))];
    const added = select(and(lagged, less(slope, level)), sub(level, slope), ZERO);
    return withPartials(mobility, [
      [mobility, ONE],
      [field, added],
    ]);
  };

/** The active models under which a carrier's velocity falls as the field rises. */
export const fallingModels = ({ choice }: Physics, carrier: Carrier): PhysicsChoice['models'] =>
  choice.models.filter(({ laws }) => laws.velocityFalls && (laws.carrier ?? carrier) === carrier);

/** The mobility under the active laws, which `lawAt` gives at a field. */
export function mobilityUnder(
  physics: Physics,
  carrier: Carrier,
  gradients: Gradients,
  lowField: Expr,
  lawAt: (field: Expr) => Expr,
): Expr {
  return fallingModels(physics, carrier).reduce(
    (elsewhere, model) => physics.within(model, fallingMobility(gradients, lowField, lawAt), elsewhere),
    lawAt(drivingField(gradients)),
  );
}
