import { describe, expect, test } from 'vitest';
import { cellularNoise } from 'webgpu-random';
import { filled, inShader, largestGap, moved, points, sameInShader } from '../support/noise.js';

const RELEASE = import.meta.env.MODE === 'release';

const NORMS = {
  euclidean: (x, y, z) => Math.sqrt(x * x + y * y + z * z),
  manhattan: (x, y, z) => Math.abs(x) + Math.abs(y) + Math.abs(z),
  chebyshev: (x, y, z) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)),
};
const between = (metric, a, b) =>
  NORMS[metric](a[0] - b[0], a[1] - b[1], (a[2] ?? 0) - (b[2] ?? 0));
/** A position is cut to 2^-17 on each axis, and so is the result. */
const ERROR = 2 ** -15;

const grid = (count, size) =>
  Array.from({ length: count ** size }, (_, i) =>
    Array.from({ length: size }, (_, axis) => Math.floor(i / count ** axis) % count),
  );

/** A field that tiles, and a function that lists all its sites around a position, nearest first. */
function world(size, metric, jitter) {
  const period = size === 2 ? 16 : 7;
  const settings = { seed: 9, period, jitter, metric };
  // At no jitter, `nearest` tells which cell of the grid a site is in.
  const [cells, regular] = [jitter, 0].map((each) =>
    cellularNoise({ seed: 9, period, jitter: each }),
  );
  const sites = new Map();
  for (const at of grid(3 * period, size)) {
    const { id, center } = cells.nearest(at.map((x) => x / 3));
    sites.set(id, center);
  }
  const homes = new Set(
    [...sites.values()].map((site) => regular.nearest(site.map((x) => x + 1e-4)).id),
  );
  expect([sites.size, homes.size]).toEqual([period ** size, period ** size]);
  const around = (p) =>
    [...sites]
      .map(([id, site]) => {
        const center = site.map((x, axis) => x + period * Math.round((p[axis] - x) / period));
        return { id, center, distance: between(metric, p, center) };
      })
      .filter(({ distance }) => distance < 3.5)
      .sort((a, b) => a.distance - b.distance);
  return { around, field: (output) => cellularNoise({ ...settings, output }) };
}

const SHAPES = [2, 3].flatMap((size) => Object.keys(NORMS).map((metric) => [size, metric]));

describe.each(SHAPES)('cellularNoise in %i dimensions, %s', (size, metric) => {
  describe.each([1, 0.4])('with a jitter of %f', (jitter) => {
    let made;
    const get = () => (made ??= world(size, metric, jitter));

    test('finds the two sites that brute force does', () => {
      const { around, field } = get();
      const [first, second] = ['nearest', 'second'].map(field);
      for (const p of points(jitter === 1 ? 600 : 100, size, 20)) {
        const [a, b] = around(p);
        const found = first.nearest(p);
        const distances = [first.value(p), second.value(p), found.distance];
        expect(largestGap(distances, [a.distance, b.distance, a.distance])).toBeLessThan(ERROR);
        if (b.distance - a.distance < ERROR) continue;
        expect(found.id).toBe(a.id);
        expect(largestGap(found.center, a.center)).toBeLessThan(1e-5);
      }
    });

    test('has an edge that is the radius of the largest ball inside the cell', () => {
      const { around, field } = get();
      const edge = field('edge');
      const [count, slack] = size === 2 ? [257, 0.005] : [33, 0.03];
      const sphere = grid(count, size)
        .filter((at) => at.some((x) => x % (count - 1) === 0))
        .map((at) => at.map((x) => x - (count - 1) / 2))
        .map((v) => v.map((x) => x / between(metric, v, [0, 0, 0])));
      for (const p of points(size === 2 ? 40 : 12, size, 20)) {
        const radius = edge.value(p);
        const [own, ...rest] = around(p);
        const rivals = rest.filter(({ distance }) => distance < own.distance + 2 * radius + 0.1);
        const leaves = (r) =>
          sphere.some((v) => {
            const q = p.map((x, axis) => x + r * v[axis]);
            const home = between(metric, q, own.center);
            return rivals.some(({ center }) => between(metric, q, center) <= home + 1e-9);
          });
        expect([radius > 1e-3 && leaves(radius - 1e-3), leaves(radius + slack)]).toEqual([
          false,
          true,
        ]);
      }
    });
  });

  test.each(['nearest', 'second', 'edge'])(
    'has a gradient of %s that is its derivative',
    (output) => {
      const noise = cellularNoise({ seed: 2, metric, output });
      const h = 2 ** -8;
      const gaps = points(150, size, 8).map((p) => {
        const rise = (axis) => noise.value(moved(p, axis, h)) - noise.value(moved(p, axis, -h));
        const slopes = p.map((_, axis) => rise(axis) / (2 * h));
        expect(Math.max(...slopes.map(Math.abs))).toBeLessThan(1 + ERROR / h);
        return largestGap(noise.gradient(p), slopes);
      });
      // The rest straddle a crease.
      expect(gaps.filter((gap) => gap < ERROR / h).length).toBeGreaterThan(0.85 * gaps.length);
    },
  );

  // Without jitter, and at eighths of a cell, many sites and borders tie.
  const fills = [
    ['second', 'gradient', 0, 0],
    ['edge', 'gradient', 1, 2],
    ['nearest', 'value', 1, 0],
    ['second', 'gradient', 1, 2],
    ['edge', 'value', 1, 0],
    ['edge', 'gradient', 0.01, 3],
  ];
  test.each(RELEASE ? fills : fills.slice(3 - size, 4 - size))(
    'has the bits of its twin for %s %s, jitter %f and period %i',
    async (kind, output, jitter, period) => {
      const noise = cellularNoise({ seed: 6, metric, output: kind, jitter, period });
      const origin = [-2e9 + 0.0857865, 0.7679492, 2e9 + 0.2639321].slice(0, size);
      const region = { origin, size: size === 2 ? [96, 96] : [20, 20, 20], spacing: 0.875, output };
      const expected = noise.sample(region);
      expect(largestGap(await filled(noise, region, expected.length), expected)).toBe(0);
    },
  );
});

describe.each([2, 3])('cellularNoise in %i dimensions', (size) => {
  const settings = { seed: 8, frequency: [0.1, 0.3, 0.25], period: [30, 0, 12], jitter: 0.9 };
  const noise = cellularNoise({ ...settings, output: 'cell' });
  const sized = (vector) => vector.slice(0, size);

  test('gives a cell one id, centre and value, and measures in units of position', () => {
    const seen = new Map();
    for (const p of points(1500, size, 14)) {
      const { id, center, distance } = noise.nearest(p);
      expect(Math.abs(distance - between('euclidean', p, center))).toBeLessThan(10 * ERROR);
      expect(Math.abs(noise.value(p) - (id | 0) / 2 ** 31)).toBeLessThan(2e-6);
      const copy = `${id} ${center.map(Math.round)}`;
      expect(seen.get(copy) ?? center).toEqual(center);
      seen.set(copy, center);
    }
    expect(seen.size).toBeLessThan(400);
  });

  test('measures the centre from the cell, far from the origin', () => {
    const far = sized([6e8, 0, -12e8]);
    for (const p of points(50, size, 40)) {
      const [here, there] = [noise.nearest(p), noise.nearestAt(far, p)];
      expect(there).toEqual(here);
    }
  });

  if (RELEASE) test('has its cell values in a shader', () => sameInShader(noise, size, ['value']));

  if (RELEASE || size === 2)
    test('has nearest in a shader, with the same bits', async () => {
      const cases = points(128, 3, 1).map((p, i) => ({
        p: p.map((x) => x * 2 ** (i % 31)),
        cell: i % 31 < 30 ? [i << 22, -i, 7 * i] : [0, 0, 0],
      }));
      const axes = sized('xyz');
      const library = `${noise.wgsl('n')}
      fn parts(cell: vec3i, p: vec3f, id: bool) -> vec4f {
        let far = n_nearest${size}_at(cell.${axes}, p.${axes});
        let ids = vec2u(far.id, n_nearest${size}(p.${axes}).id);
        let halves = vec4f(vec4u(ids >> vec2u(16u), ids & vec2u(65535u)));
        return select(vec4f(far.distance, far.center${size === 2 ? ', 0' : ''}), halves, id);
      }`;
      const expected = cases.flatMap(({ p, cell }) => {
        const { id, center, distance } = noise.nearestAt(sized(cell), sized(p));
        const ids = [id, noise.nearest(sized(p)).id];
        return [
          distance,
          ...[...center, 0].slice(0, 3),
          ...ids.map((x) => x >>> 16),
          ...ids.map((x) => x & 65535),
        ];
      });
      const calls = ['parts(cell, p, false)', 'parts(cell, p, true)'];
      expect([...(await inShader(library, calls, cases))]).toEqual(expected);
    });
});

test('cellularNoise opens its own JSON', () => {
  const noise = cellularNoise({
    seed: 1n << 60n,
    jitter: 0.3,
    metric: 'manhattan',
    output: 'edge',
  });
  const opened = cellularNoise(JSON.parse(JSON.stringify(noise)));
  expect([opened.equals(noise), opened.value([1, 2])]).toEqual([true, noise.value([1, 2])]);
  expect(opened.equals(cellularNoise({ ...noise.toJSON(), jitter: 0.4 }))).toBe(false);
});

test.each([
  [{ jitter: 1.5 }, /jitter.*0 to 1/],
  [{ jitter: '1' }, /jitter/],
  [{ metric: 'taxicab' }, /metric.*manhattan/],
  [{ output: 'value' }, /output.*nearest/],
  [{ exact: true }, /exact/],
])('cellularNoise refuses %o', (options, message) => {
  expect(() => cellularNoise({ seed: 1, ...options })).toThrow(message);
});

test('cellularNoise takes positions of 2 or 3 numbers', () => {
  const noise = cellularNoise({ seed: 1 });
  expect(() => noise.nearest([1])).toThrow(/nearest: p.*2 or 3/);
  expect(() => noise.nearestAt([0.5, 0], [0, 0])).toThrow(/nearestAt: cell\[0\]/);
});
