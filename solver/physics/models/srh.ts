import { carrierConstants, defineModel } from '../model';

export const srh = defineModel({
  label: 'Shockley-Read-Hall recombination',
  equation: 'R = (np − nᵢ²) / (τp (n + nᵢ) + τn (p + nᵢ))',
  source: 'Shockley and Read (1952); Hall (1952)',
  limits: 'One mid-gap level that holds no charge. Lifetimes depend on the process: set your own.',
  onByDefault: true,
  constants: carrierConstants('Lifetime', { label: 'lifetime', unit: 's', sign: 'positive' }),
  build: ({ electronLifetime, holeLifetime }) => ({
    lifetimes: { electron: electronLifetime, hole: holeLifetime },
    recombination(n, p, intrinsic, sum) {
      const rate = 1 / (holeLifetime * (n + intrinsic) + electronLifetime * (p + intrinsic));
      sum.value += rate;
      sum.byElectrons -= rate * rate * holeLifetime;
      sum.byHoles -= rate * rate * electronLifetime;
    },
  }),
});
