import { GpuFailure } from './failure.js';

/**
 * The advice in a failure of the GPU is for generators. This gives it to what has no back end to
 * choose, but has a `method` that runs on the CPU.
 */
export function adviseCpu(where: string, error: unknown, method: string): unknown {
  if (!(error instanceof GpuFailure)) return error;
  const fix = `use another device, or ${method}(), which makes the same region on the CPU`;
  return new GpuFailure(where, error.reason, error.cause, fix);
}
