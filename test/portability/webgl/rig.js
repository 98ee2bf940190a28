// Runs shaders on WebGL2, in a page, and reads their words back.
import * as TSL from 'three/tsl';
import { WebGPURenderer } from 'three/webgpu';
import { enableWebGL } from 'webgpu-random/three';

export async function rendererOn(backend) {
  const renderer = new WebGPURenderer({ forceWebGL: backend === 'WebGL2' });
  await enableWebGL(renderer);
  if (Boolean(renderer.backend.isWebGLBackend) !== (backend === 'WebGL2')) {
    throw new Error(`This browser has no ${backend}`);
  }
  return renderer;
}

export const range = (length) => Array.from({ length }, (_, i) => i);

/** The scalar nodes in a node, or in an array or an object of them. */
function scalarsIn(value, builder) {
  if (!value?.isNode) return Object.values(value ?? {}).flatMap((x) => scalarsIn(x, builder));
  const length = builder.getTypeLength(value.getNodeType(builder));
  return length > 1 ? range(length).map((i) => value['xyzw'[i]]) : [value];
}

const READERS = { float: Float32Array, int: Int32Array };
/** The most numbers that a draw may give. Each has a thread, as WebGL2 writes only a thread's own element. */
const WIDTH = 64;

/** For each of `draws`, and each index up to `count`, the numbers of the nodes that `draw(index)` gives. */
export async function evaluate(renderer, draws, count) {
  const types = [];
  const threads = draws.length * count * WIDTH;
  const out = TSL.instancedArray(threads, 'uint');
  const body = TSL.Fn((builder) => {
    const [thread, word] = [TSL.instanceIndex, TSL.uint(0).toVar()];
    const [place, row] = [thread.mod(WIDTH).toVar(), thread.div(WIDTH).toVar()];
    draws.forEach((draw, k) => {
      TSL.If(row.div(count).equal(k), () => {
        const scalars = scalarsIn(draw(row.mod(count)), builder);
        types[k] = scalars.map((node) => node.getNodeType(builder));
        if (scalars.length > WIDTH) throw new Error(`A draw has ${scalars.length} numbers`);
        scalars.forEach((node, i) => {
          const bits = types[k][i] === 'float' ? TSL.floatBitsToUint(node) : TSL.uint(node);
          word.addAssign(bits.mul(TSL.uint(place.equal(i))));
        });
      });
    });
    out.element(thread).assign(word);
  });
  renderer.compute(body().compute(threads));
  const bytes = await renderer.getArrayBufferAsync(out.value);
  const read = (type, at) => new (READERS[type] ?? Uint32Array)(bytes, 4 * at, 1)[0];
  return types.map((list, k) =>
    range(count).map((index) => list.map((type, i) => read(type, (k * count + index) * WIDTH + i))),
  );
}

/** The same for any number of `{ draw }`, a few to a shader. Gives each with its `found`. */
export async function evaluateAll(renderer, cases, count, batch = 6) {
  const results = [];
  for (let i = 0; i < cases.length; i += batch) {
    const some = cases.slice(i, i + batch);
    const found = await evaluate(
      renderer,
      some.map(({ draw }) => draw),
      count,
    );
    results.push(...some.map((each, k) => ({ ...each, found: found[k] })));
  }
  return results;
}

const gl = document.createElement('canvas').getContext('webgl2');

export function compile(source, stage = gl.FRAGMENT_SHADER) {
  const shader = gl.createShader(stage);
  gl.shaderSource(shader, `#version 300 es\n${source}`);
  gl.compileShader(shader);
  if (gl.getShaderParameter(shader, gl.COMPILE_STATUS)) return shader;
  throw new Error(gl.getShaderInfoLog(shader));
}

/** Draws a row of `count` pixels with plain WebGL2. `code` declares `uvec4 run(uint i)`. */
export function runGlsl(code, count, textures = {}) {
  const program = gl.createProgram();
  const stages = [
    [
      gl.VERTEX_SHADER,
      'void main() { gl_Position = vec4(gl_VertexID * 4 & 4, gl_VertexID * 2 & 4, 1, 2) - 1.0; }',
    ],
    [
      gl.FRAGMENT_SHADER,
      `${code}\nout uvec4 words; void main() { words = run(uint(gl_FragCoord.x)); }`,
    ],
  ];
  for (const [stage, source] of stages) gl.attachShader(program, compile(source, stage));
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS))
    throw new Error(gl.getProgramInfoLog(program));
  gl.useProgram(program);

  const upload = ({ data, width, height }, unit) => {
    const texture = gl.createTexture();
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.RGBA32UI,
      width,
      height,
      0,
      gl.RGBA_INTEGER,
      gl.UNSIGNED_INT,
      data,
    );
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    return texture;
  };
  Object.entries(textures).forEach(([name, texels], unit) => {
    upload(texels, unit);
    gl.uniform1i(gl.getUniformLocation(program, name), unit);
  });
  const words = new Uint32Array(4 * count);
  const target = upload({ data: words, width: count, height: 1 }, 15);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target, 0);
  gl.viewport(0, 0, count, 1);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.readPixels(0, 0, count, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, words);
  if (gl.getError()) throw new Error('WebGL2 refused the draw');
  return words;
}

/** `{ title, found, expected }` as a list of at most one fault: the first number that is not `near`. */
export function faultsOf({ title, found, expected }, near = Object.is) {
  const [ours, theirs] = [[...found].flat(), [...expected].flat()];
  if (!ours.length || ours.length !== theirs.length) {
    return [`${title}: ${ours.length} numbers for ${theirs.length}`];
  }
  const at = ours.findIndex((x, i) => !Object.is(x, theirs[i]) && !near(x, theirs[i]));
  return at < 0 ? [] : [`${title}: number ${at} is ${ours[at]}, and not ${theirs[at]}`];
}
