import { drawOnCpu } from '../backends/cpu/draw.js';
import type { Reading } from '../backends/gpu/reading.js';
import { allocate, type Draw } from '../core/draw.js';
import type { Sampler, Values } from '../core/sampler.js';
import type { Backend } from './backend.js';
import { inPieces } from './pieces.js';
import { readOnGpu } from './readBack.js';

/**
 * How the GPU's values compared with the CPU twin's.
 *
 * The twin computes in f64 from the same words. Its value and the GPU's may differ by a tolerance,
 * times a scale that each distribution states. GPUs may flush subnormals, so relative bounds do not
 * hold below about 1e-30.
 *
 * A flip is a value for which a floor or an acceptance test went the other way in f32. It is as
 * good a draw as the twin's, and later values are not affected.
 */
export interface Verification {
  /** There were no more mismatches than are allowed. */
  ok: boolean;
  /** The values that were compared. It is 0 on the CPU back end, which has no GPU output to check. */
  compared: number;
  /** The values that were further off than `tolerance`. */
  mismatches: number;
  /** Above 0 only for samplers whose accept or floor decisions can flip. */
  allowedMismatches: number;
  /** The largest difference, relative to the distribution's scale, as `tolerance` is. */
  maxError: number;
  /** 0 where the bits must be the same. Each field of a struct keeps its own; this is the largest. */
  tolerance: number;
  /** For a struct, it names the `field` too. */
  firstMismatch?: { index: number; gpu: number; cpu: number; field?: string };
}

export function emptyVerification({ agreement }: Sampler, count: number): Verification {
  const flips = count * (agreement?.flipRate ?? 0);
  return {
    ok: true,
    compared: 0,
    mismatches: 0,
    // Flips are a Poisson count, which passes this bound less than once in a million runs.
    allowedMismatches: flips && Math.ceil(flips + 6 * Math.sqrt(flips) + 2),
    maxError: 0,
    tolerance: agreement?.tolerance ?? 0,
  };
}

/** Adds one more run of values to a report. */
export function compare(report: Verification, sampler: Sampler, gpu: Values, cpu: Values): void {
  const { dimensions, components } = sampler;
  let lastBad = -1;
  for (let i = 0; i < cpu.length; i++) {
    if (Object.is(gpu[i], cpu[i])) continue;
    const component = components?.[i % dimensions];
    const { agreement } = component ?? sampler;
    const read = component?.read ?? Number;
    const [actual, expected] = [read(gpu[i]!), read(cpu[i]!)];
    const value = Math.floor(i / dimensions);
    const difference = Math.abs(actual - expected);
    const error = Number.isNaN(difference)
      ? Infinity
      : difference && difference / (agreement?.scale(expected, report.compared + value) ?? 1);
    report.maxError = Math.max(report.maxError, error);
    if (agreement && error <= agreement.tolerance) continue;

    if (value !== lastBad) report.mismatches++;
    lastBad = value;
    report.firstMismatch ??= {
      index: report.compared + value,
      gpu: actual,
      cpu: expected,
      ...(component && { field: component.field }),
    };
    // The flips that one field may have do not excuse another.
    if (!agreement?.flipRate) report.ok = false;
  }
  report.compared += cpu.length / dimensions;
  report.ok &&= report.mismatches <= report.allowedMismatches && report.maxError < Infinity;
}

/** Makes a draw on the GPU and on the twin, and compares them. */
export async function verifyDraw(
  backend: Backend,
  reading: Reading,
  draw: Draw,
): Promise<Verification> {
  const { sampler, count } = draw;
  const report = emptyVerification(sampler, count);
  const make = async (piece: Draw): Promise<[Draw, Values]> => {
    try {
      const twin = await reading.on(undefined, piece);
      const gpu = allocate('verify', sampler, piece.count);
      await readOnGpu(backend, reading, piece, gpu);
      return [twin, gpu];
    } finally {
      reading.done(piece);
    }
  };
  for await (const [piece, gpu] of inPieces(draw, make)) {
    const cpu = allocate('verify', sampler, piece.count);
    drawOnCpu(piece, cpu);
    compare(report, sampler, gpu, cpu);
  }
  return report;
}
