import kernel from '../../shaders/ports/kernels/selfTest.wgsl';
import type { Values } from '../core/sampler.js';
import type { BackendOptions } from '../generators/backend.js';
import { type Checks, type Outcome, type Rig, sameBits, SEED } from '../selfTest/rig.js';
import { runChecks, type SelfTestOptions, type SelfTestReport } from '../selfTest/selfTest.js';
import { compute } from '../selfTest/shaders.js';
import type { CurandEngine } from './curand/engines.js';
import { curandGenerator } from './curand/generator.js';
import { curandState, curandStates } from './curand/state.js';
import { curandWgsl } from './curand/wgsl.js';
import { torchGenerator } from './torch/generator.js';

const TOLERANCE = 1e-5;
/** Both are even. The first takes every kernel of a large fill, and the second every path of a small one. */
const COUNTS = [70_002, 6];

/** `scale` is what the error of a value is measured against. */
function near(gpu: Values, cpu: Values, scale: (value: number) => number): Outcome {
  let worst = 0;
  cpu.forEach((value, i) => (worst = Math.max(worst, Math.abs(gpu[i]! - value) / scale(value))));
  const detail = `largest error ${worst.toPrecision(2)}, bound ${TOLERANCE}`;
  return { ok: worst <= TOLERANCE, detail };
}

type Open = (options: BackendOptions) => Promise<{
  sample(kind: never, count: number): Promise<Values>;
  destroy(): void;
}>;

async function checkFills(rig: Rig, open: Open, kind: string): Promise<Outcome> {
  const draw = async (backend: 'gpu' | 'cpu'): Promise<Values> => {
    const generator = rig.own(await open({ device: rig.device, backend }));
    const values: number[] = [];
    for (const count of COUNTS) {
      for (const value of await generator.sample(kind as never, count)) values.push(value);
    }
    return kind === 'bits' ? Uint32Array.from(values) : Float32Array.from(values);
  };
  const [gpu, cpu] = [await draw('gpu'), await draw('cpu')];
  if (['bits', 'uniform', 'rand'].includes(kind)) return sameBits(gpu, cpu);
  return near(gpu, cpu, kind === 'logNormal' ? Math.abs : (): number => 1);
}

function checkShader(rig: Rig, engine: CurandEngine): Promise<Outcome> {
  const count = 8;
  const states = curandStates({ engine, seed: SEED, count });
  const stored = rig.buffer(states.length);
  rig.device.queue.writeBuffer(stored, 0, states);

  const words = new Uint32Array(4 * count);
  const floats = new Float32Array(words.buffer);
  for (let i = 0; i < count; i++) {
    const first = curandState({ engine, seed: SEED, subsequence: i });
    words[4 * i] = first.bits();
    first.normal();
    floats[4 * i + 1] = first.uniform();
    const offset = 1001 + i * 2 ** 32;
    const second = curandState({ engine, seed: SEED, subsequence: 2 ** 32 + i, offset });
    words[4 * i + 2] = second.bits4()[3]!;
    floats[4 * i + 3] = second.uniform();
  }
  const code = `${curandWgsl({ engine })}const SEED = ${SEED}u;\n${kernel.code}`;
  return compute(rig, rig.device.createShaderModule({ code }), count, words, stored);
}

export function portChecks(): Checks {
  const checks: Checks = {};
  const add = (name: string, open: Open, kinds: string[]): void => {
    for (const kind of kinds) {
      checks[`${name} ${kind}`] = (rig): Promise<Outcome> => checkFills(rig, open, kind);
    }
  };
  for (const engine of ['xorwow', 'philox'] as const) {
    checks[`cuRAND ${engine} in a shader`] = (rig): Promise<Outcome> => checkShader(rig, engine);
    const open: Open = (where) =>
      curandGenerator({ ...where, engine, seed: SEED, offset: 2 ** 34 });
    add(`cuRAND ${engine}`, open, ['bits', 'uniform', 'normal', 'logNormal']);
  }
  add('PyTorch', (where) => torchGenerator({ ...where, seed: SEED }), ['rand', 'randn']);
  return checks;
}

/**
 * Checks that a device gives the numbers of this entry point's CPU code, in every fill and in shaders.
 * It reports as `selfTest` does, which leaves the ports out.
 *
 * @example
 * const { ok, checks } = await selfTestPorts(device);
 * if (!ok) console.error(checks.filter((check) => !check.ok));
 */
export async function selfTestPorts(
  device: GPUDevice,
  options: Omit<SelfTestOptions, 'benchmark'> = {},
): Promise<SelfTestReport> {
  return runChecks('selfTestPorts', device, options, portChecks());
}
