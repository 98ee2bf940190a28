// Brings a draw's values into arrays. It is loaded at the first read, so an app that only fills has none of it.
import { drawOnCpu } from '../backends/cpu/draw.js';
import { withSimdOnceLoaded } from '../backends/cpu/simdOnDemand.js';
import { kernelsOfFill, recordFill } from '../backends/gpu/drivers.js';
import { readerOf } from '../backends/gpu/reader.js';
import type { Reading } from '../backends/gpu/reading.js';
import type { Draw } from '../core/draw.js';
import type { Values } from '../core/sampler.js';
import type { Backend } from './backend.js';
import { inPieces } from './pieces.js';

/** Where the pieces of a draw go. */
export interface Delivery<T extends Values, R> {
  /** The array for `size` values from `start` on. */
  arrayFor: (start: number, size: number) => T;
  /** What the caller gets for a piece. */
  finish: (made: T) => R;
  signal?: AbortSignal;
}

export function readPieces<T extends Values, R>(
  backend: Backend,
  reading: Reading,
  draw: Draw<T>,
  { arrayFor, finish, signal }: Delivery<T, R>,
): AsyncGenerator<R, void, undefined> {
  const make = async (piece: Draw<T>, start: number): Promise<R> => {
    try {
      const out = arrayFor(start, piece.count);
      await readPiece(backend, reading, piece, out);
      return finish(out);
    } finally {
      reading.done(piece);
    }
  };
  return inPieces(draw, make, signal);
}

/** Makes one piece of a draw, wherever it can. */
async function readPiece(
  backend: Backend,
  reading: Reading,
  piece: Draw,
  out: Values,
): Promise<void> {
  if (backend.onGpu) {
    try {
      return await readOnGpu(backend, reading, piece, out);
    } catch (error) {
      backend.fallBack(error);
    }
  }
  const draw = await reading.on(undefined, piece);
  // Between large pieces, let the page paint and let an abort arrive.
  if (out.length > 2 ** 16) await new Promise((resume) => setTimeout(resume));
  reading.checkWanted();
  drawOnCpu(withSimdOnceLoaded(draw), out);
}

export async function readOnGpu(
  backend: Backend,
  reading: Reading,
  piece: Draw,
  out: Values,
): Promise<void> {
  const { where, checkWanted } = reading;
  checkWanted();
  const context = backend.gpu(where);
  try {
    const draw = await reading.on(context.device, piece);
    const byteStride = 4 * draw.sampler.dimensions;
    const commands = (buffer: GPUBuffer): void =>
      recordFill(context.recorder, draw, { buffer, byteOffset: 0, byteStride });
    await context.prepare(where, kernelsOfFill(context.device, draw));
    await readerOf(context).read(where, out, commands, checkWanted);
  } finally {
    // Destroying a generator pulls its buffers away, and that is then the error to report.
    checkWanted();
  }
}
