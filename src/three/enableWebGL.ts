import type { NodeBuilder, Renderer } from 'three/webgpu';
import { checkRenderer, onWebGpu } from './renderer.js';
import { checkVersion } from './version.js';
import type { GlslWriter } from './webgl.js';

const writers = new WeakMap<Renderer, (builder: NodeBuilder) => GlslWriter>();

/**
 * Lets `randomNode`, `noiseNode` and `shaderFunctions` work when a renderer has fallen back to WebGL2.
 * Await it before the first frame. It starts the renderer, and only on WebGL2 loads the code that
 * translates our shaders, so a visitor who has WebGPU downloads none of that.
 *
 * What has the same bits on every device has them there too, and the rest keeps its stated error. Each
 * table takes one of a shader's 16 or more textures. three.js's own limits remain: there a compute node
 * uses at most four arrays, and a thread writes only its own element of each.
 *
 * @example
 * await enableWebGL(renderer); // a WebGPURenderer, on either back end
 */
export async function enableWebGL(renderer: Renderer): Promise<void> {
  checkVersion('enableWebGL');
  checkRenderer('enableWebGL', renderer);
  await renderer.init();
  if (!onWebGpu(renderer)) writers.set(renderer, (await import('./webgl.js')).writerOf);
}

/** What writes our nodes for this builder, unless it takes WGSL. */
export function glslWriter(builder: NodeBuilder): GlslWriter | undefined {
  if (onWebGpu(builder.renderer)) return undefined;
  const writerOf = writers.get(builder.renderer);
  if (writerOf) return writerOf(builder);
  throw new Error(
    'webgpu-random/three: its nodes are WGSL, which the WebGL2 back end of this renderer cannot run; await enableWebGL(renderer) before the first frame',
  );
}
