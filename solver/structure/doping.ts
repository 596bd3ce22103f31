import { unknownChoice } from '../project/choices';
import { InputError, type ProblemList } from '../project/problem';
import type { Setup } from '../project/schema';
import type { Dopants, Doping, Region, Segment, Space } from './device';
import { AXES, depthAxis, factorsOf, overlap, type Axis, type Factor } from './doping-factors';
import { snap, TOLERANCE } from './geometry';
import { depthProfile, type DepthProfile } from './profiles';
import type { Span } from './regions';

interface Placed extends Record<Axis, Factor> {
  /** The part of the device that it reaches. */
  inDevice: Space;
  /** The only region that it dopes. */
  only?: number;
  graded?: DepthProfile;
  level: number;
  donor: boolean;
  replace?: boolean;
}

const inside = (value: number, span: Span): boolean => value >= span[0] && value <= span[1];
const within = (value: number, [from, to]: Span): boolean =>
  value > from + TOLERANCE && value < to - TOLERANCE;

function sum(
  profiles: readonly (Placed | undefined)[],
  x: number,
  y: number,
  z: number,
  region: number,
  out: Dopants,
): void {
  out.donors = out.acceptors = 0;
  for (const profile of profiles) {
    if (!profile || (profile.only !== undefined && profile.only !== region)) continue;
    if (
      profile.replace &&
      inside(x, profile.x.window) &&
      inside(y, profile.y.window) &&
      inside(z, profile.z.window)
    ) {
      out.donors = out.acceptors = 0;
    }
    const vertical = profile.y.at(y);
    const value = vertical && profile.level * vertical * profile.x.at(x) * profile.z.at(z);
    if (profile.donor) out.donors += value;
    else out.acceptors += value;
  }
}

function edgesOf(profile: Placed, axis: Axis, bounds: Space): number[] {
  return [...new Set([...(profile.replace ? profile[axis].window : []), ...profile[axis].steps])]
    .filter((at) => within(at, bounds[axis]))
    .map(snap);
}

function stepsOf(profile: Placed, bounds: Space): Segment[] {
  const [xs, ys] = (['x', 'y'] as const).map((axis) =>
    profile.replace ? overlap(profile[axis].window, bounds[axis]) : profile.inDevice[axis],
  );
  return [
    ...edgesOf(profile, 'x', bounds).map((at): Segment => [
      [at, ys[0]],
      [at, ys[1]],
    ]),
    ...edgesOf(profile, 'y', bounds).map((at): Segment => [
      [xs[0], at],
      [xs[1], at],
    ]),
  ];
}

function gradingsOf(profile: Placed, bounds: Space): Doping['gradings'] {
  return AXES.flatMap((axis) =>
    profile[axis].gradings.map(({ span, scale }) => ({
      bounds: { ...profile.inDevice, [axis]: overlap(span, bounds[axis]) },
      scale: { x: Infinity, y: Infinity, z: Infinity, [axis]: scale },
    })),
  ).filter((grading) => AXES.every((axis) => grading.bounds[axis][0] < grading.bounds[axis][1]));
}

export function buildDoping(
  setup: Setup,
  device: {
    regions: readonly Region[];
    regionAt(x: number, y: number, z?: number): number;
    bounds: Space;
    dimension: number;
  },
  problems: ProblemList,
): Doping {
  const { regions, bounds, dimension } = device;
  const names = setup.regions.filter(({ etch }) => !etch).map(({ name }) => name);
  const placed: (Placed | undefined)[] = setup.doping.map(() => undefined);

  const place = (index: number): Placed | undefined => {
    const settings = setup.doping[index];
    const path = ['doping', index];
    if (settings.region !== undefined && !names.includes(settings.region)) {
      throw InputError.at([...path, 'region'], unknownChoice('region', settings.region, names));
    }
    const donor = settings.type === 'donor';
    const background = (depth: number): number => {
      const { axis, sign, surface } = depthAxis(settings, dimension);
      const [x, y, z] = AXES.map((own) => {
        const [from, to] = overlap(settings[own] ?? bounds[own], bounds[own]);
        return own === axis ? surface + sign * depth : (from + to) / 2;
      });
      const found = { donors: 0, acceptors: 0 };
      sum(placed, x, y, z, device.regionAt(x, y, z), found);
      return (donor ? 1 : -1) * (found.acceptors - found.donors);
    };
    const graded = depthProfile(settings, background, path);
    const factors = factorsOf(settings, graded, bounds, dimension, path);
    const [x, y, z] = AXES.map((axis) => overlap(factors[axis].support, bounds[axis]));
    if ([x, y, z].some(([from, to]) => from >= to)) {
      problems.warn(path, 'This doping lies outside the device. Move it, or remove it.');
      return undefined;
    }
    const only =
      settings.region === undefined ? undefined : regions.findIndex(({ name }) => name === settings.region);
    const level = graded ? 1 : (settings as { concentration: number }).concentration;
    return { ...factors, inDevice: { x, y, z }, only, graded, level, donor, replace: settings.replace };
  };

  // A junction depth needs its background, so those profiles are placed last.
  for (const last of [false, true]) {
    setup.doping.forEach((settings, index) => {
      if (last === ('junctionDepth' in settings && settings.junctionDepth !== undefined))
        placed[index] = problems.attempt(() => place(index));
    });
  }
  const profiles = placed.filter((profile) => profile !== undefined);
  const middle = (bounds.z[0] + bounds.z[1]) / 2;
  return {
    at: (x, y, region, out, z = middle) => sum(profiles, x, y, z, region, out),
    steps: profiles.flatMap((profile) => stepsOf(profile, bounds)),
    stepsInZ: profiles.flatMap((profile) => edgesOf(profile, 'z', bounds)),
    abrupt: profiles.every((profile) => AXES.every((axis) => profile[axis].gradings.length === 0)),
    gradings: profiles.flatMap((profile) => gradingsOf(profile, bounds)),
    depthProfiles: placed.map((profile) => profile?.graded),
  };
}
