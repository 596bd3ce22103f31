import { CARRIERS, perCarrier, SIGN, type Carrier, type PerCarrier } from '../physics/carrier';
import { SiteProperties } from './sites';
import { HEAT, KELVIN, LEVEL, type State } from './state';
import type { System } from './system';
import type { Workspace } from './workspace';

/** One carrier at each site. Slopes are by σ (ψ − φ). */
export interface Population {
  /** cm⁻³ */
  density: Float64Array;
  logDensity: Float64Array;
  /** Of `logDensity`. */
  slope: Float64Array;
  /** ln γ of Fermi-Dirac statistics. */
  degeneracy: Float64Array;
  /** The density with the carriers that dopants hold. */
  stored: Float64Array;
  storedSlope: Float64Array;
  /** At low field; and d ln μ / d ln np, where carriers scatter each other. */
  mobility: Float64Array;
  mobilitySlope?: Float64Array;
}

/** Everything that depends on one site's unknowns alone. */
export class Populations {
  readonly of: PerCarrier<Population>;
  readonly properties: SiteProperties;
  private readonly response = { value: 0, slope: 0 };

  /** `warming` is added to every temperature, for derivatives. */
  constructor(
    private readonly system: Pick<
      System,
      'sites' | 'materials' | 'properties' | 'unknowns' | 'temperature' | 'uses'
    >,
    private readonly workspace?: Workspace,
    private readonly warming = 0,
  ) {
    const { sites, materials, temperature, uses } = system;
    const properties = (this.properties = uses.heat
      ? new SiteProperties(sites, temperature, materials)
      : system.properties);
    const bySite = (): Float64Array => new Float64Array(sites.count);
    const forKernels = (): Float64Array => workspace?.doubles(sites.count) ?? bySite();
    this.of = perCarrier((carrier) => {
      const density = forKernels();
      const plain = !uses.degeneracy && !uses.ionisation && !uses.heat;
      return {
        density,
        logDensity: forKernels(),
        slope: bySite().fill(1),
        degeneracy: bySite(),
        stored: plain ? density : forKernels(),
        storedSlope: plain ? density : forKernels(),
        mobility: uses.scattering ? bySite() : properties.mobility[carrier],
        mobilitySlope: uses.scattering ? bySite() : undefined,
      };
    });
  }

  /** The workspace, if there is one, takes up the state too. */
  evaluate(state: State): void {
    this.workspace?.takeUp(state);
    if (this.system.uses.heat) this.followTemperature(state);
    for (const carrier of CARRIERS) {
      this.evaluateBoltzmann(state, carrier);
      if (this.of[carrier].stored !== this.of[carrier].density) this.correct(carrier);
    }
    if (this.system.uses.scattering) for (const carrier of CARRIERS) this.scatter(carrier);
  }

  private followTemperature(state: State): void {
    const { sites, materials, unknowns, temperature } = this.system;
    for (let site = 0; site < sites.count; site++) {
      const own = temperature + KELVIN * (state[unknowns * sites.node[site] + HEAT] + this.warming);
      if (own !== this.properties.material[site].temperature)
        this.properties.set(site, materials[sites.region[site]].at(own));
    }
  }

  private evaluateBoltzmann(state: State, carrier: Carrier): void {
    const { density, logDensity } = this.of[carrier];
    if (this.workspace && !this.system.uses.heat)
      return this.workspace.loops.evaluateDensities(
        LEVEL[carrier],
        logDensity.byteOffset,
        density.byteOffset,
      );
    const {
      unknowns,
      sites: { node },
    } = this.system;
    const {
      coldness,
      bandOffset: { [carrier]: offset },
    } = this.properties;
    const [sign, level] = [SIGN[carrier], LEVEL[carrier]];
    for (let site = 0; site < density.length; site++) {
      const at = unknowns * node[site];
      const exponent = sign * coldness[site] * (state[at] - state[at + level]) + offset[site];
      logDensity[site] = exponent;
      density[site] = Math.exp(exponent);
    }
  }

  /** Applies degeneracy, and adds what the dopants hold. */
  private correct(carrier: Carrier): void {
    const { density, logDensity, slope, degeneracy, stored, storedSlope } = this.of[carrier];
    const { response, properties } = this;
    const dopants = this.system.sites.dopants[carrier];
    for (let site = 0; site < density.length; site++) {
      const material = properties.material[site];
      const coldness = properties.coldness[site];
      const activity = density[site];
      slope[site] = coldness;
      if (material.degeneracy) {
        material.degeneracy(logDensity[site] - Math.log(material.bands.states[carrier]), response);
        degeneracy[site] = response.value;
        density[site] = Math.exp((logDensity[site] += response.value));
        slope[site] *= 1 + response.slope;
      }
      stored[site] = density[site];
      storedSlope[site] = density[site] * slope[site];
      const level = material.ionisation?.[carrier];
      if (!level) continue;
      const empty = 1 / (1 + activity / level.halfFilled);
      const held = (dopants[site] * level.share(dopants[site])) / (1 + level.halfFilled / activity);
      stored[site] += held;
      storedSlope[site] += held * empty * coldness;
    }
  }

  private scatter(carrier: Carrier): void {
    const { response, properties, of } = this;
    const { mobility, mobilitySlope } = of[carrier];
    for (let site = 0; site < mobility.length; site++) {
      const { scatteredMobility, undopedMobility } = properties.material[site];
      if (!scatteredMobility) continue;
      scatteredMobility(
        undopedMobility[carrier],
        properties.mobility[carrier][site],
        of.electron.density[site] * of.hole.density[site],
        response,
      );
      mobility[site] = response.value;
      mobilitySlope![site] = response.slope;
    }
  }
}
