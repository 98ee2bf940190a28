import { vec3 } from 'gl-matrix';

const [WIDTH, HEIGHT] = [256, 128];
const HORIZON: vec3 = [0.9, 0.32, 0.12];
const ZENITH: vec3 = [0.01, 0.025, 0.09];
/** A hazy sun, and a cool patch of cloud. They are wide, so their shadows are soft. */
const GLOWS: { toward: vec3; sharpness: number; colour: vec3 }[] = [
  { toward: [-0.8, 0.55, -0.2], sharpness: 24, colour: [26, 10, 2] },
  { toward: [0.75, 0.65, 0.3], sharpness: 14, colour: [0.4, 5, 12] },
];

function radiance(direction: vec3): vec3 {
  const light = vec3.lerp(vec3.create(), ZENITH, HORIZON, (1 - direction[1]) ** 16);
  for (const { toward, sharpness, colour } of GLOWS) {
    const cosine = vec3.dot(direction, toward) / vec3.length(toward);
    vec3.scaleAndAdd(light, light, colour, Math.exp(sharpness * (cosine - 1)));
  }
  return light;
}

/** An evening panorama in RGBA, laid out as `onImage` takes one. It is black below the horizon. */
export function makeSky(): { width: number; height: number; data: Float32Array<ArrayBuffer> } {
  const data = new Float32Array(4 * WIDTH * HEIGHT);
  for (let y = 0; y < HEIGHT / 2; y++) {
    const polar = (Math.PI * (y + 0.5)) / HEIGHT;
    for (let x = 0; x < WIDTH; x++) {
      const [turn, ring] = [2 * Math.PI * ((x + 0.5) / WIDTH - 0.5), Math.sin(polar)];
      const light = radiance([ring * Math.cos(turn), Math.cos(polar), ring * Math.sin(turn)]);
      data.set([...light, 1], 4 * (y * WIDTH + x));
    }
  }
  return { width: WIDTH, height: HEIGHT, data };
}
