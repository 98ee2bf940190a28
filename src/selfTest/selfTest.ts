import {
  checkBoolean,
  checkDevice,
  checkFunction,
  checkOptions,
  checkSignal,
} from '../core/check.js';
import { adapterName, isSoftware } from '../backends/gpu/adapter.js';
import { Context } from '../backends/gpu/context.js';
import { benchmarks } from './benchmark.js';
import { distributionChecks } from './distributions.js';
import { featureChecks } from './features.js';
import { type Checks, type Outcome, Rig } from './rig.js';

export interface SelfTestOptions {
  /** Also times some fills, which takes about ten seconds more. Default false. */
  benchmark?: boolean;
  /** Called after each step, with its name. */
  onProgress?: (done: number, total: number, name: string) => void;
  /** Stops the test before its next step. */
  signal?: AbortSignal;
}

export interface SelfTestReport {
  /** Every check passed. */
  ok: boolean;
  adapter: string;
  /** The adapter runs on the CPU, so its rates say nothing about GPUs. */
  software: boolean;
  /** Their names and number may change between releases. */
  checks: ({ name: string } & Outcome)[];
  /** Millions of values a second, by name. Empty without `benchmark`. */
  rates: Record<string, number>;
}

/**
 * Checks that a device gives the right numbers. It runs every engine, distribution and kernel,
 * against known answers and the CPU twin. Whatever goes wrong on the device is a failed check in
 * the report, not a rejection.
 *
 * Compiling them all takes tens of seconds on a software adapter.
 */
export async function selfTest(
  device: GPUDevice,
  options: SelfTestOptions = {},
): Promise<SelfTestReport> {
  const checks = { ...featureChecks(), ...distributionChecks() };
  return runChecks('selfTest', device, options, checks, benchmarks);
}

/** Runs any checks as `selfTest` does. Without `timings` there is no `benchmark` option. */
export async function runChecks(
  where: string,
  device: GPUDevice,
  options: SelfTestOptions,
  all: Checks,
  timings?: typeof benchmarks,
): Promise<SelfTestReport> {
  checkDevice(where, device);
  checkOptions(where, options, [...(timings ? ['benchmark'] : []), 'onProgress', 'signal']);
  const { benchmark = false, onProgress = (): void => undefined, signal } = options;
  checkBoolean(where, 'benchmark', benchmark);
  checkFunction(where, 'onProgress', onProgress);

  const checks: SelfTestReport['checks'] = [];
  const rates: SelfTestReport['rates'] = {};
  const steps = Object.entries(all).map(([name, check]) => ({
    name,
    run: async (rig: Rig): Promise<unknown> => checks.push({ name, ...(await check(rig)) }),
  }));
  for (const [name, time] of benchmark ? timings!() : []) {
    steps.push({ name: `timing ${name}`, run: async (rig) => (rates[name] = await time(rig)) });
  }

  const context = Context.acquire(device);
  const rig = new Rig(context);
  try {
    for (const [done, { name, run }] of steps.entries()) {
      checkSignal(where, signal);
      try {
        context.checkUsable(where);
        await context.unlessLost(where, run(rig));
      } catch (error) {
        checks.push({ name, ok: false, detail: String(error) });
      }
      rig.clear();
      onProgress(done + 1, steps.length, name);
    }
  } finally {
    context.release();
  }
  const ok = checks.every((check) => check.ok);
  return { ok, adapter: adapterName(device), software: isSoftware(device), checks, rates };
}
