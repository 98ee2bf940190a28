// The mesh and the images that particles come from.
import { vec3 } from 'gl-matrix';
import {
  cpuRandom,
  exponential,
  normal,
  type OnImageOptions,
  type OnMeshOptions,
} from 'webgpu-random';

const IMAGE_SIZE = 512;
const TURN = 2 * Math.PI;
/** Turns the knot to face the camera. */
const LEAN = 0.6;

/** Thin strands, wound like a rope along a trefoil knot. */
export function knotMesh(): OnMeshOptions {
  const [strands, steps] = [5, 600];
  const centre = (t: number): vec3 => {
    const radius = 0.7 + 0.33 * Math.cos(3 * t);
    return [radius * Math.sin(2 * t), radius * Math.cos(2 * t) - 0.1, 0.3 * Math.sin(3 * t)];
  };
  const positions: number[] = [];
  const indices: number[] = [];
  for (let strand = 0; strand < strands; strand++) {
    for (let step = 0; step <= steps; step++) {
      const t = (TURN * step) / steps;
      const tangent = vec3.subtract(vec3.create(), centre(t + 1e-3), centre(t));
      const side = vec3.cross(vec3.create(), tangent, [0, 0, 1]);
      const up = vec3.cross(vec3.create(), side, tangent);
      for (const edge of [0, 0.2]) {
        const angle = (TURN * strand) / strands + 6 * t + edge;
        const point = centre(t);
        vec3.scaleAndAdd(point, point, side, (0.11 * Math.cos(angle)) / vec3.length(side));
        vec3.scaleAndAdd(point, point, up, (0.11 * Math.sin(angle)) / vec3.length(up));
        positions.push(...vec3.rotateX(point, point, [0, 0, 0], -LEAN));
      }
      const end = positions.length / 3;
      if (step > 0) indices.push(end - 4, end - 3, end - 2, end - 3, end - 1, end - 2);
    }
  }
  return { positions, indices };
}

/** `draw` paints in white on black, with the origin at the centre. */
function paint(draw: (context: CanvasRenderingContext2D) => void): OnImageOptions {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: IMAGE_SIZE,
    height: IMAGE_SIZE,
  });
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.fillRect(0, 0, IMAGE_SIZE, IMAGE_SIZE);
  context.translate(IMAGE_SIZE / 2, IMAGE_SIZE / 2);
  context.fillStyle = context.strokeStyle = 'white';
  draw(context);
  const { width, height, data } = context.getImageData(0, 0, IMAGE_SIZE, IMAGE_SIZE);
  return { width, height, data };
}

/** Clouds of stars along two logarithmic spirals and their fainter spurs. */
export function galaxyImage(seed: string): OnImageOptions {
  const rng = cpuRandom({ seed }).split('galaxy');
  const [scatter, reach] = [normal(), exponential({ rate: 1 / 95 })];
  return paint((context) => {
    const glow = (x: number, y: number, radius: number, alpha: number): void => {
      const fade = context.createRadialGradient(x, y, 0, x, y, radius);
      fade.addColorStop(0, `rgb(255 255 255 / ${alpha})`);
      fade.addColorStop(1, 'rgb(255 255 255 / 0)');
      context.fillStyle = fade;
      context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    };
    glow(0, 0, 250, 0.07);
    glow(0, 0, 48, 1);
    for (let i = 0; i < 1500; i++) {
      const radius = 24 + rng.next(reach);
      const arm = Math.PI * (i + (i % 7 === 0 ? 0.5 : 0));
      const angle = arm + 3 * Math.log(radius) + 0.17 * rng.next(scatter);
      const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)];
      if (radius < 240) glow(x, y, i % 9 === 0 ? 3.5 : 12, i % 9 === 0 ? 0.9 : 0.085);
    }
  });
}

/** The line under the text keeps the image from being black, which nothing can be drawn from. */
export function letteringImage(text: string): OnImageOptions {
  return paint((context) => {
    context.font = 'italic 170px Palatino, Georgia, serif';
    const size = 170 * Math.min(1, 470 / context.measureText(text).width);
    context.font = `italic ${size}px Palatino, Georgia, serif`;
    context.textAlign = 'center';
    context.fillText(text, 0, 0.2 * size);
    context.fillRect(-235, 0.5 * size, 470, 1);
  });
}
