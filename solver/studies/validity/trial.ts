// A model's own formulas, tried on a solution that was found without it.
import type { Expr } from '../../compiler/graph';
import { sourceOf } from '../../compiler/inputs';
import { interpreter } from '../../compiler/interpreter';
import { Physics, type ActiveModel } from '../../compiler/physics';
import type { State } from '../../discretisation/state';
import type { System } from '../../discretisation/system';
import { CM_PER_MICRON } from '../../mesh/mesh';
import type { Carrier } from '../../models/carrier';
import type { Check } from '../../models/model';
import { QUANTITIES, type QuantityName } from '../../models/quantities';
import { MODEL_NAMES, MODELS, type ModelName } from '../../models/registry';

/** One check of one model, on one device. */
export interface Trial {
  model: ModelName;
  check: Check & { advice?: string; mendedBy?: string };
  /** By region: whether the check applies there. */
  applies: boolean[];
}

/** What a formula needs to know of a place. */
export interface Conditions {
  region: number;
  /** ND, NA and the position. No metal is taken to be near. */
  tables: Record<string, number>;
  /** ψ, φn and φp as in a state, and then the unknowns of the active models. */
  unknowns: ArrayLike<number>;
  given?: Record<string, number>;
}

export function conditionsAt({ sites, unknowns }: System, state: State, site: number): Conditions {
  const [first, at] = [unknowns * sites.node[site], 3 * sites.meshNode[site]];
  const { points, dopants } = sites;
  const [x, y, z] = [points[at], points[at + 1], points[at + 2]].map((own) => CM_PER_MICRON * own);
  return {
    region: sites.region[site],
    tables: { ND: dopants.electron[site], NA: dopants.hole[site], x, y, z, metalDistance: 1, metalStep: 0 },
    unknowns: state.subarray(first, first + unknowns),
  };
}

/** The active models and one more, which has no unknowns, in its usual place. Users' models stay last. */
export function physicsWith({ program }: System, key: ModelName): Physics {
  const { choice } = program.physics;
  const rank = (model: ActiveModel): number =>
    model.inputs ? MODEL_NAMES.length : MODEL_NAMES.indexOf(model.key as ModelName);
  const models = [...choice.models, { key, laws: MODELS[key], everywhere: true }];
  return new Physics({ ...choice, models: models.sort((a, b) => rank(a) - rank(b)) });
}

const GIVEN = { F: 'V/cm', mu0: 'cm2/V/s', bending: 'eV', gateLength: 'cm' };

/** A formula of the model or of its check, among the active models. The model's own unknowns are given by name. */
export function formulaOf(
  { program }: System,
  { model, check }: Trial,
  text: string,
  carrier?: Carrier,
  given: Record<string, string> = GIVEN,
): Expr {
  const { where, unknowns = {} } = MODELS[model];
  const owner = { key: model, laws: { where: { ...where, ...check.where }, provides: {} }, everywhere: true };
  const units = Object.fromEntries(Object.entries(unknowns).map(([name, { unit }]) => [name, unit]));
  return program.physics.formula(owner, text, undefined, { carrier, given: { ...given, ...units } });
}

/** What the model would make of a quantity, if it provides that. */
export function lawOf(
  system: System,
  trial: Trial,
  quantity: QuantityName,
  carrier?: Carrier,
): Expr | undefined {
  const text = MODELS[trial.model].provides[quantity];
  return text ? formulaOf(system, trial, text, carrier, QUANTITIES.get(quantity)!.given ?? {}) : undefined;
}

export type Reader = (conditions: Conditions) => number[];

export function readerOf(system: System, roots: Expr[]): Reader {
  const evaluate = interpreter(roots);
  const constants = system.materials.map(() => new Map<string, number>());
  return ({ region, tables, unknowns, given }) =>
    evaluate((input) => {
      const known = constants[region].get(input);
      if (known !== undefined) return known;
      const source = sourceOf(input)!;
      if (source.kind === 'table') return tables[source.name] ?? 0;
      if (source.kind === 'given') return given![source.name];
      if (source.kind === 'unknown') return unknowns[source.unknown] ?? 0;
      const value = source.kind === 'constant' ? system.constantOf(source.name, region) : NaN;
      constants[region].set(input, value);
      return value;
    });
}

/** Made at the first call, for most checks end before they need their formulas. */
export function lazily<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
