// What WESL leaves to us about types: where abstract numbers end up, and how values lie in memory.
import * as wesl from 'wesl/core';

export { typeToString as nameOf } from 'wesl/core';

/** The scalar type that a type is made of, unless that is a struct. */
export const scalarOf = (type) => (type.elem ? scalarOf(type.elem) : type);

const madeOf = (type, scalar) =>
  type.elem ? { ...type, elem: madeOf(type.elem, scalar) } : scalar;

/** The concrete type that an abstract one takes beside the scalars of `wanted`, or by default. */
export function settle(type, wanted = type) {
  const scalar = scalarOf(wanted);
  const fits = scalar.kind === 'scalar' && wesl.convertible(scalarOf(type), scalar);
  return wesl.concretize(fits ? madeOf(type, scalar) : type);
}

const { f32Type: F32, i32Type: I32, u32Type: U32 } = wesl;
/** The built-ins whose operands do not share a scalar type, from their result's type. */
const OPERANDS = [
  [/^(<<|>>)$/, (type) => [type, U32]],
  [/^ldexp$/, (type) => [type, I32]],
  [/^extractBits$/, (type) => [type, U32, U32]],
  [/^insertBits$/, (type) => [type, type, U32, U32]],
  [/^unpack/, () => [U32]],
  [/^pack\dx\d+[a-z]/, () => [F32]],
  [/^bitcast$/, (type) => [scalarOf(type) === U32 ? U32 : I32]],
  [/^texture/, () => []],
  [/^(vec\d|mat\d|array$|[iuf]32$|f16$)/, (type, types) => types.map(() => type)],
];

/** The type that an operator or a call, whose result has `type`, wants for each of its operands. */
export function operandTypes({ name, type, parameters }, types) {
  if (parameters) return parameters;
  if (type.structElem) return type.members.map((member) => member.type);
  const [, special] = OPERANDS.find(([pattern]) => pattern.test(name)) ?? [];
  if (special) return special(type, types);
  const scalars = [...types, type].map(scalarOf).filter(wesl.isNumericScalar);
  const shared = scalars.reduce((a, b) => wesl.commonType(a, b) ?? a, scalars[0]);
  return types.map(() => shared);
}

/** The type of what an expression gives or points to. */
export const pointeeOf = ({ type }) => (type.kind === 'ptr' ? type.elem : type);

/** How many items an array, a vector or a matrix has. Undefined if only the binding tells. */
export const lengthOf = ({ count, size, cols }) => count ?? size ?? cols;

const itemOf = (type) => (type.kind === 'matrix' ? wesl.vecType(type.rows, type.elem) : type.elem);

/** `{ access, type }` for each part of a composite, or undefined for a scalar. */
export function partsOf(type) {
  if (type.members) return type.members.map(({ name, type }) => ({ access: `.${name}`, type }));
  if (type.kind === 'scalar') return undefined;
  return Array.from({ length: lengthOf(type) }, (_, i) => ({
    access: `[${i}]`,
    type: itemOf(type),
  }));
}

const roundUp = (bytes, align) => Math.ceil(bytes / align) * align;

/**
 * `{ size, align }` in bytes, and the `offsets` of a struct's members, by WGSL's section "Memory
 * Layout". A bool takes 4 bytes. An unknown type takes none.
 */
export function layoutOf(module, type) {
  if (type.kind === 'scalar' || type.kind === 'atomic') {
    const size = type.scalar === 'f16' ? 2 : 4;
    return { size, align: size };
  }
  if (type.kind === 'struct') {
    const { members } = module.globals.get(type.name) ?? type;
    let [end, align] = [0, 1];
    const offsets = members.map(({ type, attributes }) => {
      const own = layoutOf(module, type);
      const step = attributes?.align?.[0] ?? own.align;
      const offset = roundUp(end, step);
      [end, align] = [offset + (attributes?.size?.[0] ?? own.size), Math.max(align, step)];
      return offset;
    });
    return { size: roundUp(end, align), align, offsets };
  }
  if (!lengthOf(type)) return { size: 0, align: 1 };
  const { size, align } = layoutOf(module, itemOf(type));
  if (type.kind !== 'vector') return { size: lengthOf(type) * roundUp(size, align), align };
  return { size: type.size * size, align: roundUp(type.size, 2) * size };
}
