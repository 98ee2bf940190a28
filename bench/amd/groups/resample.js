// Each pass of a resampler, and the fills of discreteRows. Their loops' turns are guessed.
import { createRandom, createResampler, discreteRows } from 'webgpu-random';
import { recordingDevice } from '../../../scripts/shaders/recordingDevice.js';
import { fillShader } from '../cases.js';

const COUNT = 2 ** 20;

/** The code of the resampler's own passes, by name. */
async function passesOf(options) {
  const passes = {};
  const device = recordingDevice('hardware', ({ label, code }) => {
    if (/(sums|resample) \w+/.test(label)) passes[/(?:sums|resample) (\w+)/.exec(label)[1]] = code;
  });
  const rng = await createRandom({ seed: 1, device, backend: 'gpu' });
  const resampler = createResampler(device, { count: COUNT, ...options });
  const buffer = () => device.createBuffer({ size: 4 * COUNT, usage: 0x80 });
  resampler.resample(rng, buffer(), buffer());
  for (const each of [resampler, rng]) each.destroy();
  return passes;
}

export default async function resample() {
  const shaders = {};
  for (const [kind, log] of [
    ['weights', false],
    ['logs', true],
  ]) {
    const passes = await passesOf({ log });
    for (const name of ['top', 'totals', 'running']) shaders[`${name}, of ${kind}`] = passes[name];
    const rows = discreteRows({ weights: new Float32Array(2 ** 21), columns: 16, log });
    shaders[`short rows, of ${kind}`] = await fillShader(rows);
  }
  for (const method of ['systematic', 'stratified', 'multinomial']) {
    shaders[`find, ${method}`] = (await passesOf({ method })).find;
  }
  return { shaders };
}
