// Fills from stratified tables against alias tables. The estimate guesses how often a search loops.
import { discrete, onImage, onMesh } from 'webgpu-random';
import { fillShader, speed } from '../cases.js';

const weights = [1, 2, 3, 4];
const TABLES = {
  sky: (method) => onImage({ width: 2, height: 2, data: weights, equirectangular: true, method }),
  image: (method) => onImage({ width: 2, height: 2, data: weights, method }),
  mesh: (method) => onMesh({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], method }),
  weights: (method) => discrete({ weights, method }),
};

export default async function stratified() {
  const shaders = {};
  for (const [name, make] of Object.entries(TABLES)) {
    for (const method of ['alias', 'stratified']) {
      shaders[`${method} ${name}`] = await fillShader(make(method));
    }
  }
  const names = Object.keys(TABLES);
  return {
    shaders,
    targets: names.map((name) => speed(`stratified ${name}`, `alias ${name}`, 1 / 3)),
  };
}
