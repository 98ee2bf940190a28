// A Vite plugin that assembles the CPU back end's WebAssembly.

/** Chrome before version 115 refuses to compile a larger module synchronously on the main thread. */
const MAX_BYTES = 4096;

/** Turns a file of WebAssembly text into a module that exports its bytes, as an array of numbers. */
export function watPlugin() {
  return {
    name: 'wat',
    async transform(source, id) {
      if (!id.endsWith('.wat')) return undefined;
      const { default: loadWabt } = await import('wabt');
      const module = (await loadWabt()).parseWat(id, source);
      module.validate();
      const { buffer } = module.toBinary({});
      if (buffer.length > MAX_BYTES) {
        throw new Error(`${id} makes ${buffer.length} bytes; split it into parts of ${MAX_BYTES}`);
      }
      // Numbers compress better than base64 does, and need no decoder.
      return { code: `export default [${buffer.join()}];`, map: null };
    },
  };
}
