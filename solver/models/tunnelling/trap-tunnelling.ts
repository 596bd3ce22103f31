import type { Carrier } from '../carrier';
import type { Model } from '../model';
import { CLEAR_OF_METAL, SUPPLY_LEVELS } from '../supply-levels';

function partsOf(carrier: Carrier): Record<string, string> {
  const drop = carrier === 'electron' ? 'electronPhi - electronSupply' : 'holeSupply - holePhi';
  const [lag, gain] = [`${carrier}Lag`, `${carrier}Gain`];
  return {
    // Carriers that drift past a trap are not those that tunnel to it, which come from the dense layer.
    // In equilibrium the slope is that of reverse bias, for the other is singular where Γ is huge.
    [lag]: `if(${drop} > 0 V, 0, (${drop}) / kT)`,
    // Γ. The integral is in t = √(E / kT), down to the trap or the Fermi level, as far as the integrand matters.
    [`${carrier}Reach`]: `sqrt(max(1e-12, min(min(-${carrier}Eta - ${lag}, Eg / (2 * kT)), farthest)))`,
    [gain]: `2 * integral(t, 0, ${carrier}Reach, t * exp(t^2 * (1 - opacity * t)))`,
    // The share of the local density that the trap sees, and the rest.
    [`${carrier}Seen`]: `(1 + ${gain} * exp(${lag})) / (1 + ${gain})`,
    [`${carrier}Unseen`]: `-${gain} * expm1(${lag}) / (1 + ${gain})`,
  };
}

export const trapTunnelling: Model = {
  label: 'Trap-assisted tunnelling',
  equation:
    'Each Shockley-Read-Hall lifetime becomes τ / (1 + Γ), with Γ = ∫₀^ΔE exp(E / kT − 4 √(2m) E^1.5 / (3 q ħ F)) dE / kT, and ΔE the depth of the trap or of the Fermi level, whichever is less',
  source: 'Hurkx, Klaassen and Knuvers (1992)',
  limits:
    'It adds to `srh`, and is as uncertain as the lifetimes. It follows the local field, has no Poole-Frenkel lowering, and does not act on the entries of `traps` or `surfaces`, or within a tunnelling path of a Schottky contact. In a heavily doped silicon junction below about 130 K, it may not converge.',
  onByDefault: false,
  // Measured lifetimes already hold the small gain at an ordinary junction's field.
  whenOff: {
    cause: 'The field is high enough for tunnelling through traps, which is left out.',
    changes: 'recombination',
    needs: 'srh',
    tolerated: 3,
  },
  constants: { trapTunnelMass: { label: 'Mass for tunnelling to traps, in m₀', unit: '', sign: 'positive' } },
  unknowns: SUPPLY_LEVELS,
  where: {
    opacity: '4 * sqrt(2 * trapTunnelMass * m0 * q * kT) * kT / (3 * hbar * F)',
    farthest: '(2 / opacity)^2 + (40 / opacity)^(2 / 3)',
    ...partsOf('electron'),
    ...partsOf('hole'),
    clear: CLEAR_OF_METAL,
    balanced: 'ni^2 * exp(electronLogDegeneracy + holeLogDegeneracy)',
    excess:
      'excessProduct * electronSeen * holeSeen - balanced * (electronUnseen + electronSeen * holeUnseen)',
    wait: 'holeLifetime / (1 + holeGain) * (n * electronSeen + ni) + electronLifetime / (1 + electronGain) * (p * holeSeen + ni)',
    thermal: 'excessProduct / (holeLifetime * (n + ni) + electronLifetime * (p + ni))',
  },
  provides: { recombination: 'if(F > 1 V/cm, clear * (excess / wait - thermal), 0)' },
};
