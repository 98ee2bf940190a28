// Reads a JSON list of shaders, and writes a list of the CPU seconds that each took to compile.
import { json } from 'node:stream/consumers';
import { installWebGpu } from '../../scripts/node-gpu.js';

await installWebGpu();
const adapter = await navigator.gpu.requestAdapter();

/** Each has a new device, which has cached nothing. In Node the call returns when the work is done. */
async function secondsOf(code) {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  device.pushErrorScope('validation');
  const before = process.cpuUsage();
  const module = device.createShaderModule({ code });
  device.createComputePipeline({ layout: 'auto', compute: { module } });
  const { user, system } = process.cpuUsage(before);
  const error = await device.popErrorScope();
  if (error) throw new Error(error.message);
  device.destroy();
  return (user + system) / 1e6;
}

/** Shaders take turns, so that a slow spell falls on all. Each has up to 5 tries, within a second. */
async function leastSecondsOf(codes) {
  const least = codes.map(() => Infinity);
  for (let round = 0; round < 5; round++) {
    for (const [i, code] of codes.entries()) {
      if (round > 0 && least[i] * (round + 1) > 1) continue;
      least[i] = Math.min(least[i], await secondsOf(code));
    }
  }
  return least;
}

await secondsOf('@compute @workgroup_size(1) fn warm() {}');
const seconds = await leastSecondsOf(await json(process.stdin));
const { description, device } = adapter.info;
process.stdout.write(JSON.stringify({ adapter: device || description, seconds }), () =>
  process.exit(),
);
