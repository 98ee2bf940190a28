// Writes an entry point that calls functions, with arguments and results that no compiler can drop.
import { parse } from './parse.js';
import { nameOf, partsOf, pointeeOf } from './types.js';

const INPUTS = 256;

/** `code` declares the functions that `names` lists. The entry point's bindings are in group 1. */
export function entryCalling(code, names) {
  const module = parse(code);
  let taken = 0;

  function valueOf(type) {
    const parts = partsOf(type);
    if (parts) return `${nameOf(type)}(${parts.map((part) => valueOf(part.type)).join(', ')})`;
    const word = `probe_in[${(taken >> 2) % INPUTS}][${taken++ & 3}]`;
    return type.scalar === 'bool' ? `${word} == 1u` : `bitcast<${type.scalar}>(${word})`;
  }

  function wordsOf(value, type) {
    const parts = partsOf(type);
    if (parts) return parts.flatMap((part) => wordsOf(value + part.access, part.type));
    return [type.scalar === 'bool' ? `u32(${value})` : `bitcast<u32>(${value})`];
  }

  function call(name) {
    const { parameters, type } = module.globals.get(name);
    const [before, args, outputs] = [[], [], []];
    parameters.forEach((parameter, i) => {
      const pointer = parameter.type.kind === 'ptr';
      before.push(`var arg${i} = ${valueOf(pointeeOf(parameter))};`);
      args.push(`${pointer ? '&' : ''}arg${i}`);
      if (pointer) outputs.push(...wordsOf(`arg${i}`, pointeeOf(parameter)));
    });
    const gives = type.kind !== 'void';
    if (gives) outputs.push(...wordsOf('result', type));
    const after = outputs.map((word) => `sum = sum * 3u + ${word};`);
    const line = `${gives ? 'let result = ' : ''}${name}(${args.join(', ')});`;
    return ['{', ...before, line, ...after, '}'].join('\n');
  }

  return `
@group(1) @binding(0) var<uniform> probe_in: array<vec4u, ${INPUTS}>;
@group(1) @binding(1) var<storage, read_write> probe_out: array<u32>;
@compute @workgroup_size(64) fn probe(@builtin(global_invocation_id) id: vec3u) {
var sum = 0u;
${names.map(call).join('\n')}
if (id.x < arrayLength(&probe_out)) { probe_out[id.x] = sum; }
}
`;
}
