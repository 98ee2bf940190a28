import { checkDevice, checkInteger, checkOptions, checkU64 } from '../core/check.js';
import { LANE_BITS, Lanes, STREAM_BITS } from '../engines/mt19937/lanes.js';
import { STATE_WORDS } from '../engines/mt19937/twister.js';
import { checkSeed, type Seed, type WithAnySeed } from '../engines/seed.js';
import { Context } from '../backends/gpu/context.js';
import { COPY_DST, COPY_SRC, STORAGE } from '../backends/gpu/flags.js';
import { readerOf } from '../backends/gpu/reader.js';
import { Immediate } from '../backends/gpu/mt19937/immediate.js';
import { extendRow, shapeFor } from '../backends/gpu/mt19937/kernels.js';
import { checkStreams, type RandomStatesOptions } from '../states/states.js';

export interface Mt19937StatesOptions {
  seed: Seed;
  /** How many states: one for each workgroup. */
  count: number;
  /** Default 0. */
  stream?: number | bigint;
  /** The words that each state has already given. Default 0. */
  offset?: number | bigint;
}

const STATE_BYTES = 4 * STATE_WORDS;
const MAX_STATES = 65535;

/**
 * Gives each workgroup a Mersenne Twister of its own: a new storage buffer of states for
 * `wgsl({ include: ['mt19937'] })`. State j gives the words of lane j of 'mt19937-parallel'. The
 * caller destroys it.
 *
 * For stream 0 and an integer seed from 0 to 2^32-1, state 0 is `std::mt19937(seed)`.
 *
 * A state takes 2496 bytes, and there are at most 65,535, or 53,773 with
 * default device limits. In a shader a workgroup runs one generator at a time, in 4 KiB of its
 * memory, and no two workgroups of a dispatch may store one state. Turn its words into values with
 * `rng_unit` and the `_from` functions.
 */
export async function mt19937States(
  device: GPUDevice,
  options: WithAnySeed<Mt19937StatesOptions>,
): Promise<GPUBuffer> {
  const where = 'mt19937States';
  checkDevice(where, device);
  checkOptions(where, options, ['seed', 'count', 'stream', 'offset']);
  const { seed, stream = 0, offset = 0 } = options;
  const count = checkCount(where, device, options.count);
  const lanes = new Lanes(checkSeed(where, seed), checkU64(where, 'stream', stream));
  // A shader's state is the next 624 words, which is what the CPU holds after giving them.
  const first = lanes.stateAt(0, checkU64(where, 'offset', offset) + BigInt(STATE_WORDS));
  return seedRow(where, device, { first, count, bits: LANE_BITS });
}

/**
 * Gives each invocation a Mersenne Twister of its own, for `wgslWithStates`. It makes a storage
 * buffer with the 624 words of each generator that `randomStates` makes from the same options. Ring
 * `i` is stream `stream + i`. The caller destroys it. Its limits are those of `mt19937States`.
 *
 * @example
 * const states = randomStates({ seed: 1, count: 4, engine: 'mt19937' });
 * const rings = await mt19937Rings(device, { seed: 1, count: 4 });
 * const library = wgslWithStates({ engine: 'mt19937', tables: { mt19937: { group: 0, binding: 1 } } });
 */
export async function mt19937Rings(
  device: GPUDevice,
  options: WithAnySeed<Omit<RandomStatesOptions, 'engine'>>,
): Promise<GPUBuffer> {
  const where = 'mt19937Rings';
  checkDevice(where, device);
  checkOptions(where, options, ['seed', 'count', 'stream']);
  const { seed, stream = 0 } = options;
  const count = checkCount(where, device, options.count);
  const lanes = new Lanes(checkSeed(where, seed), checkStreams(where, stream, count));
  const first = lanes.stateAt(0, BigInt(STATE_WORDS));
  return seedRow(where, device, { first, count, bits: Number(STREAM_BITS) });
}

function checkCount(where: string, { limits }: GPUDevice, count: number): number {
  const room = Math.min(limits.maxBufferSize, limits.maxStorageBufferBindingSize);
  return checkInteger(
    where,
    'count',
    count,
    1,
    Math.min(Math.floor(room / STATE_BYTES), MAX_STATES),
  );
}

/** `count` states from `first` on, each 2^`bits` words after the one before it. */
interface States {
  first: Int32Array;
  count: number;
  bits: number;
}

async function seedRow(where: string, device: GPUDevice, states: States): Promise<GPUBuffer> {
  const context = Context.acquire(device);
  try {
    return await seedStates(where, context, states);
  } finally {
    context.release();
  }
}

async function seedStates(
  where: string,
  context: Context,
  { first, count, bits }: States,
): Promise<GPUBuffer> {
  const { device, kernels } = context;
  const shape = shapeFor(device);
  if (count > 1) await context.prepare(where, [shape.jump]);

  const made: GPUBuffer[] = [];
  const commands = (): void => {
    const label = 'webgpu-random mt19937 states';
    const usage = STORAGE | COPY_SRC | COPY_DST;
    const buffer = device.createBuffer({ label, size: count * STATE_BYTES, usage });
    const immediate = new Immediate(device, kernels);
    made.push(buffer, immediate.uniforms, immediate.polynomial);
    device.queue.writeBuffer(buffer, 0, first.buffer);
    const row = { buffer, byteStride: STATE_BYTES, root: 0, bits };
    extendRow(immediate, shape, row, 1, count);
  };
  try {
    // A read of nothing waits for the work, and reports a lost device or a failed allocation.
    await readerOf(context).read(where, new Uint32Array(0), commands, () => undefined);
    return made.shift()!;
  } finally {
    for (const buffer of made) buffer.destroy();
  }
}
