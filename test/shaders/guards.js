// Kinds of valid WGSL that some compiler or device gets wrong. Each guard says whether a node of a
// parsed module is of its kind, and what to write instead.
import { parse, textOf } from '../../scripts/shaders/parse.js';
import { layoutOf, pointeeOf } from '../../scripts/shaders/types.js';
import { isConstant, lanesOf, largest, scalarAt } from './constants.js';

const leastInteger = {
  advice:
    'WebKit prints an i32 of -2^31 bare, and Metal reads it as a long. Work in u32, as in ' +
    'bitcast<i32>(bitcast<u32>(x) & 0x80000000u)',
  finds: (module, node) => scalarAt(node) === 'i32' && lanesOf(node)?.includes(-(2n ** 31n)),
};

const componentStore = {
  advice:
    'FXC cannot store to a vector or a matrix at a run-time index. Build the whole value, as in ' +
    'v = select(v, vec4f(x), vec4u(0, 1, 2, 3) == vec4u(i)), or use an array and declare its type',
  finds(module, node) {
    for (let part = node.kind === 'store' && node.left; part; part = part.base) {
      const atRunTime = part.kind === 'index' && !isConstant(part.index);
      if (atRunTime && pointeeOf(part.base).kind !== 'array') return true;
    }
    return false;
  },
};

const unmaskedShift = {
  advice:
    'naga does not take a shift modulo 32, and SPIR-V leaves a longer one undefined. Write ' +
    'x >> (n & 31u), or x >> min(n, 31u) with an unsigned n',
  finds: (module, { op, right }) =>
    /^(<<|>>)=?$/.test(op) && !isConstant(right) && largest(right) > 31,
};

/** The functions that may call a loose built-in: which one, and why that does no harm. */
const ALLOWED = {
  rng_brightness_srgb: { pow: 'it only finds the byte that a texel came from, by rounding' },
};

const looseBuiltIn = {
  advice:
    'WGSL lets this built-in be far off: atan by 4096 ULP, sin and cos by 2^-11, and log near 1 ' +
    'in every digit. Use shaders/math/trig.wgsl, log.wgsl or exp.wgsl, or give a reason in ALLOWED',
  finds: (module, { kind, name, within }) =>
    kind === 'call' &&
    /^(a?(sin|cos|tan)h?|atan2|log2?|pow)$/.test(name) &&
    !ALLOWED[within]?.[name],
};

const isInvocation = ({ kind, base }) =>
  kind === 'member' && base.declaration?.attributes.builtin?.[0] === 'global_invocation_id';

const spareInvocation = {
  advice:
    'a dispatch is whole workgroups, so the last invocations may be past the end. Begin with ' +
    'if (id.x >= arrayLength(&items)) { return; }',
  finds(module, node) {
    if (node.kind !== 'index' || !isInvocation(node.index)) return false;
    const id = node.index.base.declaration;
    const isId = (side) => (side.base ?? side).declaration === id;
    return !module.nodes.some(
      ({ op, left, right, end }) =>
        /^[<>]=?$/.test(op) && end < node.start && [left, right].some(isId),
    );
  },
};

/** What WGSL promises for private variables, and for those of one function. */
const MOST_BYTES = 8192;

const bytesOf = (module, variables) =>
  variables.reduce((sum, { type }) => sum + layoutOf(module, type).size, 0);

/** `variables` gives those that count against a function. A `let` or a parameter is not one. */
function byteLimit(advice, variables) {
  const bytes = (module, fn) => bytesOf(module, variables(module, fn));
  return {
    advice: `WebKit refuses more than ${MOST_BYTES} bytes of ${advice}`,
    finds: (module, node) => node.kind === 'fn' && bytes(module, node) > MOST_BYTES,
    describe: (module, node) => `${bytes(module, node)} bytes`,
  };
}

const indexes = new WeakMap();

/** The nodes within a global. */
function nodesOf(module, { name }) {
  if (!indexes.has(module)) {
    const index = new Map(Array.from(module.globals.keys(), (each) => [each, []]));
    for (const node of module.nodes) index.get(node.within).push(node);
    indexes.set(module, index);
  }
  return indexes.get(module).get(name);
}

const functionBytes = byteLimit(
  'variables in one function, even in separate blocks. Use let, or share one variable',
  (module, fn) => nodesOf(module, fn).filter(({ kind }) => kind === 'var'),
);

const privateBytes = byteLimit(
  'private variables that one entry point uses. Use let, or share one variable',
  (module, fn) => {
    const { compute, vertex, fragment } = fn.attributes;
    const used = new Set((compute ?? vertex ?? fragment) ? [fn] : []);
    for (const each of used) {
      for (const { declaration: to } of nodesOf(module, each)) {
        if (to && module.globals.get(to.name) === to) used.add(to);
      }
    }
    return [...used].filter(({ space }) => space === 'private');
  },
);

const LARGE_STRUCT = 256;

const hasStruct = (type) =>
  type.kind === 'struct' || (type.kind === 'array' && hasStruct(type.elem));

const largeStruct = {
  advice:
    `iOS may miscompile calls that pass a struct of ${LARGE_STRUCT} bytes by value. Read the ` +
    'uniform in place, or pass a pointer',
  finds: (module, { kind, type }) =>
    kind === 'parameter' && hasStruct(type) && layoutOf(module, type).size >= LARGE_STRUCT,
};

/** A line for each place in the module that the guard objects to. */
export function violations(guard, module) {
  return module.nodes
    .filter((node) => guard.finds(module, node))
    .map((node) => `${node.within}: ${(guard.describe ?? textOf)(module, node)}`);
}

export const GUARDS = {
  leastInteger,
  componentStore,
  unmaskedShift,
  spareInvocation,
  looseBuiltIn,
  functionBytes,
  privateBytes,
  largeStruct,
};

/** `{ rule, place, advice }` for each breach in any WGSL. `rule` is a key of GUARDS. */
export function brokenRules(code) {
  const module = parse(code);
  return Object.entries(GUARDS).flatMap(([rule, guard]) =>
    violations(guard, module).map((place) => ({ rule, place, advice: guard.advice })),
  );
}
