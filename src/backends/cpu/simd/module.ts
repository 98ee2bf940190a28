/** The most words that a call works on. They stay in the processor's nearest caches. */
export const MOST_WORDS = 4096;

/** JavaScript does this many words first, which take about as long as compiling does. */
const WORDS_BEFORE_COMPILING = 2 ** 16;

/** A module's functions, and a view of its memory. */
export type Compiled<Exports> = Exports & { readonly words: Uint32Array };

/** Gives nothing where WebAssembly or its SIMD is missing, or a content policy forbids it. */
function compile<Exports>(bytes: readonly number[]): Compiled<Exports> | undefined {
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)));
    const words = new Uint32Array((exports.memory as WebAssembly.Memory).buffer);
    // Each module's memory starts with 1, unless this machine is big-endian.
    return words[0] === 1 ? { ...(exports as Exports), words } : undefined;
  } catch {
    return undefined;
  }
}

let refused = false;

/**
 * A function that is told of each job's size in words, and gives the module once the jobs have made it
 * worth compiling. After one refusal no module is tried again, as a page may report each to its server.
 */
export function whenWorthwhile<Exports>(
  bytes: readonly number[],
): (words: number) => Compiled<Exports> | undefined {
  let compiled: Compiled<Exports> | undefined;
  let asked = 0;
  return (words) => {
    if (!compiled && !refused && (asked += words) >= WORDS_BEFORE_COMPILING) {
      compiled = compile(bytes);
      refused = !compiled;
    }
    return compiled;
  };
}
