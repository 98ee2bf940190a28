// Every shader that the library generates, for the guards and for other compilers. It keeps no list:
// test/shaders/guards.test.js fails if a function of shaders/ is in none of them.
// A plain Node script gets them through load.js.
import { shaderEngines } from '../../src/engines/shaderEngines.ts';
import { includableFiles } from '../../src/wgsl/includes.ts';
import { wgsl } from '../../src/wgsl/library.ts';
import { entryCalling } from './entry.js';
import { recordingDevice } from './recordingDevice.js';
import { runOn, workloads } from './workloads.js';

/**
 * `{ name, code, workload }` for each kernel that a 'hardware' or a 'software' adapter gets.
 * `workload` is the first that uses it.
 */
export async function kernels(form, work = workloads()) {
  const found = new Map();
  let running;
  const device = recordingDevice(form, ({ label = running.name, code }) => {
    const name = label.replace('webgpu-random ', '');
    if (!found.has(code)) found.set(code, { name, code, workload: running.workload });
  });
  for (const [name, workload] of await work) {
    running = { name, workload };
    await runOn(device, workload);
  }
  return [...found.values()];
}

function including(engine, name) {
  try {
    return wgsl({ engine, include: [name] });
  } catch {
    return wgsl({ engine, include: [], tables: { [name]: { group: 0, binding: 0 } } });
  }
}

/**
 * `{ name, code }` for each part of the in-shader library on each engine, and for the whole of it.
 * Each has an entry point that calls the functions that no earlier part has. A compiler inlines
 * them all, so one entry point for everything would take it far longer. A part with more than
 * `mostCalls` of them gives several shaders.
 */
export function libraries(mostCalls = Infinity) {
  return shaderEngines.flatMap((engine) => {
    const parts = [...includableFiles().keys()].map((name) => [name, including(engine, name)]);
    const called = new Set();
    return [...parts, ['whole', wgsl({ engine })]].flatMap(([name, code]) => {
      const declared = Array.from(code.matchAll(/\bfn (\w+)/g), ([, each]) => each);
      const fresh = declared.filter((each) => !called.has(each) && called.add(each));
      const shaders = [];
      do {
        const calls = fresh.splice(0, mostCalls);
        const suffix = shaders.length > 0 ? `, from ${calls[0]}` : '';
        const entry = entryCalling(code, calls);
        shaders.push({ name: `library ${engine} ${name}${suffix}`, code: code + entry });
      } while (fresh.length > 0);
      return shaders;
    });
  });
}

export async function generatedShaders(form, mostCalls) {
  return [...(await kernels(form)), ...libraries(mostCalls)];
}
