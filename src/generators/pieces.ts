import type { Values } from '../core/sampler.js';
import { type Draw, slice, valuesWithin } from '../core/draw.js';
import { READ_SIZE } from '../backends/gpu/reading.js';

/** Waits for `work`, but throws the signal's reason as soon as it is aborted. */
async function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  signal.throwIfAborted();
  let stop = (): void => undefined;
  const abort = new Promise<never>(
    (_, reject) => (stop = (): void => reject(signal.reason as Error)),
  );
  signal.addEventListener('abort', stop);
  try {
    return await Promise.race([work, abort]);
  } finally {
    signal.removeEventListener('abort', stop);
  }
}

/** Cuts a draw into pieces of one read, and makes each while the one before it is being used. */
export async function* inPieces<T extends Values, R>(
  draw: Draw<T>,
  make: (piece: Draw<T>, start: number) => Promise<R>,
  signal?: AbortSignal,
): AsyncGenerator<R, void, undefined> {
  const step = valuesWithin(draw.sampler, READ_SIZE);
  const begin = (start: number): Promise<R> | undefined => {
    signal?.throwIfAborted();
    if (start >= draw.count) return undefined;
    const piece = make(slice(draw, start, step), start);
    // Nobody awaits this piece if an earlier one fails or the consumer stops.
    piece.catch(() => undefined);
    return piece;
  };
  for (let start = 0, current = begin(0); current;) {
    const next = begin((start += step));
    yield await unlessAborted(current, signal);
    current = next;
  }
}
