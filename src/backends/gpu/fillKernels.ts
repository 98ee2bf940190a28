import fillAny from '../../../shaders/kernels/fillAny.wgsl';
import fillPacked from '../../../shaders/kernels/fillPacked.wgsl';
import { type Sampler, spanOf } from '../../core/sampler.js';
import type { CounterEngine } from '../../engines/counter.js';
import { list, signatureOf } from '../../core/shader/entry.js';
import { link, type Scope, scopeOf, type Shader } from '../../core/shader/link.js';
import { unroll } from '../../core/shader/unroll.js';
import type { KernelSpec } from './kernels.js';
import { swiftShaderFill } from './softwareForm.js';

/** The most that compatibility mode allows. */
export const WORKGROUP = 128;
/** For a sampler of more words, SwiftShader would take minutes to compile its own form. */
const SERIAL_WORDS = 16;

/** The kernels for one engine and one shape of sampler. Parameters play no part. */
export interface FillKernels {
  readonly tileGroups: number;
  /** The tiles that an invocation of `packed` makes. */
  readonly turns: number;
  /** Whether an invocation of `any` makes a run of tiles, as in kernels/swiftShaderFill.wgsl. */
  readonly serial: boolean;
  /** For each of the sampler's `args`, whether WGSL takes it as f32. */
  readonly floatArgs: readonly boolean[];
  readonly any: KernelSpec;
  /** Absent when a tile is not a whole number of 16-byte stores. */
  readonly packed?: KernelSpec;
}

/** The declarations that kernels/tile.wgsl leaves to the host. */
function adapter(sampler: Sampler, scope: Scope, sizes: Record<string, number>): Shader {
  const { words: wordsType, args: argTypes } = signatureOf(sampler);
  const scalars = sampler.values * sampler.dimensions;
  const words = `${wordsType}(${list(sampler.words, (i) => `words[${i}]`)})`;
  const args = list(argTypes.length, (i) => `rng_input.params.arg${i}`);
  // One more argument follows those of a sampler with elements: the place of the first value.
  const given = argTypes.length + Number(Boolean(sampler.elements));
  const members = list(given || 1, (i) => `@align(16) arg${i}: ${argTypes[i] ?? 'u32'}`);
  // Spare invocations take the last element again, so that none reads out of bounds.
  const element = `rng_element = rng_input.params.arg${given - 1} + min(index, rng_input.job.count - 1u);`;
  const results = list(scalars, (i) => `bitcast<u32>(result${scalars > 1 ? `[${i}]` : ''})`);
  const lines = [
    ...Object.entries(sizes).map(([name, size]) => `const ${name} = ${size}u;`),
    ...sampler.tables.map(({ name }, i) => `@group(0) @binding(${i + 2}) ${scope.get(name)!.text}`),
    `const RNG_OFFSETS = array(${list(sampler.dimensions, (d) => `${sampler.offsets?.[d] ?? d}u`)});`,
    `struct RngParams { ${members} }`,
    `fn rng_enter_group(index: u32) {${sampler.elements ? element : ''}}`,
    'fn rng_group(words: array<u32, RNG_WORDS>) -> array<u32, RNG_SCALARS> {',
    `let result = ${sampler.entry}(${words}, ${args});`,
    `return array(${results});`,
    '}',
  ];
  return { code: lines.join('\n'), imports: [] };
}

function describe(
  label: string,
  engine: CounterEngine,
  sampler: Sampler,
  swiftShader: boolean,
): FillKernels {
  const { words, values, dimensions } = sampler;
  const serial = swiftShader && words <= SERIAL_WORDS;
  const scalars = values * dimensions;
  // A sampler of few words is cheap enough to repeat until its output makes 16-byte stores too.
  const tileGroups = [1, 2, 4].find(
    (n) => (n * words) % 4 === 0 && (words > 2 || (n * scalars) % 4 === 0),
  )!;
  const blocks = (tileGroups * words) / 4;
  const stores = (tileGroups * scalars) / 4;
  const turns = sampler.short ? 4 : 1;
  // Written out, so many blocks would be most of the time that a kernel takes to compile.
  const long = words > 8 || blocks > 4;
  const sizes = {
    RNG_TURNS: turns,
    RNG_WORKGROUP: WORKGROUP,
    RNG_WORDS: words,
    // Tiles of single words can always be lined up with the blocks.
    RNG_SHIFTABLE: Number(words > 1),
    RNG_SCALARS: scalars,
    RNG_DIMENSIONS: dimensions,
    RNG_GROUPS: tileGroups,
    RNG_BLOCKS: blocks,
    RNG_NEW_BLOCKS: long && serial ? 1 : blocks,
    RNG_TILE_VALUES: tileGroups * values,
    RNG_TILE_SCALARS: tileGroups * scalars,
    RNG_STORES: Math.floor(stores),
  };
  const scope = scopeOf([engine.shader, sampler.shader]);
  // The result is cached for good, so it must not hold the sampler and its tables.
  const parts = [adapter(sampler, scope, sizes), engine.shader, sampler.shader];
  if (serial) parts.unshift(swiftShaderFill());
  // `unroll` leaves a loop alone if it is told that it is endless. A GPU's driver still unrolls it, but
  // SwiftShader runs it at half speed, so `packed` holds out longer.
  const rolled = { ...sizes, RNG_NEW_BLOCKS: Infinity };
  const inBulk = words > SERIAL_WORDS ? rolled : { ...sizes, RNG_NEW_BLOCKS: blocks };
  return {
    tileGroups,
    turns,
    serial,
    floatArgs: signatureOf(sampler).args.map((type) => type.includes('f')),
    any: kernel(`${label} any`, [...parts, fillAny], long && !serial ? rolled : sizes),
    packed:
      Number.isInteger(stores) && spanOf(sampler) === dimensions
        ? { ...kernel(`${label} packed`, [...parts, fillPacked], inBulk), bulk: true }
        : undefined,
  };
}

function kernel(label: string, shaders: Shader[], sizes: Record<string, number>): KernelSpec {
  return { label, code: () => unroll(link(shaders, ['rng_main']), sizes) };
}

const described = new Map<string, FillKernels>();

/** SwiftShader has a form of its own, which gives the same values. */
export function fillKernels(
  engine: CounterEngine,
  sampler: Sampler,
  swiftShader = false,
): FillKernels {
  const { entry, words, values, dimensions, offsets } = sampler;
  const shape = `${words}:${values}x${dimensions}${offsets ? ` at ${offsets.join()}` : ''}`;
  const label = `${engine.name} ${entry} ${shape}${swiftShader ? ' swiftshader' : ''}`;
  let kernels = described.get(label);
  if (!kernels) described.set(label, (kernels = describe(label, engine, sampler, swiftShader)));
  return kernels;
}

/** The words of a fill's uniform before the sampler's arguments. */
const JOB_HEADER = 12;

/** The uniform of a dispatch: `header`, and then each of the sampler's arguments in 16 bytes. */
export function packJob(
  { floatArgs }: FillKernels,
  { args }: Pick<Sampler, 'args'>,
  header: readonly number[],
): Uint32Array<ArrayBuffer> {
  const job = new Uint32Array(JOB_HEADER + 4 * args.length);
  const floats = new Float32Array(job.buffer);
  job.set(header);
  args.forEach((arg, i) => {
    (floatArgs[i] ? floats : job).set(typeof arg === 'number' ? [arg] : arg, JOB_HEADER + 4 * i);
  });
  return job;
}
