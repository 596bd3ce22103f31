import { SIGN, type Carrier } from '../physics/carrier';
import { drivingField, fieldAlongCurrent } from '../physics/driving-field';
import { emptyFlux, interfaceEmission, scharfetterGummel, thermionicEmission } from '../physics/flux';
import { EdgeGradient } from './edge-gradient';
import { LinkValues } from './link-values';
import { PlainDrift } from './plain-drift';
import type { Populations } from './populations';
import { LEVEL, WARMING, type State } from './state';
import type { System } from './system';
import type { Workspace } from './workspace';

/** One carrier's flows at a state. Each pass reads the two ends of a link from populations of their own. */
export class Transport {
  /** Particles each second from a to b. */
  readonly flow: LinkValues;
  /** Pairs that the flow creates each second by impact. */
  readonly pairs?: LinkValues;
  /** With self-heating: the flow times its drop in level. */
  readonly jouleHeat?: LinkValues;
  /** By link: flow over the drop in φ, and never zero. It tells where the carrier is scarce. */
  readonly ease: Float64Array;
  /** By edge: at low field, cm²/(V s); and the share of that which is left at the driving field. */
  readonly mobility: Float64Array;
  readonly mobilityRatio: Float64Array;
  /** By contact link: the derivative of its heat by the metal's voltage. */
  readonly contactHeat: Float64Array;
  /** The place of its φ among a node's unknowns. */
  readonly level: number;

  private lagged = false;
  private valuesOnly = false;
  private readonly plain?: PlainDrift;
  private readonly sign: number;
  private readonly gradient: EdgeGradient;
  private readonly saturates: boolean;
  private readonly flux = emptyFlux();
  private readonly field = { value: 0, byElectric: 0, byProduct: 0, byLevel: 0 };
  private readonly response = { value: 1, slope: 0, byLowField: 0 };
  private readonly other = { value: 1, slope: 0, byLowField: 0 };

  /** With a workspace, the populations must be that one's too. */
  constructor(
    private readonly system: System,
    readonly carrier: Carrier,
    workspace?: Workspace,
  ) {
    const { links, uses, materials } = system;
    this.level = LEVEL[carrier];
    this.sign = SIGN[carrier];
    this.flow = new LinkValues(system, carrier, workspace);
    this.pairs = uses.avalanche ? new LinkValues(system, carrier, workspace) : undefined;
    this.jouleHeat = uses.heat ? new LinkValues(system, carrier, workspace) : undefined;
    const doubles = (count: number): Float64Array => workspace?.doubles(count) ?? new Float64Array(count);
    this.ease = doubles(links.count).fill(1e-290);
    this.mobility = doubles(links.driftCount);
    this.mobilityRatio = doubles(links.driftCount).fill(1);
    this.contactHeat = new Float64Array(links.count - links.edgeCount);
    this.plain =
      !workspace || uses.heat || uses.degeneracy || uses.scattering
        ? undefined
        : new PlainDrift(workspace, carrier, this.mobility);
    this.gradient = new EdgeGradient(system, this.level);
    this.saturates = materials.some(({ fieldMobility }) => fieldMobility[carrier]);
  }

  /** Leaves the slopes, and `ease`, meaningless. */
  evaluateValues(state: State, populations: Populations): void {
    this.valuesOnly = true;
    this.pass(state, populations, populations);
    this.valuesOnly = false;
  }

  /** With `lagged`, the fields' dependence on φ is left out of the derivatives: see `NewtonSolver`. */
  evaluate(state: State, lagged: boolean, cold: Populations, warm?: Populations): void {
    this.lagged = lagged;
    if (!warm) return this.pass(state, cold, cold);
    const quantities = this.pairs ? [this.flow, this.pairs] : [this.flow];
    const warmed = [
      [warm, cold],
      [cold, warm],
    ].map(([a, b]) => {
      this.pass(state, a, b);
      return quantities.map(({ values }) => values.slice());
    });
    this.pass(state, cold, cold);
    quantities.forEach(({ values, heatSlopes }, own) => {
      for (let k = 0; k < heatSlopes.length; k++)
        heatSlopes[k] = (warmed[k & 1][own][k >> 1] - values[k >> 1]) / WARMING;
    });
  }

  private pass(state: State, atA: Populations, atB: Populations): void {
    const { driftCount, meshCount, count } = this.system.links;
    const ease = this.valuesOnly ? undefined : this.ease;
    if (this.plain) this.plain.evaluate(atA.of[this.carrier], this.flow, ease);
    else this.evaluateLinks(state, 0, driftCount, atA, atB);
    this.evaluateLinks(state, meshCount, count, atA, atB);
    if (!this.saturates && !this.system.uses.scattering && !this.pairs) return;
    if (this.plain?.saturate(this.flow, this.mobilityRatio, this.lagged, ease)) return;
    this.flow.stencilSlopes.fill(0);
    for (let link = 0; link < driftCount; link++) {
      if (this.system.stencil) this.gradient.load(state, link);
      const byLowField = this.saturates ? this.saturate(state, link, atA, atB) : 0;
      if (this.system.uses.scattering)
        this.addScatteringSlopes(link, this.flow.values[link] + byLowField, atA);
      if (this.pairs) this.ionise(state, link, atA, atB);
    }
  }

  private evaluateLinks(state: State, first: number, end: number, atA: Populations, atB: Populations): void {
    const { ease, flux, sign, level, carrier, mobility } = this;
    const { values, slopes } = this.flow;
    const { unknowns, thermalVoltage, links, uses } = this.system;
    const { driftCount, edgeCount, nodeA, nodeB, siteA, siteB } = links;
    const weight = links.weight[carrier];
    const [ofA, ofB] = [atA.of[carrier], atB.of[carrier]];
    const [coldA, coldB] = [atA.properties.coldness, atB.properties.coldness];
    // Along a rise in temperature the band's step depends on φ, which misleads Newton where a density is far too low.
    const lagsBand = this.lagged && uses.heat && first === 0;
    for (let link = first; link < end; link++) {
      const from = siteA[link];
      const to = siteB[link];
      const coldness = 0.5 * (coldA[from] + (link < edgeCount ? coldB[to] : coldA[from]));
      const levelDrop =
        sign * coldness * (state[unknowns * nodeB[link] + level] - state[unknowns * nodeA[link] + level]);
      // Whatever makes the densities differ, besides the levels, acts as a step in the band edge.
      const bandDrop = ofB.logDensity[to] - ofA.logDensity[from] + levelDrop;
      let scale = weight[link];
      if (link < driftCount) {
        scharfetterGummel(ofA.density[from], ofB.density[to], bandDrop, levelDrop, flux);
        // The two halves of an edge are in series.
        mobility[link] =
          (2 * ofA.mobility[from] * ofB.mobility[to]) / (ofA.mobility[from] + ofB.mobility[to]);
        scale *= (mobility[link] * thermalVoltage) / coldness;
      } else if (link < edgeCount) {
        const [a, b] = [atA.properties.material[from], atB.properties.material[to]];
        const [statesA, statesB] = [a.bands.states[carrier], b.bands.states[carrier]];
        interfaceEmission(
          ofA.density[from] / statesA,
          ofB.density[to] / statesB,
          bandDrop + Math.log(statesA / statesB),
          levelDrop,
          flux,
        );
        scale *= Math.min(a.emission![carrier], b.emission![carrier]);
      } else {
        thermionicEmission(ofA.density[from], Math.exp(ofA.logDensity[from] - levelDrop), levelDrop, flux);
        scale /= Math.sqrt(coldness);
      }
      values[link] = scale * flux.value;
      const signed = sign * scale;
      slopes[4 * link] = signed * flux.byBandA * ofA.slope[from];
      slopes[4 * link + 1] = signed * (flux.byBandA * (coldness - ofA.slope[from]) - coldness * flux.forward);
      slopes[4 * link + 2] = signed * flux.byBandB * ofB.slope[to];
      slopes[4 * link + 3] = signed * (flux.byBandB * (coldness - ofB.slope[to]) + coldness * flux.backward);
      if (lagsBand) {
        slopes[4 * link + 1] = -signed * ofA.slope[from] * flux.forward;
        slopes[4 * link + 3] = signed * ofB.slope[to] * flux.backward;
      }
      ease[link] =
        Math.abs(scale) * (Math.abs(levelDrop) > 1e-9 ? flux.value / levelDrop : flux.forward) + 1e-290;
    }
  }

  /** Scales an edge by its mobility at the driving field, and returns what that adds to ∂flow/∂ln μ₀. */
  private saturate(state: State, link: number, atA: Populations, atB: Populations): number {
    const { links, thermalVoltage, unknowns, uses } = this.system;
    const { response, other, gradient, field, flow } = this;
    const { fieldMobility } = atA.properties.material[links.siteA[link]];
    // By name, for a computed key is slow here.
    const model = this.sign > 0 ? fieldMobility.electron : fieldMobility.hole;
    if (!model) return 0;
    const drop = state[unknowns * links.nodeB[link]] - state[unknowns * links.nodeA[link]];
    if (uses.edgeField) field.value = Math.abs(drop) / links.length[link];
    else drivingField(gradient.electric, gradient.product, gradient.level, field);
    model(this.mobility[link], thermalVoltage * field.value, response);
    if (uses.heat) {
      atB.properties.material[links.siteB[link]].fieldMobility[this.carrier]!(
        this.mobility[link],
        thermalVoltage * field.value,
        other,
      );
      response.value = (response.value + other.value) / 2;
      response.slope = (response.slope + other.slope) / 2;
      response.byLowField = (response.byLowField + other.byLowField) / 2;
    }
    const unsaturated = flow.values[link];
    this.mobilityRatio[link] = response.value;
    flow.values[link] *= response.value;
    if (this.valuesOnly) return 0;
    this.ease[link] *= response.value;
    for (let k = 4 * link; k < 4 * link + 4; k++) flow.slopes[k] *= response.value;
    const byField = unsaturated * response.slope * thermalVoltage;
    if (uses.edgeField) {
      flow.slopes[4 * link] -= (byField * Math.sign(drop)) / links.length[link];
      flow.slopes[4 * link + 2] += (byField * Math.sign(drop)) / links.length[link];
    } else if (atA === atB) gradient.addSlopes(link, field, byField, this.lagged, flow.stencilSlopes);
    return unsaturated * response.byLowField;
  }

  private addScatteringSlopes(link: number, byLogMobility: number, { of }: Populations): void {
    const { siteA, siteB } = this.system.links;
    const { slopes, crossSlopes } = this.flow;
    const own = of[this.carrier];
    const opposite = this.carrier === 'electron' ? of.hole : of.electron;
    for (let end = 0; end < 2; end++) {
      const site = (end ? siteB : siteA)[link];
      const byLogProduct =
        (this.sign * byLogMobility * this.mobility[link] * own.mobilitySlope![site]) /
        (2 * own.mobility[site]);
      slopes[4 * link + 2 * end] += byLogProduct * (own.slope[site] - opposite.slope[site]);
      slopes[4 * link + 2 * end + 1] -= byLogProduct * own.slope[site];
      crossSlopes[2 * link + end] = byLogProduct * opposite.slope[site];
    }
  }

  /** α |J| = (α / F) J · E, and the edges' flows times their drops in ψ add up to J · E in any axes. */
  private ionise(state: State, link: number, atA: Populations, atB: Populations): void {
    const { links, thermalVoltage, unknowns } = this.system;
    const { response, other, gradient, field, flow, level } = this;
    const pairs = this.pairs!;
    const a = unknowns * links.nodeA[link];
    const b = unknowns * links.nodeB[link];
    const drop = state[b] - state[a];
    fieldAlongCurrent(gradient.electric, gradient.product, gradient.level, field);
    const downhill = field.value > 0 && drop * (state[b + level] - state[a + level]) > 0;
    if (!downhill) return pairs.setMultiple(link, flow, 0);
    atA.properties.material[links.siteA[link]].avalanche![this.carrier](
      thermalVoltage * field.value,
      response,
    );
    if (response.value === 0) return pairs.setMultiple(link, flow, 0);
    const atEnd = this.system.uses.heat ? other : response;
    if (atEnd === other)
      atB.properties.material[links.siteB[link]].avalanche![this.carrier](
        thermalVoltage * field.value,
        other,
      );
    const perDrop = (this.sign * (response.value + atEnd.value)) / (2 * field.value);
    const byField =
      ((this.sign * thermalVoltage * (response.slope + atEnd.slope)) / 2 - perDrop) / field.value;
    pairs.setMultiple(link, flow, perDrop * drop);
    pairs.slopes[4 * link] -= perDrop * flow.values[link];
    pairs.slopes[4 * link + 2] += perDrop * flow.values[link];
    gradient.addSlopes(link, field, byField * drop * flow.values[link], this.lagged, pairs.stencilSlopes);
  }
}
