// `node dump.js FILE.wgsl ...` has Dawn print the SPIR-V of each, as text. Dawn prints only to the
// process's own output, so this is a process of its own.
import { readFileSync } from 'node:fs';
import { create } from 'webgpu';

const gpu = create(['enable-dawn-features=dump_shaders']);
const device = await (await gpu.requestAdapter()).requestDevice();
for (const file of process.argv.slice(2)) {
  const module = device.createShaderModule({ label: file, code: readFileSync(file, 'utf8') });
  await device.createComputePipelineAsync({ layout: 'auto', compute: { module } });
}
await device.queue.onSubmittedWorkDone();
// Dawn crashes if `gpu` is collected before now.
process.exit(gpu ? 0 : 1);
