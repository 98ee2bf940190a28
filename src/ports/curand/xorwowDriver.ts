import fill from '../../../shaders/ports/kernels/xorwowFill.wgsl';
import type { Driver } from '../../backends/gpu/driver.js';
import { WORKGROUP } from '../../backends/gpu/fillKernels.js';
import type { KernelSpec } from '../../backends/gpu/kernels.js';
import type { Recorder } from '../../backends/gpu/recorder.js';
import { bindValues, type Target, valuesBindable } from '../../backends/gpu/target.js';
import { type Draw, slice } from '../../core/draw.js';
import type { Sampler } from '../../core/sampler.js';
import { link } from '../../core/shader/link.js';
import { unroll } from '../../core/shader/unroll.js';
import { coefficients, jumpPolynomial } from './polynomial.js';
import { weylAfter } from './xorwow.js';
import { LANES, type XorwowRun } from './xorwowRun.js';

/** The words that an invocation makes, which pay for its jump of 160 steps. */
const PART_WORDS = 512;
/** So a submit has at most 2^24 words, and keeps clear of watchdogs. */
const PARTS = 8;
/** The size of an RngXorwowPart, and of all that comes before the first. */
const ROW = 8;

function kernelOf({ entry, words, shader }: Sampler): KernelSpec {
  const code = (): string => {
    const sizes = {
      RNG_WORDS: words,
      RNG_TURNS: PART_WORDS / words,
      RNG_LANES: LANES,
      RNG_PARTS: PARTS,
      RNG_WORKGROUP: WORKGROUP,
    };
    const values =
      words === 1
        ? `vec2u(bitcast<u32>(${entry}(words.x)))`
        : `bitcast<vec2u>(${entry}(words, args.x, args.y))`;
    const lines = [
      ...Object.entries(sizes).map(([name, size]) => `const ${name} = ${size}u;`),
      `fn rng_group(words: vec2u, args: vec4f) -> vec2u { return ${values}; }`,
    ];
    const adapter = { code: lines.join('\n'), imports: [] };
    return unroll(link([adapter, shader, fill], ['rng_main']), sizes);
  };
  return { label: `xorwow ${entry}`, code };
}

function dispatch(
  recorder: Recorder,
  draw: Draw,
  output: GPUBufferBinding,
  layout: number[],
): void {
  const { sampler, offset, count } = draw;
  const group = offset / BigInt(sampler.words);
  const groups = count / sampler.words;
  const parts = Math.ceil(count / (LANES * PART_WORDS));
  const job = new Uint32Array(ROW * (PARTS + 1));
  job.set([Number(group % BigInt(LANES)), groups, ...layout]);
  new Float32Array(job.buffer).set(sampler.args as number[], 4);

  const steps = (group / BigInt(LANES)) * BigInt(sampler.words);
  for (let part = 0, jump = 1n; part < parts; part++) {
    jump = jumpPolynomial(part === 0 ? steps : BigInt(PART_WORDS), jump);
    const weyl = weylAfter(steps + BigInt(part * PART_WORDS));
    job.set([...coefficients(jump), weyl], ROW * (part + 1));
  }
  const lanes = recorder.table((draw.source as XorwowRun).lanes);
  const across = Math.ceil(Math.min(groups, LANES) / WORKGROUP);
  recorder.dispatch(kernelOf(sampler), job, [output, lanes], [across, parts]);
}

function record(recorder: Recorder, draw: Draw, target: Target): void {
  const bindable = valuesBindable(recorder.device, draw.sampler, target);
  const step = Math.min(LANES * PART_WORDS * PARTS, bindable);
  for (let start = 0; start < draw.count; start += step) {
    if (start > 0) recorder.flush();
    const piece = slice(draw, start, step);
    const [output, skipped] = bindValues(target, start, piece.count, 1);
    dispatch(recorder, piece, output, [skipped / 4, target.byteStride / 4]);
  }
}

/** Runs kernels/xorwowFill.wgsl for a `XorwowRun`, and a sampler that makes one value from each word. */
export const xorwowDriver: Driver = { kernels: (_, { sampler }) => [kernelOf(sampler)], record };
