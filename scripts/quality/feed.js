import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** The errors of a pipe whose reader has had enough. */
const CLOSED = ['EPIPE', 'ECONNRESET', 'ERR_STREAM_PREMATURE_CLOSE'];

/** Writes a source's words to a stream, as little-endian bytes, until its reader closes it. */
export async function feed(nextBatch, stream) {
  async function* bytes() {
    for (;;) {
      const { buffer, byteOffset, byteLength } = await nextBatch();
      yield Buffer.from(buffer, byteOffset, byteLength);
    }
  }
  try {
    await pipeline(Readable.from(bytes(), { highWaterMark: 1 }), stream);
  } catch (error) {
    if (!CLOSED.includes(error.code)) throw error;
  }
}
