// WGSL's built-in functions. Those that GLSL ES 3.00 lacks are the only GLSL that is written by hand.
import type { Helpers } from './helpers.js';
import { zip } from './operators.js';
import { unsupported } from './scanner.js';
import { isAbstract, madeOf, matrix, struct, type Type, vector } from './types.js';
import { call, construct, literal, settle, unify, type Value } from './values.js';

type Arguments = [Value, ...Value[]];
type Builtin = (helpers: Helpers, args: Arguments, name: string) => Value;

const numbers = (args: Value[]): Arguments => unify(args).map((arg) => settle(arg)) as Arguments;
const floats = (args: Value[]): Arguments => args.map((arg) => settle(arg, 'float')) as Arguments;

/** A function of floats that GLSL has too, perhaps by another name. */
const native =
  (other?: string, result = (type: Type): Type => type): Builtin =>
  (_, given, name) => {
    const args = floats(given);
    return call(other ?? name, args, result(args[0].type));
  };

const ofNumbers: Builtin = (_, given, name) => {
  const args = numbers(given);
  return name === 'abs' && args[0].type.scalar === 'uint'
    ? construct(args[0].type, args[0])
    : call(name, args, args[0].type);
};

const ofBools: Builtin = (_, args, name) =>
  call(args[0].type.item ? name : 'bool', args, vector('bool'));

/** A function of the bits of `a`, whose body takes them as a uint. */
const ofBits =
  (body: string): Builtin =>
  (helpers, [given], name) => {
    const { type } = settle(given);
    const bits = construct(madeOf(type, 'uint'), settle(given));
    return construct(type, helpers.each(name, [bits], bits.type, body));
  };

/** With the bit after the first one cleared, the float cannot round up to the next power of two. */
const leadingBit = (x: string): string =>
  `(${x} == 0u ? 0xffffffffu : (floatBitsToUint(float(${x} & ~(${x} >> 1u))) >> 23u) - 127u)`;
const LOWEST_BIT = 'a &= 0u - a;';

const swap = (mask: string, by: number): string =>
  `a = ((a & 0x${mask}u) << ${by}u) | ((a >> ${by}u) & 0x${mask}u);`;

/** A function that gives a struct of two members, which `body` makes as `x` and `y`. */
function split(
  helpers: Helpers,
  name: string,
  arg: Value,
  second: [string, Type],
  body: string,
): Value {
  const type = struct(`${helpers.prefix}_${name}_${arg.type.name}`, [['fract', arg.type], second]);
  const [member, { name: of }] = second;
  helpers.definitions.add(`struct ${type.name} { ${arg.type.name} fract; ${of} ${member}; };`);
  return helpers.call(name, [arg], type, `${body} return ${type.name}(x, y);`);
}

/** The offset and the count of a run of bits are `b` and `c`, or `c` and `d`. */
const bitRun = (args: Value[]): Value[] => [
  ...numbers(args.slice(0, -2)),
  ...args.slice(-2).map((arg) => settle(arg, 'uint')),
];

const all = (names: string, builtin: Builtin): Record<string, Builtin> =>
  Object.fromEntries(names.split(' ').map((name) => [name, builtin]));

const scalarResult = native(undefined, () => vector('float'));

const BUILTINS: Record<string, Builtin> = {
  ...all('sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh radians degrees', native()),
  ...all('exp exp2 log log2 pow sqrt floor ceil trunc fract mix step smoothstep', native()),
  ...all('cross normalize reflect refract', native()),
  ...all('length distance determinant', scalarResult),
  ...all('abs sign min max clamp', ofNumbers),
  ...all('all any', ofBools),
  atan2: native('atan'),
  faceForward: native('faceforward'),
  inverseSqrt: native('inversesqrt'),
  round: native('roundEven'),
  transpose: native(undefined, ({ item, length }) => matrix(item!.length, length)),
  pack2x16float: native('packHalf2x16', () => vector('uint')),
  unpack2x16float: (_, [a]) => call('unpackHalf2x16', [settle(a, 'uint')], vector('float', 2)),

  saturate(_, args) {
    const [{ type, code }] = floats(args);
    return { type, code: `clamp(${code}, 0.0, 1.0)` };
  },
  fma(helpers, given, name) {
    const args = floats(given);
    return helpers.call(name, args, args[0].type, 'a * b + c');
  },
  dot(helpers, given, name) {
    const args = numbers(given);
    const { item, length } = args[0].type;
    if (item!.scalar === 'float') return call(name, args, item!);
    const products = [...'xyzw'.slice(0, length)].map((axis) => `a.${axis} * b.${axis}`);
    return helpers.call(name, args, item!, products.join(' + '));
  },
  // A function, so that both choices are worked out, as in WGSL, and there is no branch.
  select(helpers, given, name) {
    const args = [...numbers(given.slice(0, 2)), given[2]!] as Arguments;
    return helpers[given[2]!.type.item ? 'each' : 'call'](name, args, args[0].type, 'c ? b : a');
  },

  frexp(helpers, args, name) {
    const [arg] = floats(args);
    const ints = madeOf(arg.type, 'int');
    // A subnormal counts as 0.
    const body = `${ints.name} bits = floatBitsToInt(a), e = (bits >> 23) & 255, kept = min(e, 1), y = (e - 126) * kept; ${arg.type.name} x = intBitsToFloat(((bits & ~0x7f800000) | 0x3f000000) * kept);`;
    return split(helpers, name, arg, ['exp', ints], body);
  },
  modf(helpers, args, name) {
    const [arg] = floats(args);
    return split(
      helpers,
      name,
      arg,
      ['whole', arg.type],
      `${arg.type.name} y = trunc(a), x = a - y;`,
    );
  },
  ldexp(helpers, [x, power], name) {
    const args = [settle(x, 'float'), settle(power!)] as Arguments;
    const times = (e: string): string => `intBitsToFloat((clamp(${e}, -126, 127) + 127) << 23)`;
    return helpers.each(
      name,
      args,
      args[0].type,
      `a * ${times('b >> 1')} * ${times('b - (b >> 1)')}`,
    );
  },

  countLeadingZeros: ofBits(`31u - ${leadingBit('a')}`),
  countTrailingZeros: ofBits(`${LOWEST_BIT} return min(${leadingBit('a')}, 32u);`),
  firstTrailingBit: ofBits(`${LOWEST_BIT} return ${leadingBit('a')};`),
  firstLeadingBit(helpers, [given], name) {
    const arg = settle(given);
    const body = `uint x = uint(${arg.type.scalar === 'int' ? 'a ^ (a >> 31)' : 'a'}); return ${arg.type.scalar}${leadingBit('x')};`;
    return helpers.each(name, [arg], arg.type, body);
  },
  countOneBits: ofBits(
    'a -= (a >> 1u) & 0x55555555u; a = (a & 0x33333333u) + ((a >> 2u) & 0x33333333u); return (((a + (a >> 4u)) & 0x0f0f0f0fu) * 0x01010101u) >> 24u;',
  ),
  reverseBits: ofBits(
    `${swap('55555555', 1)} ${swap('33333333', 2)} ${swap('0f0f0f0f', 4)} ${swap('00ff00ff', 8)} return (a << 16u) | (a >> 16u);`,
  ),
  extractBits(helpers, given, name) {
    const args = bitRun(given) as Arguments;
    const { type } = args[0];
    const body = `b = min(b, 32u); c = min(c, 32u - b); return c == 0u ? a ^ a : (a << (32u - b - c)) >> (32u - c);`;
    return helpers.each(name, args, type, body);
  },
  insertBits(helpers, given, name) {
    const args = bitRun(given) as Arguments;
    const { type } = args[0];
    const body = `c = min(c, 32u); d = min(d, 32u - c); return d == 0u ? a : a ^ ((a ^ (b << c)) & ${type.scalar}(0xffffffffu >> (32u - d) << c));`;
    return helpers.each(name, args, type, body);
  },

  arrayLength: (_, [{ code }]) => ({
    type: vector('uint'),
    code: `texelFetch(${code}, ivec2(0), 0).x`,
  }),
};

/** Those whose abstract result is worked out here, and whether they keep an integer one. */
const FOLDED = /^(?:(abs|sign|min|max)|sqrt|floor|ceil|trunc|exp|log2?|pow|a?(?:sin|cos|tan))$/;

export function builtin(helpers: Helpers, name: string, args: Value[]): Value {
  if (!Object.hasOwn(BUILTINS, name)) unsupported(`the function ${name}`);
  const folded = FOLDED.exec(name);
  if (!folded || !args.every(({ type }) => isAbstract(type))) {
    return BUILTINS[name]!(helpers, args as Arguments, name);
  }
  const { type } = unify(args)[0]!;
  const known = zip(Math[name as 'max'], ...args.map((arg) => arg.known!));
  return literal(folded[1] ? type : madeOf(type, 'real'), known);
}

export function bitcast(given: Value, type: Type): Value {
  const value = settle(
    given,
    given.type.scalar === 'integer' && type.scalar === 'uint' ? 'uint' : undefined,
  );
  const [from, to] = [value.type.scalar!, type.scalar!];
  if ((from === 'float') === (to === 'float')) return construct(type, value);
  return call(`${from}BitsTo${to[0]!.toUpperCase()}${to.slice(1)}`, [value], type);
}
