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

/** The best of up to three tries, within a second. */
async function leastSecondsOf(code) {
  const tries = [await secondsOf(code)];
  while (tries.length < 3 && tries[0] * (tries.length + 1) < 1) tries.push(await secondsOf(code));
  return Math.min(...tries);
}

const seconds = [];
await secondsOf('@compute @workgroup_size(1) fn warm() {}');
for (const code of await json(process.stdin)) seconds.push(await leastSecondsOf(code));
const { description, device } = adapter.info;
process.stdout.write(JSON.stringify({ adapter: device || description, seconds }), () =>
  process.exit(),
);
