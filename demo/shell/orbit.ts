import { mat4, vec3 } from 'gl-matrix';
import { listenForGestures } from './gestures.js';
import { clamp } from './numbers.js';
import type { UrlState } from './state.js';

type Range = [start: number, min: number, max: number];

export interface OrbitOptions {
  target: vec3;
  /** Angles are in degrees. */
  yaw: number;
  pitch: Range;
  distance: Range;
  /** Across the canvas's shorter side. */
  fieldOfView: number;
}

const DEGREE = Math.PI / 180;
const DEGREES_PER_PIXEL = 0.3;

/** A camera that circles a point, and keeps its place in the URL. */
export class Orbit {
  /** Degrees that a page has turned it by, beyond its place in the URL. */
  drift = 0;

  constructor(
    canvas: HTMLElement,
    private readonly state: UrlState,
    private readonly options: OrbitOptions,
    onMove: () => void,
  ) {
    const save = (key: 'pitch' | 'distance', value: number): void => {
      state.set({ [key]: +clamp(value, options[key][1], options[key][2]).toFixed(2) });
      onMove();
    };
    listenForGestures(canvas, {
      move: (dx, dy) => {
        const { yaw, pitch } = this.#place();
        state.set({ yaw: +((yaw - dx * DEGREES_PER_PIXEL) % 360).toFixed(2) });
        save('pitch', pitch + dy * DEGREES_PER_PIXEL);
      },
      zoom: (factor) => save('distance', this.#place().distance / factor),
    });
  }

  get eye(): vec3 {
    const { yaw, pitch, distance } = this.#place();
    const eye = vec3.fromValues(0, 0, distance);
    vec3.rotateX(eye, eye, [0, 0, 0], -pitch * DEGREE);
    vec3.rotateY(eye, eye, [0, 0, 0], (yaw + this.drift) * DEGREE);
    return vec3.add(eye, eye, this.options.target);
  }

  /** From the world to clip space. */
  matrix(aspect: number): mat4 {
    const { fieldOfView, target } = this.options;
    const vertical = 2 * Math.atan(Math.tan((fieldOfView * DEGREE) / 2) / Math.min(aspect, 1));
    const matrix = mat4.perspectiveZO(mat4.create(), vertical, aspect, 0.1, 100);
    return mat4.multiply(matrix, matrix, mat4.lookAt(mat4.create(), this.eye, target, [0, 1, 0]));
  }

  #place(): { yaw: number; pitch: number; distance: number } {
    const { state, options } = this;
    return {
      yaw: state.number('yaw', options.yaw, -360, 360),
      pitch: state.number('pitch', ...options.pitch),
      distance: state.number('distance', ...options.distance),
    };
  }
}
