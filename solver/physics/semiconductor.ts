import { BAND_CONSTANTS, bandsAt, gapForIntrinsicDensity } from './bands';
import { perCarrier, type PerCarrier } from './carrier';
import { temperatureFactor } from './constants';
import type { Material } from './library';
import type {
  BarrierLowering,
  Conditions,
  ConstantSpec,
  Effects,
  FieldMobility,
  Recombination,
} from './model';
import { DIELECTRIC_CONSTANTS, MODEL_NAMES, MODELS, TRANSPORT_CONSTANTS, type ModelName } from './registry';

export type ModelSwitches = Partial<Record<ModelName, boolean>>;

/**
 * A material at one temperature, with the chosen models. Tensors stand as their first principal value.
 * Of an insulator, only the permittivity and `heat` have a meaning.
 */
export interface Semiconductor
  extends Conditions, Omit<Effects, 'recombination' | 'barrierLowering' | 'fieldMobility'> {
  insulator: boolean;
  undopedMobility: PerCarrier<number>;
  /** cm²/(V s), at a total doping in cm⁻³. */
  lowFieldMobility: PerCarrier<(doping: number) => number>;
  fieldMobility: Partial<PerCarrier<FieldMobility>>;
  recombination: Recombination[];
  barrierLowering: BarrierLowering[];
  /** Models that are on, but left out here because the material lacks these constants. */
  lacking: { model: ModelName; constants: string[] }[];
  /** The same at another temperature. */
  at(temperature: number): Semiconductor;
}

/** One value of a material constant, if the material has it. */
export function constantOf(material: Material, key: string): number | undefined {
  const value = material.constants[key];
  return typeof value === 'object' ? value[0] : value;
}

function readConstants<Key extends string>(
  material: Material,
  specs: Record<Key, ConstantSpec>,
): { values: Record<Key, number>; missing: Key[] } {
  const keys = Object.keys(specs) as Key[];
  const values = Object.fromEntries(
    keys.map((key) => [key, constantOf(material, key) ?? specs[key].fallback ?? NaN]),
  ) as Record<Key, number>;
  return { values, missing: keys.filter((key) => Number.isNaN(values[key])) };
}

const ESSENTIAL = { ...DIELECTRIC_CONSTANTS, ...BAND_CONSTANTS, ...TRANSPORT_CONSTANTS };

/** The constants that no material of its kind can do without, and this one lacks. */
export function missingEssentials(material: Material): string[] {
  if (material.insulator) return readConstants(material, DIELECTRIC_CONSTANTS).missing;
  const hasGap = constantOf(material, 'intrinsicDensity') !== undefined;
  return readConstants(material, ESSENTIAL).missing.filter((key) => !(key === 'bandGap' && hasGap));
}

export function semiconductorAt(
  material: Material,
  temperature: number,
  switches: ModelSwitches,
): Semiconductor {
  const { values } = readConstants(material, ESSENTIAL);
  const intrinsic = constantOf(material, 'intrinsicDensity');
  if (intrinsic !== undefined)
    values.bandGap = gapForIntrinsicDensity(intrinsic, values.electronStates, values.holeStates);
  const insulator = Boolean(material.insulator);
  const chosen = MODEL_NAMES.filter(
    (name) => (switches[name] ?? MODELS[name].onByDefault) && (!insulator || MODELS[name].inInsulators),
  ).map((name) => ({
    name,
    ...readConstants(material, MODELS[name].constants),
  }));
  const lacking = chosen
    .filter(({ missing }) => missing.length > 0)
    .map(({ name, missing }) => ({ model: name, constants: missing }));
  const usable = chosen.filter(({ missing }) => missing.length === 0);
  // The effects of models that ignore the conditions serve every temperature.
  const unconditional: Effects[] = [];

  const at = (temperature: number): Semiconductor => {
    const undopedMobility = {
      electron: values.electronMobility * temperatureFactor(temperature, values.electronMobilityExponent),
      hole: values.holeMobility * temperatureFactor(temperature, values.holeMobilityExponent),
    };
    const own: Semiconductor = {
      temperature,
      bands: bandsAt(values, temperature),
      permittivity: values.permittivity,
      insulator,
      undopedMobility,
      lowFieldMobility: perCarrier(
        (carrier) => (doping) =>
          own.dopedMobility?.[carrier](undopedMobility[carrier], doping) ?? undopedMobility[carrier],
      ),
      fieldMobility: {},
      recombination: [],
      barrierLowering: [],
      lacking,
      at,
    };
    for (let k = 0; k < usable.length; k++) {
      const { build } = MODELS[usable[k].name];
      const effects = unconditional[k] ?? build(usable[k].values, own);
      if (build.length < 2) unconditional[k] = effects;
      // These three add up; any other effect has one model.
      if (effects.recombination) {
        own.recombination.push(effects.recombination);
        own.lifetimes ??= effects.lifetimes;
      } else if (effects.barrierLowering) own.barrierLowering.push(effects.barrierLowering);
      else if (effects.fieldMobility) {
        Object.assign(own.fieldMobility, effects.fieldMobility);
        own.saturation = effects.saturation;
      } else Object.assign(own, effects);
    }
    return own;
  };
  return at(temperature);
}
