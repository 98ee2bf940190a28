// `createRandom` loads this folder on demand. It imports only types from the rest of the library, so
// that a bundler splits off no shared chunk for it.
import type { Draw } from '../../../core/draw.js';
import type { Sampler, Transform, Values } from '../../../core/sampler.js';
import { MOST_WORDS, whenWorthwhile } from './module.js';
import bytes from './transforms.wat';
import { readWithSimd } from './words.js';

type Transforms = Record<NonNullable<Sampler['simd']>, (end: number, ...args: unknown[]) => number>;

const transformsFor = /* @__PURE__ */ whenWorthwhile<Transforms>(bytes);

/** A smaller draw would lose more to its wrappers than it gained. */
const LEAST_WORDS = 256;

function transformOf<T extends Values>(
  sampler: Sampler<T>,
  size: number,
): Transform<T> | undefined {
  const { simd, args } = sampler;
  const transforms = simd && transformsFor(size);
  if (!transforms) return undefined;
  const values = new Float32Array(transforms.words.buffer);
  return (words, at, end, out, to, tables) => {
    for (; at < end; at += MOST_WORDS, to += MOST_WORDS) {
      const length = Math.min(MOST_WORDS, end - at);
      transforms.words.set(words.subarray(at, at + length));
      if (transforms[simd](4 * length, ...args)) {
        // The last pair may be only half wanted.
        out.set(values.subarray(0, Math.min(length, out.length - to)), to);
      } else {
        sampler.transform(words, at, at + length, out, to, tables);
      }
    }
  };
}

/** A draw of the same bits, for `drawOnCpu`, that uses WebAssembly SIMD where it can. */
export function withSimd<T extends Values>(draw: Draw<T>): Draw<T> {
  const { source, sampler, count } = draw;
  const size = (count / sampler.values) * sampler.words;
  if (size < LEAST_WORDS) return draw;
  const transform = transformOf(sampler, size);
  if (!transform && source.kind !== 'counter') return draw;
  return {
    ...draw,
    source: { read: (offset, out) => readWithSimd(source, offset, out) },
    sampler: transform ? { ...sampler, transform } : sampler,
  };
}
