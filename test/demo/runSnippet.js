import * as library from 'webgpu-random';

const AsyncFunction = (async () => undefined).constructor;

/** The `values` of a snippet, which sees only what it imports. Node has no GPU, so the CPU draws. */
export function run(snippet) {
  const body = snippet.replace(/^import ({.*}) from "webgpu-random";/, 'const $1 = library;');
  return new AsyncFunction('library', `${body}\nreturn values;`)(library);
}
