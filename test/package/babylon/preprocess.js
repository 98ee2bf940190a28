// Runs beside the recipe, on its engine.
import { ComputeShader } from '@babylonjs/core/Compute/computeShader.js';
import { engine } from './main.js';

/** The text that Babylon.js compiles for this WGSL. It rejects if that does not compile. */
export function preprocess(library) {
  const computeSource = `${library}\n@compute @workgroup_size(1) fn main() {}`;
  const shader = new ComputeShader('all', engine, { computeSource }, { bindingsMapping: {} });
  return new Promise((resolve, reject) => {
    shader.onCompiled = (effect) => resolve(effect.computeSourceCode);
    shader.onError = (_, errors) => reject(new Error(errors));
    shader.isReady();
  });
}
