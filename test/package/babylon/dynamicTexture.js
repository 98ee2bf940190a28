// Runs beside the recipe, on its engine.
import '@babylonjs/core/Engines/WebGPU/Extensions/engine.dynamicTexture.js';
import { DynamicTexture } from '@babylonjs/core/Materials/Textures/dynamicTexture.js';
import { onImage } from 'webgpu-random';
import { engine } from './main.js';

/** The share of the top half, which is white over grey, as an image and as a panorama. */
export function sharesOfTop() {
  const texture = new DynamicTexture('sky', { width: 32, height: 16 }, engine.scenes[0]);
  const context = texture.getContext();
  context.fillStyle = '#808080';
  context.fillRect(0, 0, 32, 16);
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, 32, 8);
  return [true, false].map((invertY) => {
    texture.update(invertY);
    return [
      onImage(texture).density([0.5, 0.25]) / 2,
      2 * Math.PI * onImage(texture, { equirectangular: true }).density([0.6, 0.8, 0]),
    ];
  });
}
