// The suite "start": the CPU seconds that Dawn and SwiftShader take to compile the kernels of a fill.
// That is nearly all of the time to a first value. The suite "direct3d" has FXC's.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { swiftShaderSettings } from '../../scripts/swiftshader.js';
import { kernelsOfFill, withVersions } from '../versions.js';

const SMALL = { count: 1000 };
const LARGE = { count: 2 ** 16 + 1 };

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

export const particle = ({ struct, inBall, gamma, inCone, normal }) =>
  struct({
    position: inBall(),
    life: gamma({ shape: 2 }),
    velocity: inCone({ angle: 0.5 }),
    spin: normal(),
  });

export const structOf = (field) => (size) => (library) =>
  library.struct(Object.fromEntries(times(size, (i) => [`field${i}`, field(library, i)])));

const panoramas = (size) => (library) => {
  const image = { width: 2, height: 1, equirectangular: true, density: true };
  const skies = times(4, (i) => library.onImage({ ...image, data: [1, i] }));
  return library.mixture(times(size, (i) => ({ weight: 1, distribution: skies[i % 4] })));
};

const normals = (size) => (library) =>
  library.mixture(times(size, (mean) => ({ weight: 1, distribution: library.normal({ mean }) })));

/** By name: a function from a size to a distribution, our sizes, and the baseline's, which is slower. */
const SERIES = {
  'exact normals in a struct': [
    structOf(({ normal }, mean) => normal({ mean, exact: true })),
    [6, 12, 24, 48],
    [6, 12],
  ],
  'gammas and balls in a struct': [
    structOf(({ gamma, inBall }, i) => (i % 2 ? gamma({ shape: i }) : inBall())),
    [6, 48],
    [6],
  ],
  'normals in a mixture': [normals, [8, 64], [8, 64]],
  // The baseline did not sum the parts' densities, so it had less to compile.
  'panoramas in a mixture': [panoramas, [8, 64], [64]],
};

/** Rows are `[name, version, distribution, layout]`, and ratios `[row, other row, goal]`. */
function plan() {
  const rows = [];
  const ratios = [];
  const add = (title, versions, make, layout, goal) => {
    for (const version of versions) rows.push([`${title}, ${version}`, version, make, layout]);
    ratios.push([`${title}, baseline`, `${title}, ours`, goal]);
  };
  for (const [size, layout] of Object.entries({ small: SMALL, large: LARGE })) {
    add(`a ${size} fill of a particle`, ['ours', 'baseline'], particle, layout, { atLeast: 1.5 });
  }
  for (const [title, [make, sizes, baselines]] of Object.entries(SERIES)) {
    for (const size of sizes) {
      const versions = baselines.includes(size) ? ['ours', 'baseline'] : ['ours'];
      add(`${size} ${title}`, versions, make(size), LARGE);
    }
    const [least, most] = [sizes[0], sizes.at(-1)];
    ratios.push([`${most} ${title}, ours`, `${least} ${title}, ours`, { atMost: most / least }]);
  }
  return { rows, ratios };
}

function compile(codes) {
  const env = { ...process.env, ...swiftShaderSettings() };
  const script = join(import.meta.dirname, 'compile.js');
  return JSON.parse(
    execFileSync(process.execPath, [script], { env, input: JSON.stringify(codes) }),
  );
}

/** `filter` is a regular expression for the rows' names, which end in "ours" or "baseline". */
export async function compileForSwiftShader(filter = '') {
  const { rows, ratios } = plan();
  const chosen = rows.filter(([name]) => new RegExp(filter).test(name));
  if (chosen.length === 0) throw new Error(`No row of the suite "start" matches ${filter}`);
  const kernels = await withVersions(async (versions) => {
    const all = [];
    for (const [name, version, make, layout] of chosen) {
      const library = versions[version];
      const made = await kernelsOfFill('software', library, make(library), layout);
      all.push(...made.map(({ code }) => ({ name, code })));
    }
    return all;
  });
  const { adapter, seconds } = compile(kernels.map(({ code }) => code));
  const totals = new Map();
  kernels.forEach(({ name }, i) => totals.set(name, (totals.get(name) ?? 0) + seconds[i]));
  const targets = [
    ...Array.from(totals, ([name, value]) => ({ name, value })),
    ...ratios
      .filter(([name, other]) => totals.has(name) && totals.has(other))
      .map(([name, other, goal]) => ({
        name: `${name} / ${other}`,
        value: totals.get(name) / totals.get(other),
        ...goal,
      })),
  ];
  return { adapter, clock: 'seconds of the CPU', rates: {}, targets };
}
