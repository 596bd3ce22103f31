import { expect, it } from 'vitest';
import { correctionCode } from '../../../solver/analysis/kernels.generated';
import { compiled, inScratch } from '../../../solver/linear';
import { emptyFlux, scharfetterGummel } from '../../../solver/physics/flux';
import { seededRandom } from '../../support/random';

const withKernels = inScratch<any>(compiled(correctionCode));

it("the bypass of a node is the Scharfetter-Gummel flux from end to end, less each link's own", () => {
  const random = seededRandom(5);
  for (let trial = 0; trial < 200; trial++) {
    const spread = 10 ** (5 * random() - 3.5);
    const [levels, logs] = [0, 30].map((mean) =>
      Float64Array.of(0, 0, 0).map(() => mean + spread * random()),
    );
    const density = logs.map(Math.exp);
    const lengths = Float64Array.of(0.2 + random(), 0.2 + random());
    const flow = (from, to, length) => {
      const [flux, drop] = [emptyFlux(), levels[to] - levels[from]];
      scharfetterGummel(density[from], density[to], logs[to] - logs[from] + drop, drop, flux);
      return flux.value / length;
    };
    const links = [flow(0, 1, lengths[0]), flow(1, 2, lengths[1])];
    const ease = Float64Array.from(links, (value, k) => value / (levels[k + 1] - levels[k]));
    const found = withKernels((kernels, scratch) => {
      const tables = [Int32Array.of(1, 0, 2, 0, 1), Int32Array.of(0, 1, 2), lengths, levels];
      kernels.setTriples(1, 1, ...scratch.putAll(tables));
      return scratch.takeDoubles(kernels.findBypasses(0, 1, ...scratch.putAll([logs, density, ease])), 2);
    });
    const through = flow(0, 2, lengths[0] + lengths[1]);
    const size = Math.max(...[through, ...links].map(Math.abs));
    expect((found[0] - (through - links[0])) / size).toBeCloseTo(0, 9);
    expect((found[1] - (links[1] - through)) / size).toBeCloseTo(0, 9);
  }
});
