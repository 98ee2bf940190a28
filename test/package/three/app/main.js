// Gives the tests the installed packages, and a renderer for each back end.
import * as vue from '@vue/reactivity';
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import * as root from 'webgpu-random';
import * as entry from 'webgpu-random/three';
import * as shaders from 'webgpu-random/wgsl';
import * as characters from './character.js';

const renderer = await new THREE.WebGPURenderer().init();
const webgl = await new THREE.WebGPURenderer({ forceWebGL: true }).init();

/** An attribute's whole buffer, padding included. */
async function read(target, from = renderer) {
  const attribute = target.value ?? target;
  return [...new attribute.array.constructor(await from.getArrayBufferAsync(attribute))];
}

/** The first `size` of every `stride` numbers from `offset` on. */
const column = (numbers, stride, size, offset = 0) =>
  numbers.filter((_, i) => i % stride >= offset && i % stride < offset + size);

/** A compute node whose threads each `put` values, and a function that runs it and lists them. */
function kernel(threads, body) {
  const ROOM = 1024;
  const out = TSL.instancedArray(threads * ROOM, 'float');
  let size;
  const node = TSL.Fn(() => {
    size = 0;
    const put = (value, length = 1) => {
      for (let i = 0; i < length; i++) {
        const at = TSL.instanceIndex.mul(ROOM).add(size++);
        out.element(at).assign(TSL.float(length > 1 ? value['xyzw'[i]] : value));
      }
    };
    body(put);
  })().compute(threads);
  return async () => {
    renderer.compute(node);
    return column(await read(out), ROOM, size);
  };
}

/** The twin of `randomNode`. */
function twinOf({ seed, label, frame = 0, cell, ...rest }) {
  const own = root.cpuRandom({ seed }).split(label).seed;
  if (cell) return root.cpuRandomAt({ seed: own, cell, ...rest });
  return root.cpuRandom({ seed: own, offset: BigInt(frame) << 32n, ...rest });
}

const flat = (value) => (typeof value === 'object' ? Object.values(value).flatMap(flat) : [value]);

/** What `make` gives for each of `count` indices, as one list of numbers. */
const each = (count, make) => flat(Array.from({ length: count }, (_, i) => make(i)));

/** The red, green, blue and alpha of each pixel when a mesh is drawn from -1 to 1. */
async function draw(mesh, side, by = renderer) {
  const target = new THREE.RenderTarget(side, side, { type: THREE.FloatType });
  by.setRenderTarget(target);
  by.render(new THREE.Scene().add(mesh), new THREE.OrthographicCamera(-1, 1, 1, -1, -1, 1));
  by.setRenderTarget(null);
  return [...(await by.readRenderTargetPixelsAsync(target, 0, 0, side, side))];
}

async function messageOf(act) {
  try {
    await act();
  } catch (error) {
    // An error leaves TSL inside the Fn that threw it.
    TSL.setCurrentStack(null);
    return error.message;
  }
  return 'no error';
}

/** What the loader makes of a model that was saved as a .glb file. */
async function throughGltf(model) {
  const file = await new GLTFExporter().parseAsync(model, { binary: true });
  return new GLTFLoader().parseAsync(file, '');
}

const enabled = {};

/** A renderer on 'WebGPU' or on 'WebGL2' that can run our nodes. */
async function rendererOn(backend) {
  enabled[backend] ??=
    backend === 'WebGPU' ? renderer : new THREE.WebGPURenderer({ forceWebGL: true });
  await entry.enableWebGL(enabled[backend]);
  return enabled[backend];
}

let uploads = 0;

/** On WebGL2 a fill is uploaded at its array's next use, and reading back is none. */
function upload(by, arrays) {
  // three.js 0.184 confuses the arrays of compute nodes that have the same code.
  const keep = (own) => own.assign(own.toVar(`kept${uploads++}`));
  const body = () => arrays.forEach((array) => keep(array.element(TSL.instanceIndex)));
  by.compute(TSL.Fn(body)().compute(arrays[0].value.count));
}

window.kit = {
  ...{ characters, throughGltf, rendererOn, upload },
  ...{ TSL, THREE, vue, lib: { ...root, ...shaders, ...entry }, renderer, webgl },
  ...{ read, column, kernel, twinOf, flat, each, draw, messageOf },
};
