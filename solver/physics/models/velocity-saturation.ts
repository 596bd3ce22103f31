import { perCarrier } from '../carrier';
import { ROOM_TEMPERATURE } from '../constants';
import { carrierConstants, constantsOf, defineModel, type FieldMobility } from '../model';

function saturating({ velocity, beta }: { velocity: number; beta: number }): FieldMobility {
  return (lowField, field, out) => {
    const perField = lowField / velocity;
    const ratio = perField * field;
    // The two usual exponents are spared the slow general power.
    const rise = beta === 2 ? ratio : beta === 1 ? 1 : ratio ** (beta - 1);
    const sum = 1 + rise * ratio;
    out.value = beta === 2 ? 1 / Math.sqrt(sum) : beta === 1 ? 1 / sum : sum ** (-1 / beta);
    out.slope = field > 0 ? (-out.value * rise * perField) / sum : 0;
    out.byLowField = out.slope * field;
  };
}

export const velocitySaturation = defineModel({
  label: 'Velocity saturation',
  equation: 'μ = μ₀ / (1 + (μ₀ F / vsat)^β)^(1/β), with vsat = v₃₀₀ / (1 − A + A T / 300 K)',
  source: 'Caughey and Thomas (1967); temperature law of Quay et al. (2000)',
  limits: 'Local in the field F: no velocity overshoot, which matters below about 0.3 µm of gate length.',
  onByDefault: true,
  constants: {
    ...carrierConstants('SaturationVelocity', {
      label: 'saturation velocity',
      unit: 'cm/s',
      sign: 'positive',
    }),
    ...carrierConstants('SaturationBeta', {
      label: 'saturation sharpness β',
      unit: '',
      sign: 'positive',
      fallback: 2,
    }),
    ...carrierConstants('SaturationA', {
      label: 'saturation temperature coefficient A',
      unit: '',
      sign: 'nonNegative',
      fallback: 0,
    }),
  },
  build(constants, { temperature }) {
    const saturation = perCarrier((carrier) => {
      const own = constantsOf(constants, carrier);
      const slowing = 1 + own.saturationA * (temperature / ROOM_TEMPERATURE - 1);
      return { velocity: own.saturationVelocity / slowing, beta: own.saturationBeta };
    });
    return { saturation, fieldMobility: perCarrier((carrier) => saturating(saturation[carrier])) };
  },
});
