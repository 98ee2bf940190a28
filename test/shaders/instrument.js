// Makes a real device check every index and texel that its compute shaders use.
import { parse, textOf } from '../../scripts/shaders/parse.js';
import { ADAPTERS } from '../../scripts/shaders/recordingDevice.js';
import { lengthOf, pointeeOf } from '../../scripts/shaders/types.js';
import { newDevice, readBuffer, storageBuffer } from '../support/gpu.js';
import { isConstant } from './constants.js';

const MAX_SITES = 4096;
const CHECKS = `
@group(1) @binding(0) var<storage, read_write> bounds_faults: array<u32, ${MAX_SITES}>;
fn bounds_index(index: u32, size: u32, site: u32) -> u32 {
  if (index >= size) { bounds_faults[site] = 1u; }
  return index;
}
${[2, 3]
  .map(
    (n) => `fn bounds_texel${n}(texel: vec${n}u, size: vec${n}u, site: u32) -> vec${n}u {
  if (any(texel >= size)) { bounds_faults[site] = 1u; }
  return texel;
}`,
  )
  .join('\n')}`;

/** `{ node, before, after }`: what to put round an access's index, unless the compiler checks it. */
function checkOf(module, access) {
  if (access.kind === 'call' && /^texture(Load|Store)$/.test(access.name)) {
    const texture = textOf(module, access.args[0]);
    const n = /(\d)d/.exec(access.args[0].type.name)[1];
    const after = `), textureDimensions(${texture})`;
    return { node: access.args[1], before: `bounds_texel${n}(vec${n}u(`, after };
  }
  if (access.kind !== 'index') return undefined;
  const length = lengthOf(pointeeOf(access.base));
  const base = textOf(module, access.base);
  if (length && isConstant(access.index)) return undefined;
  const after = `), ${length ?? `arrayLength(&${base})`}`;
  return { node: access.index, before: 'bounds_index(u32(', after };
}

/** The accesses of a module that could be out of bounds, each with a `site` that names it. */
export function accesses(code) {
  const module = parse(code);
  return module.nodes.flatMap((access) => {
    const check = checkOf(module, access);
    if (!check) return [];
    // A node leaves out the brackets round it, so the check goes inside them.
    return [{ ...check, site: `${access.within}: ${textOf(module, access)}` }];
  });
}

/** Adds the names of new sites to `sites`. A fault sets the word with the site's number. */
function instrument(code, sites) {
  const insertions = accesses(code).flatMap(({ node, before, after, site }) => {
    if (!sites.includes(site)) sites.push(site);
    return [
      [node.start, before],
      [node.end, `${after}, ${sites.indexOf(site)}u)`],
    ];
  });
  let checked = code;
  for (const [at, text] of insertions.sort(([a], [b]) => b - a)) {
    checked = checked.slice(0, at) + text + checked.slice(at);
  }
  // An automatic layout has only the bindings that its entry point names.
  return checked.replace(/@compute[^{]*\{/g, '$& _ = &bounds_faults;') + CHECKS;
}

function after(object, method, change) {
  const original = object[method].bind(object);
  object[method] = (...args) => change(original(...args), ...args);
}

function before(object, method, change) {
  const original = object[method].bind(object);
  object[method] = (descriptor) => original({ ...descriptor, ...change(descriptor) });
}

/**
 * A device that claims to be of a form. `faults()` gives the accesses that were out of bounds since
 * it was last called, and any WebGPU error. `edit` may first change each shader.
 */
export async function checkingDevice(form, edit = (code) => code) {
  const device = await newDevice();
  Object.defineProperty(device, 'adapterInfo', { value: ADAPTERS[form] });
  const sites = [];
  const buffer = storageBuffer(4 * MAX_SITES, device);
  const layout = device.createBindGroupLayout({
    entries: [{ binding: 0, visibility: GPUShaderStage.COMPUTE, buffer: { type: 'storage' } }],
  });
  before(device, 'createShaderModule', ({ code }) => ({ code: instrument(edit(code), sites) }));
  before(device, 'createPipelineLayout', ({ bindGroupLayouts }) => ({
    bindGroupLayouts: [...bindGroupLayouts, layout],
  }));
  const bindFaults = (pass) => {
    after(pass, 'setPipeline', (_, pipeline) => {
      const entries = [{ binding: 0, resource: { buffer } }];
      pass.setBindGroup(
        1,
        device.createBindGroup({ layout: pipeline.getBindGroupLayout(1), entries }),
      );
    });
    return pass;
  };
  after(device, 'createCommandEncoder', (encoder) => {
    after(encoder, 'beginComputePass', bindFaults);
    return encoder;
  });

  device.pushErrorScope('validation');
  async function faults() {
    const flags = await readBuffer(buffer, Uint32Array, { on: device });
    device.queue.writeBuffer(buffer, 0, new Uint32Array(MAX_SITES));
    const error = await device.popErrorScope();
    device.pushErrorScope('validation');
    return [...sites.filter((_, i) => flags[i]), ...(error ? [error.message] : [])];
  }
  return { device, faults };
}
