// The kernels that a plain fill does not use: permutations, halves, textures and table builds.
import { cpuRandom } from '../generators/cpuRandom.js';
import { cpuAliasTable } from '../catalogue/tables/cpuAliasTable.js';
import { checkReading, checkShape } from '../catalogue/tables/image/imageShape.js';
import { pixelReader } from '../catalogue/tables/image/pixels.js';
import { pool } from '../catalogue/tables/image/pool.js';
import { type OnImage, onImage } from '../catalogue/tables/onImage.js';
import type { LogOption } from '../catalogue/tables/alias/logWeights.js';
import type { MethodOption } from '../catalogue/tables/parts/method.js';
import { uniform } from '../catalogue/basic/uniform.js';
import { STORAGE_BINDING } from '../backends/gpu/flags.js';
import { createAliasTable } from '../backends/gpu/tableBuilds/aliasTable.js';
import { createImageTable, ImageTable } from '../backends/gpu/tableBuilds/imageTable.js';
import { agrees, type Checks, type Outcome, type Rig, sameBits, SEED } from './rig.js';

const TEXTURE_COPY_SRC = 0x1;
const TEXTURE_COPY_DST = 0x2;
const TEXTURE_BINDING = 0x4;
/** A row of any format is then a multiple of 256 bytes, as a copy needs. */
const WIDTH = 64;
const HEIGHT = 6;

/** The bits of the f16 below 1 that is nearest to a uniform, with ties to even. */
function halfOf(x: number): number {
  const exponent = Math.max(Math.floor(Math.log2(x)), -14);
  // A sum with 2^52 has no fraction left.
  const steps = x * 2 ** (10 - exponent) + 2 ** 52 - 2 ** 52;
  return Math.min(1024 * (exponent + 14) + steps, 0x3bff);
}

const STORED = {
  r32float: (values: Float32Array) => values,
  rgba32float: (values: Float32Array) => values,
  rgba16float: (values: Float32Array) => Uint16Array.from(values, halfOf),
  rgba8unorm: (values: Float32Array) => Uint8Array.from(values, (x) => 256 * x),
};

async function checkTexture(
  rig: Rig,
  format: keyof typeof STORED,
  dimension: '2d' | '3d',
): Promise<Outcome> {
  const depth = dimension === '3d' ? 3 : 1;
  const size = [WIDTH, HEIGHT, depth];
  const usage = STORAGE_BINDING | TEXTURE_COPY_SRC;
  const texture = rig.own(rig.device.createTexture({ format, dimension, size, usage }));
  (await rig.random()).fillTexture(uniform(), texture);
  const count = WIDTH * HEIGHT * depth * (format === 'r32float' ? 1 : 4);
  const expected = STORED[format](cpuRandom({ seed: SEED }).sample(uniform(), count));
  const layout = { bytesPerRow: expected.byteLength / HEIGHT / depth, rowsPerImage: HEIGHT };
  const found = await rig.run(new Uint32Array(expected.byteLength / 4), (encoder, buffer) =>
    encoder.copyTextureToBuffer({ texture }, { buffer, ...layout }, size),
  );
  return sameBits(found, expected);
}

/** It starts and ends in the middle of a word, whose other half must stay 0. */
async function checkHalves(rig: Rig): Promise<Outcome> {
  const count = 10_000;
  const expected = new Uint16Array(count + 2);
  expected.set(STORED.rgba16float(cpuRandom({ seed: SEED }).sample(uniform(), count)), 1);
  const buffer = rig.buffer(expected.length / 2);
  (await rig.random()).fill(uniform(), buffer, { format: 'f16', count, byteOffset: 2 });
  return sameBits(await rig.read(buffer, new Uint32Array(expected.length / 2)), expected);
}

async function checkPermutation(rig: Rig): Promise<Outcome> {
  const expected = cpuRandom({ seed: SEED }).permutation(100_003);
  return sameBits(await (await rig.random()).permutation(expected.length), expected);
}

async function checkAliasBuild(rig: Rig, options: LogOption & MethodOption): Promise<Outcome> {
  const { log } = options;
  const count = 100_003;
  const weights = Float32Array.from(
    { length: count },
    (_, i) => (i % 5) / (i + 1) - (log ? 1000 + (i % 97) : 0),
  );
  const buffer = rig.buffer(count);
  rig.device.queue.writeBuffer(buffer, 0, weights);
  const table = rig.own(createAliasTable(rig.device, { count, ...options }));
  await table.prepare();
  table.build(buffer);
  const twin = cpuAliasTable({ weights, ...options });
  const expected = cpuRandom({ seed: SEED }).sample(twin, 4 * count);
  return sameBits(await (await rig.random()).sample(table, expected.length), expected);
}

const SIZE = { width: WIDTH, height: HEIGHT };
const imageBytes = (): Uint8Array<ArrayBuffer> =>
  Uint8Array.from({ length: 4 * WIDTH * HEIGHT }, (_, i) => (i * i) % 251);

/** Builds the table from `imageBytes`. */
async function checkImageTable(rig: Rig, table: ImageTable, twin: OnImage): Promise<Outcome> {
  rig.own(table);
  const usage = TEXTURE_BINDING | TEXTURE_COPY_DST;
  const texture = rig.own(rig.device.createTexture({ format: 'rgba8unorm', size: SIZE, usage }));
  rig.device.queue.writeTexture({ texture }, imageBytes(), { bytesPerRow: 4 * WIDTH }, SIZE);
  await table.prepare();
  table.build(texture);
  const found = await (await rig.random()).sample(table, 10_000);
  return agrees(twin, found, cpuRandom({ seed: SEED }).sample(twin, 10_000));
}

function checkImageBuild(rig: Rig): Promise<Outcome> {
  const twin = onImage({ ...SIZE, data: imageBytes() });
  return checkImageTable(rig, createImageTable(rig.device, SIZE), twin);
}

/** Only a very large image is pooled unasked, so this one is given its cells. */
function checkPooledBuild(rig: Rig): Promise<Outcome> {
  const where = 'selfTest';
  const shape = { ...checkShape(where, SIZE), method: 'stratified' } as const;
  const cells = { ...shape, width: 15, height: 4 };
  const { data } = pool(pixelReader(where, { data: imageBytes() }, shape, undefined), shape, cells);
  const table = new ImageTable(
    rig.device,
    shape,
    checkReading(where, {}, ['linear']),
    false,
    cells,
  );
  return checkImageTable(rig, table, onImage({ ...cells, data }));
}

export function kernelChecks(): Checks {
  const checks: Checks = {
    permutation: checkPermutation,
    'fill: f16': checkHalves,
    'alias table built on the GPU': (rig) => checkAliasBuild(rig, {}),
    'alias table built from log-weights': (rig) => checkAliasBuild(rig, { log: true }),
    'image table built on the GPU': checkImageBuild,
    'stratified table built on the GPU': (rig) => checkAliasBuild(rig, { method: 'stratified' }),
    'stratified image pooled on the GPU': checkPooledBuild,
  };
  for (const format of Object.keys(STORED) as (keyof typeof STORED)[]) {
    for (const dimension of ['2d', '3d'] as const) {
      checks[`fillTexture: ${format}, ${dimension}`] = (rig) =>
        checkTexture(rig, format, dimension);
    }
  }
  return checks;
}
