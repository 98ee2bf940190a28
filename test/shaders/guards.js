// Kinds of valid WGSL that some compiler or device gets wrong. Each guard says whether a node of a
// parsed module is of its kind, and what to write instead.
import { declarationOf, textOf } from '../../scripts/shaders/parse.js';
import { shapeAt } from '../../scripts/shaders/types.js';
import { isConstant, largest, valueOf } from './constants.js';

export const leastInteger = {
  advice:
    'WebKit prints an i32 of -2^31 bare, and Metal reads it as a long. Work in u32, as in ' +
    'bitcast<i32>(bitcast<u32>(x) & 0x80000000u)',
  finds(module, node) {
    const value = valueOf(module, node);
    return value && value.type !== 'f' && value.lanes.includes(-(2n ** 31n));
  },
};

export const componentStore = {
  advice:
    'FXC cannot store to a vector or a matrix at a run-time index. Build the whole value, as in ' +
    'v = select(v, vec4f(x), vec4u(0, 1, 2, 3) == vec4u(i)), or use an array and declare its type',
  finds(module, node) {
    for (let part = node.kind === 'store' && node.left; part; part = part.base) {
      const atRunTime = part.kind === 'index' && !isConstant(module, part.index);
      if (atRunTime && shapeAt(module, part.base).kind !== 'array') return true;
    }
    return false;
  },
};

export const unmaskedShift = {
  advice:
    'naga does not take a shift modulo 32, and SPIR-V leaves a longer one undefined. Write ' +
    'x >> (n & 31u), or x >> min(n, 31u) with an unsigned n',
  finds: (module, { op, right }) =>
    /^(<<|>>)=?$/.test(op) && !isConstant(module, right) && largest(module, right) > 31,
};

/** The functions that may call a loose built-in: which one, and why that does no harm. */
const ALLOWED = {
  rng_brightness_srgb: { pow: 'it only finds the byte that a texel came from, by rounding' },
};

export const looseBuiltIn = {
  advice:
    'WGSL lets this built-in be far off: atan by 4096 ULP, sin and cos by 2^-11, and log near 1 ' +
    'in every digit. Use shaders/math/trig.wgsl, log.wgsl or exp.wgsl, or give a reason in ALLOWED',
  finds: (module, { kind, name, within }) =>
    kind === 'call' &&
    /^(a?(sin|cos|tan)h?|atan2|log2?|pow)$/.test(name) &&
    !ALLOWED[within]?.[name],
};

function isInvocation(module, node) {
  const id =
    node.kind === 'member' && node.base.kind === 'name' && declarationOf(module, node.base);
  return id && id.attributes.includes('global_invocation_id');
}

export const spareInvocation = {
  advice:
    'a dispatch is whole workgroups, so the last invocations may be past the end. Begin with ' +
    'if (id.x >= arrayLength(&items)) { return; }',
  finds(module, node) {
    if (node.kind !== 'index' || !isInvocation(module, node.index)) return false;
    const id = declarationOf(module, node.index.base);
    const isId = (side) => (side.base ?? side).local === id;
    return !module.nodes.some(
      ({ op, left, right, end }) =>
        /^[<>]=?$/.test(op) && end < node.start && [left, right].some(isId),
    );
  },
};

/** A line for each place in the module that the guard objects to. */
export function violations(guard, module) {
  return module.nodes
    .filter((node) => guard.finds(module, node))
    .map((node) => `${node.within}: ${textOf(module, node)}`);
}
