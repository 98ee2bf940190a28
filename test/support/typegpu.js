import { d, tgpu } from 'typegpu';
import { device } from './gpu.js';

export const root = tgpu.initFromDevice({ device });

/** Runs WGSL statements in `count` invocations `i`, each of which sets `out[i]`, and reads `out`. */
export async function compute(type, count, body, uses, on = root) {
  const out = root.createMutable(d.arrayOf(type, count));
  const main = tgpu.computeFn({ in: { id: d.builtin.globalInvocationId }, workgroupSize: [1] })(
    `{ let i = in.id.x; ${body} }`,
  );
  on.createComputePipeline({ compute: main.$uses({ out, ...uses }) }).dispatchWorkgroups(count);
  return out.read();
}

/** The numbers of nested arrays, vectors and structs, in order. */
export const flat = (value) =>
  typeof value === 'object'
    ? (Symbol.iterator in value ? [...value] : Object.values(value)).flatMap(flat)
    : [value];

/** The largest difference, relative where the expected value is above 1. */
export function worstError(actual, expected) {
  const [a, b] = [flat(actual), flat(expected)];
  if (a.length !== b.length || a.length === 0) return Infinity;
  return Math.max(...b.map((x, i) => Math.abs(a[i] - x) / Math.max(1, Math.abs(x))));
}
