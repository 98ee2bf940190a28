// Gives short names to the variables inside WGSL functions, as a minifier does in JavaScript. No app's
// bundler can, since to it they are text. Spacing stays, because generated kernels match on it.
import { parse } from './parse.js';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const SHORT = [
  ...LETTERS,
  ...LETTERS.flatMap((first) => LETTERS.map((second) => `${first}_${second}`)),
];
const IDENTIFIER = /\/\/.*|(?<![\w.@])[a-z_]\w*/gi;
/** `wgsl()` may put a caller's own variable in the place of one of these, which no local must hide. */
const TABLE = /\brng_\w*(table|states|rings)\b/;

/** The names in a function that stand for nothing but variables of its own body. */
function localsOf({ nodes }, fn) {
  const inside = nodes.filter((node) => node.within === fn.name && node !== fn);
  const locals = inside.filter(({ kind }) => /^(let|var|const)$/.test(kind));
  const isOther = (node) =>
    node.kind === 'call' || (node.kind !== 'member' && !locals.includes(node.declaration ?? node));
  const others = inside.filter(isOther);
  return new Set(
    locals.map(({ name }) => name).filter((name) => !others.some((node) => node.name === name)),
  );
}

function shortBody(module, fn) {
  const body = module.code.slice(fn.body.start, fn.body.end);
  if (TABLE.test(body)) return body;
  const locals = localsOf(module, fn);
  const words = module.code.slice(fn.start, fn.end).match(IDENTIFIER);
  const free = SHORT.filter((name) => locals.has(name) || !words.includes(name));
  const renamed = new Map([...locals].map((name, i) => [name, free[i]]));
  return body.replace(IDENTIFIER, (word) => renamed.get(word) ?? word);
}

/** A file of shaders/ with the same meaning, and with the same names for all that a caller can see. */
export function shorten(source, name) {
  const module = parse(source, name);
  const functions = [...module.globals.values()].filter(({ kind }) => kind === 'fn');
  return functions
    .sort((a, b) => b.start - a.start)
    .reduce(
      (code, fn) => code.slice(0, fn.body.start) + shortBody(module, fn) + code.slice(fn.body.end),
      source,
    );
}
