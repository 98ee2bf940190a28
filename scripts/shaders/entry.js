// Writes an entry point that calls functions, with arguments and results that no compiler can drop.
import { parse } from './parse.js';
import { partsOf, shapeOf } from './types.js';

const INPUTS = 256;

/** `code` declares the functions that `names` lists. The entry point's bindings are in group 1. */
export function entryCalling(code, names) {
  const module = parse(code);
  let taken = 0;

  function valueOf(type) {
    const parts = partsOf(module, type);
    if (parts) return `${type}(${parts.map((part) => valueOf(part.type)).join(', ')})`;
    const word = `probe_in[${(taken >> 2) % INPUTS}][${taken++ & 3}]`;
    return type === 'bool' ? `${word} == 1u` : `bitcast<${type}>(${word})`;
  }

  function wordsOf(value, type) {
    const parts = partsOf(module, type);
    if (parts) return parts.flatMap((part) => wordsOf(value + part.access, part.type));
    return [type === 'bool' ? `u32(${value})` : `bitcast<u32>(${value})`];
  }

  function call(name) {
    const { parameters, type } = module.globals.get(name);
    const [before, args, outputs] = [[], [], []];
    parameters.forEach((parameter, i) => {
      const { pointee } = shapeOf(module, parameter.type);
      before.push(`var arg${i} = ${valueOf(pointee ?? parameter.type)};`);
      args.push(`${pointee ? '&' : ''}arg${i}`);
      if (pointee) outputs.push(...wordsOf(`arg${i}`, pointee));
    });
    if (type) outputs.push(...wordsOf('result', type));
    const after = outputs.map((word) => `sum = sum * 3u + ${word};`);
    const line = `${type ? 'let result = ' : ''}${name}(${args.join(', ')});`;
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
