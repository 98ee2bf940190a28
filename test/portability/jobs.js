// What runs in each environment, against the built package.
import { createRandom, normal, selfTest } from '../../dist/index.js';
import { selfTestPorts } from '../../dist/ports/index.js';

/**
 * Some kernels have one shape for software adapters and one for GPUs. `disguised` hides what the
 * adapter is, so that the shape for GPUs gets run too.
 */
export async function testDevice({ featureLevel, disguised, benchmark }) {
  const adapter = await navigator.gpu.requestAdapter(featureLevel && { featureLevel });
  const device = await adapter.requestDevice();
  if (disguised) Object.defineProperty(device, 'adapterInfo', { value: { vendor: 'disguised' } });
  const errors = [];
  device.addEventListener('uncapturederror', ({ error }) => errors.push(error.message));
  const report = await selfTest(device, { benchmark });
  const ports = await selfTestPorts(device);
  report.checks.push(...ports.checks);
  const invocations = device.limits.maxComputeInvocationsPerWorkgroup;
  device.destroy();
  return { ...report, errors, invocations };
}

/** `count` values of one job, from value number `start`. */
export async function drawPart({ engine, start, count }) {
  const law = normal({ exact: true });
  const offset = (start / law.valuesPerGroup) * law.wordsPerGroup;
  const rng = await createRandom({ engine, seed: 42, offset, backend: 'gpu' });
  return [...(await rng.sample(law, count).finally(() => rng.destroy()))];
}

/** Runs a function of this file in a Web Worker of its own. */
export function inWorker(name, options) {
  const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) =>
      data.error ? reject(new Error(data.error)) : resolve(data.result);
    worker.onerror = (event) => reject(new Error(event.message));
    worker.postMessage({ name, options });
  }).finally(() => worker.terminate());
}
