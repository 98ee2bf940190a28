// Generators that are kept in a buffer between dispatches.
import statesFile from '../../shaders/kernels/selfTestStates.wgsl';
import { bits } from '../catalogue/basic/bits.js';
import { cpuRandom } from '../generators/cpuRandom.js';
import { randomStates, type StateEngine } from '../states/states.js';
import { mt19937Rings } from '../wgsl/mt19937.js';
import { wgslWithStates } from '../wgsl/states.js';
import { type Checks, type Outcome, type Rig, SEED } from './rig.js';
import { compute } from './shaders.js';

const count = 4;

async function checkStates(rig: Rig, engine: StateEngine): Promise<Outcome> {
  const { device } = rig;
  const states = randomStates({ seed: SEED, count, engine });
  const buffers = [rig.buffer(states.length)];
  device.queue.writeBuffer(buffers[0]!, 0, states);
  const rings = engine === 'mt19937';
  if (rings) buffers.push(rig.own(await mt19937Rings(device, { seed: SEED, count })));
  const tables = rings ? { mt19937: { group: 0, binding: 2 } } : {};
  const code = wgslWithStates({ engine, include: [], tables }) + statesFile.code;
  const module = device.createShaderModule({ code });

  const twins = Array.from({ length: count }, (_, stream) =>
    cpuRandom({ seed: SEED, engine, stream }),
  );
  const dispatch = (): Promise<Outcome> => {
    const last = Uint32Array.from(twins, (cpu, i) => cpu.sample(bits(), 401 + i).at(-1)!);
    return compute(rig, module, count, last, ...buffers);
  };
  const first = await dispatch();
  return first.ok ? dispatch() : first;
}

/** The threefry engines keep their states as Philox does. */
export const stateChecks = (): Checks =>
  Object.fromEntries(
    (['philox', 'xoshiro128', 'mt19937'] as const).map((engine) => [
      `${engine} resumed from a buffer`,
      (rig: Rig) => checkStates(rig, engine),
    ]),
  );
