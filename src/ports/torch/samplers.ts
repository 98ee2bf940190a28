// Twins of shaders/ports/torch.wgsl, and the normals of small tensors, which only the CPU makes.
import shader from '../../../shaders/ports/torch.wgsl';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { completeSampler, type Sampler } from '../../core/sampler.js';

/** `randn` makes this many values at a time. */
export const GROUP = 16;

const unit = (word: number): number => (word & 0xffffff) * 2 ** -24;

/** With `halves`, a value that would round to 1 becomes 0. */
export function rand(halves: boolean): Sampler<Float32Array> {
  const limit = halves ? 1 - 2 ** -12 : 1;
  return completeSampler({
    words: 1,
    array: Float32Array,
    shader,
    entry: 'rng_torch_rand_from',
    short: true,
    args: [limit],
    transform(words, at, end, out, to) {
      while (at < end) {
        const value = unit(words[at++]!);
        out[to++] = value < limit ? value : 0;
      }
    },
  });
}

export const randn: Sampler<Float32Array> = /* @__PURE__ */ completeSampler({
  words: GROUP,
  values: GROUP,
  array: Float32Array,
  shader,
  entry: 'rng_torch_randn_from',
  args: [],
  transform(words, at, end, out, to) {
    for (; at < end; at += GROUP, to += GROUP) {
      for (let i = 0; i < 8; i++) {
        const radius = Math.sqrt(-2 * Math.log(1 - unit(words[at + i]!)));
        const angle = words[at + i + 8]! << 8;
        out[to + i] = radius * cosTurn(angle);
        out[to + i + 8] = radius * sinTurn(angle);
      }
    }
  },
});

/** Box-Muller in f64. Each four words make an angle and a radius of 53 bits, and so two values. */
export function wideNormals(words: Uint32Array): number[] {
  const wide = (at: number): number =>
    (words[at]! & 0x1fffff) * 2 ** -21 + words[at + 1]! * 2 ** -53;
  const values = [];
  for (let at = 0; at < words.length; at += 4) {
    const angle = 2 * Math.PI * wide(at);
    const radius = Math.sqrt(-2 * Math.log1p(-wide(at + 2)));
    values.push(radius * Math.cos(angle), radius * Math.sin(angle));
  }
  return values;
}
