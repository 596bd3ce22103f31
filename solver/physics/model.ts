import type { Bands } from './bands';
import { perCarrier, type Carrier, type PerCarrier } from './carrier';

/** Describes a material constant. The schema, the forms and the reference page follow from it. */
export interface ConstantSpec {
  label: string;
  /** The unit of a bare number; '' for none. */
  unit: string;
  sign?: 'positive' | 'nonNegative';
  /** May be given as three principal values. Models see the first; the mesh weights carry the ratios. */
  tensor?: true;
  /** Stands in when a material gives no value. Only for neutral values, such as "no temperature dependence". */
  fallback?: number;
}

/** The same constant for each carrier, named `electronName` and `holeName`. */
export function carrierConstants<Name extends string>(
  name: Name,
  spec: ConstantSpec,
): Record<`electron${Name}` | `hole${Name}`, ConstantSpec> {
  return {
    [`electron${name}`]: { ...spec, label: `Electron ${spec.label}` },
    [`hole${name}`]: { ...spec, label: `Hole ${spec.label}` },
  } as Record<`electron${Name}` | `hole${Name}`, ConstantSpec>;
}

type Unprefixed<Key> = Key extends `${Carrier}${infer Name}` ? Uncapitalize<Name> : never;

const views = new WeakMap<object, PerCarrier<Record<string, number>>>();

/** One carrier's constants without their prefix. Self-heating builds a model at every site, so they are remembered. */
export function constantsOf<Key extends string>(
  constants: Record<Key, number>,
  carrier: Carrier,
): Record<Unprefixed<Key>, number> {
  let view = views.get(constants);
  if (!view) {
    view = perCarrier((prefix) =>
      Object.fromEntries(
        Object.entries<number>(constants)
          .filter(([key]) => key.startsWith(prefix))
          .map(([key, value]) => [key[prefix.length].toLowerCase() + key.slice(prefix.length + 1), value]),
      ),
    );
    views.set(constants, view);
  }
  return view[carrier] as Record<Unprefixed<Key>, number>;
}

/** A value and its derivative. Hot loops reuse one of these. */
export interface Response {
  value: number;
  slope: number;
}

/** A value with its derivatives by the two densities. */
export interface DensityResponse {
  value: number;
  byElectrons: number;
  byHoles: number;
}

/**
 * Adds a mechanism's coefficient r (cm³/s) to `sum`, where R = r (np − n₀p₀).
 * The caller forms the bracket without cancellation.
 */
export type Recombination = (n: number, p: number, intrinsic: number, sum: DensityResponse) => void;

/** Writes μ / μ₀, its slope by the driving field (V/cm), and its derivative by ln μ₀. */
export type FieldMobility = (lowField: number, field: number, out: Response & { byLowField: number }) => void;

/** Writes how far (eV) a field (V/cm) lowers a carrier's barrier of this height (eV), and the slope by the field. */
export type BarrierLowering = (carrier: Carrier, field: number, height: number, out: Response) => void;

/** What a model changes in a semiconductor. Densities are in cm⁻³, and mobilities in cm²/(V s). */
export interface Effects {
  /** Writes ln γ and its slope, where density = N γ e^η. */
  degeneracy?: (eta: number, out: Response) => void;
  /** eV, at a total doping. */
  narrowing?: (doping: number) => number;
  /** For the dopants that give this carrier: the share that can hold it, and the density at which half of those do. */
  ionisation?: PerCarrier<{ share(dopants: number): number; halfFilled: number }>;
  dopedMobility?: PerCarrier<(undoped: number, doping: number) => number>;
  /** Writes the mobility at a product np, and d ln μ / d ln np. */
  scatteredMobility?: (undoped: number, doped: number, product: number, out: Response) => void;
  fieldMobility?: Partial<PerCarrier<FieldMobility>>;
  /** Says that `fieldMobility` is Caughey and Thomas's, at this velocity (cm/s), for which the solver has a faster loop. */
  saturation?: PerCarrier<{ velocity: number; beta: number }>;
  recombination?: Recombination;
  /** s. Says that `recombination` is that of one mid-gap level, the usual case, for which the solver has a faster loop. */
  lifetimes?: PerCarrier<number>;
  /** Writes the ionisation coefficient α (1/cm) at a field (V/cm), and its slope. */
  avalanche?: PerCarrier<(field: number, out: Response) => void>;
  barrierLowering?: BarrierLowering;
  /** Carriers emitted over a band step for each cm² and second, at η = 0. */
  emission?: PerCarrier<number>;
  /** W/(cm K) and J/(cm³ K). */
  heat?: { conductivity: number; capacity: number };
}

export interface Conditions {
  temperature: number;
  bands: Bands;
  /** Relative. */
  permittivity: number;
}

export interface Model<Constant extends string = string> {
  label: string;
  equation: string;
  source: string;
  limits: string;
  onByDefault: boolean;
  /** It applies to insulators too. */
  inInsulators?: true;
  constants: Record<Constant, ConstantSpec>;
  build(constants: Record<Constant, number>, conditions: Conditions): Effects;
}

/** Lets `build` be checked against the constants that the model declares. */
export function defineModel<Constant extends string>(model: Model<Constant>): Model<Constant> {
  return model;
}
