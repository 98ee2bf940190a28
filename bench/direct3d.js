// The suite "direct3d": the CPU seconds that naga's HLSL writer and Microsoft's FXC take over a shader,
// as Firefox on Windows may compile it. FXC runs under Wine.
import { entryPoints, install, loadNaga, startFxc } from '../scripts/direct3d/tools.js';
import { kernelsOfFill, withVersions } from './versions.js';

/** The kernels that a hardware adapter is given for a fill, and whose labels match. */
async function fillKernels(library, sequence, distribution, layout, labels) {
  const made = await kernelsOfFill('hardware', library, distribution, layout, sequence);
  return made.filter(({ label }) => labels.test(label)).map(({ code }) => code);
}

const twister = (labels) => (library) =>
  fillKernels(library, { engine: 'mt19937-parallel' }, library.bits(), { count: 2 ** 20 }, labels);

const normals = (layout) => (library) =>
  fillKernels(library, {}, library.normal(), layout, /normal/);

const inShader =
  (options, body) =>
  ({ wgsl }) => [
    `${wgsl(options)}
    @group(0) @binding(0) var<storage, read_write> out: array<vec4f>;
    @compute @workgroup_size(64)
    fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
      let id = 64u * group.x + index;
      ${body}
    }`,
  ];

/** By name: the most seconds, and a function from a version of the library to the case's shaders. */
export const CASES = {
  'mt19937 words': [3, twister(/mt19937 words/)],
  'mt19937 jump': [3, twister(/mt19937 jump/)],
  'mt19937 in a shader': [
    3,
    inShader(
      { include: [], tables: { mt19937: { group: 0, binding: 1 } } },
      `var mt = rng_mt19937_load(group.x, 64u, index);
      out[id] = vec4f(rng_mt19937_u32x4(&mt, index));
      rng_mt19937_store(&mt, index);`,
    ),
  ],
  'normal, a strided fill': [1.5, normals({ count: 2 ** 17, byteStride: 16 })],
  'normal, a small fill': [1.5, normals({ count: 100 })],
  '3D curl': [
    2,
    inShader(
      { include: ['gradientNoise'] },
      'out[id] = rng_gradient_noise3_curl(out[id].xyz, vec2u(1u, 0u), 4u, 1.0, vec3u()).xyzz;',
    ),
  ],
};

/** Loaded once for all runs, as its package keeps views of one memory. */
let toHlsl;

async function secondsOf({ name, codes }, fxc) {
  if (codes.length === 0) throw new Error(`"${name}" has no shader`);
  let total = 0;
  for (const code of codes) {
    const before = process.cpuUsage();
    const hlsl = toHlsl(code);
    const { user, system } = process.cpuUsage(before);
    total += (user + system) / 1e6;
    for (const [stage, entry] of entryPoints(code)) {
      const { ok, seconds, messages } = await fxc.compile(entry, stage, hlsl);
      if (!ok) throw new Error(`FXC refused "${name}":\n${messages.join('\n')}`);
      total += seconds;
    }
  }
  return total;
}

/** `{ name, codes, atMost }` for each case of each version whose name matches. */
async function rowsOf(versions, pattern) {
  const rows = [];
  for (const [title, [atMost, shadersOf]] of Object.entries(CASES)) {
    for (const [version, library] of Object.entries(versions)) {
      const name = `${title}, ${version}`;
      if (!pattern.test(name)) continue;
      rows.push({ name, codes: await shadersOf(library), ...(version === 'ours' && { atMost }) });
    }
  }
  return rows;
}

/** `filter` is a regular expression for the rows' names, which end in "ours" or "baseline". */
export async function compileForDirect3d(filter = '') {
  const rows = await withVersions((versions) => rowsOf(versions, new RegExp(filter)));
  if (rows.length === 0) throw new Error(`No row of the suite "direct3d" matches ${filter}`);
  install();
  toHlsl ??= await loadNaga();
  const fxc = startFxc();
  const targets = [];
  try {
    for (const row of rows) targets.push({ ...row, value: await secondsOf(row, fxc) });
  } finally {
    fxc.stop();
  }
  return { adapter: 'naga and FXC', clock: 'seconds of the CPU', rates: {}, targets };
}
