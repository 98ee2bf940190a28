// Runs every `@example` of the source, and then compiles the shaders that it declares.
// An example has no imports. What it may use without them is what docs/reference/README.md says.
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { d, tgpu } from 'typegpu';
import typegpuPlugin from 'unplugin-typegpu/rollup';
import { expect, test } from 'vitest';
import { device } from '../support/gpu.js';
import { withRenderer } from '../support/renderer.js';
import { examples } from '../support/samples.js';
import { root } from '../support/typegpu.js';

const entries = import.meta.glob('../../src/{,glsl/,ports/,std/,three/,typegpu/,wgsl/}index.ts', {
  eager: true,
});
const entry = (folder) => entries[`../../src/${folder}/index.ts`];

/** Entry points share a few names, and then the example's own entry has them. */
const namesFor = (folder) =>
  Object.assign({ ...THREE, ...TSL, TSL, d, tgpu, root, device }, ...Object.values(entries), {
    ...entry(folder),
  });

const AsyncFunction = (async () => {}).constructor;

/** Gives the top-level constants of `code`, by name. */
function run(code, names) {
  const constants = [...code.matchAll(/^const (\w+) =/gm)].map(([, name]) => name);
  const body = code.includes("'use gpu'")
    ? typegpuPlugin().transform.handler(code, 'example.ts').code
    : code;
  return new AsyncFunction('names', `with (names) { ${body}\nreturn { ${constants} }; }`)(names);
}

/** A fault in a shader is a WebGPU error, which fails the test. */
async function compile(value, renderer) {
  if (value?.isComputeNode) await renderer.computeAsync(value);
  if (value?.resourceType === 'function')
    device.createShaderModule({ code: tgpu.resolve([value]) });
  if (typeof value === 'string' && value.includes('@compute'))
    device.createShaderModule({ code: value });
}

test('the search finds examples', () => expect(examples.length).toBeGreaterThan(30));

test('examples with a line that starts with @ are fenced, or it would be read as a tag', () => {
  const bare = examples.filter(({ code, isFenced }) => !isFenced && /^ *@/m.test(code));
  expect(bare.map(({ place }) => place)).toEqual([]);
});

test.each(examples.map((each) => [each.place, each]))(
  '%s',
  async (_, { folder, code, promised }) => {
    const printed = [];
    const console = { log: (...values) => printed.push(values.join(' ')) };
    const check = async (renderer) => {
      const constants = await run(code, { ...namesFor(folder), console, renderer });
      for (const value of Object.values(constants)) await compile(value, renderer);
    };
    await (folder === 'three' ? withRenderer(device, check) : check());
    expect(printed).toEqual(promised.map((text) => text ?? expect.any(String)));
  },
);
