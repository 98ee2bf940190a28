// Types, as far as declarations spell them out. A type is its text, and is undefined if unknown.
import { declarationOf } from './parse.js';

const SCALARS = { f: 'f32', i: 'i32', u: 'u32', h: 'f16' };

/** `{ kind, item, length }` for what has an index, `{ members }`, `{ pointee }`, or `{}`. */
export function shapeOf(module, type = '') {
  const declared = module.globals.get(type);
  if (declared?.kind === 'alias') return shapeOf(module, declared.type);
  if (declared?.members) return { members: declared.members };
  const [, pointee] = /^ptr<\w+,\s*(.*?)(,\s*read\w*)?>$/.exec(type) ?? [];
  if (pointee) return { pointee };
  const [, item, length] = /^array<(.*?)(?:,\s*([^<>,]+))?>$/.exec(type) ?? [];
  if (item) return { kind: 'array', item, length };
  const [, columns, rows, suffix] = /^mat(\d)x(\d)(.*)$/.exec(type) ?? [];
  if (columns) return { kind: 'matrix', item: `vec${rows}${suffix}`, length: columns };
  const [, size, letter, scalar] = /^vec(\d)(?:(\w)|<(\w+)>)?$/.exec(type) ?? [];
  return size ? { kind: 'vector', item: scalar ?? SCALARS[letter], length: size } : {};
}

/** `{ access, type }` for each part of a composite, or undefined for a scalar. */
export function partsOf(module, type) {
  const { members, item, length } = shapeOf(module, type);
  if (members) return members.map(({ name, type }) => ({ access: `.${name}`, type }));
  if (!item) return undefined;
  const count = parseInt(module.globals.get(length)?.value.name ?? length);
  return Array.from({ length: count }, (_, i) => ({ access: `[${i}]`, type: item }));
}

/** The shape of what an expression gives or points to. */
export function shapeAt(module, node) {
  const shape = shapeOf(module, typeOf(module, node));
  return shape.pointee ? shapeOf(module, shape.pointee) : shape;
}

function typeOfCall(module, { name, args }) {
  const declared = module.globals.get(name);
  if (declared) return declared.kind === 'fn' ? declared.type : name;
  if (name === 'array') return `array<${typeOf(module, args[0]) ?? 'unknown'}, ${args.length}>`;
  if (/^(array<|vec\d|mat\d|[iuf]32$)/.test(name)) return name;
  if (/^(min|max|clamp|select|abs)$/.test(name)) return firstKnown(module, args.slice(0, 2));
  return /^bitcast<(.*)>$/.exec(name)?.[1];
}

/** A scalar beside a vector gives a vector. */
function firstKnown(module, nodes) {
  const types = nodes.map((node) => typeOf(module, node));
  return types.find((type) => type?.startsWith('vec')) ?? types.find(Boolean);
}

export function typeOf(module, node) {
  switch (node.kind) {
    case 'literal':
      return node.name.endsWith('u') ? 'u32' : undefined;
    case 'name': {
      const { type, value } = declarationOf(module, node) ?? {};
      return type ?? (value && typeOf(module, value));
    }
    case 'unary':
      return typeOf(module, node.base);
    case 'binary':
      return firstKnown(module, /<<|>>/.test(node.op) ? [node.left] : [node.left, node.right]);
    case 'index':
      return shapeAt(module, node.base).item;
    case 'member': {
      const { members, item } = shapeAt(module, node.base);
      if (members) return members.find(({ name }) => name === node.name)?.type;
      return item && node.name.length > 1 ? `vec${node.name.length}<${item}>` : item;
    }
    default:
      return typeOfCall(module, node);
  }
}
