import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { libraryScope, publicFunctions } from '../../src/wgsl/signatures.ts';

const functions = publicFunctions();
const scope = libraryScope();

test('signatures are those that another parser reads', () => {
  for (const { name, parameters, result } of functions) {
    const [found] = new WgslReflect(scope.get(name).text.replace(/\{[^]*/, '{}')).functions;
    expect(parameters.map((each) => each.name)).toEqual(found.arguments.map((each) => each.name));
    expect(result?.split('<')[0], name).toBe(found.returnType?.name);
  }
});

test('every function that a release documented is public, and helpers are not', () => {
  const named = readFileSync('test/released/0.1.0/shaders.json', 'utf8').match(/rng_\w+/g);
  const names = functions.map(({ name }) => name);
  // The release keeps every `_from` form, even those that take values which only the host works out.
  const offered = (name) =>
    !name.endsWith('_from') || /^rng_(normal|exponential|on_sphere|piecewise)/.test(name);
  const wanted = named.filter((name) => scope.get(name)?.parameters && offered(name));
  expect(wanted.length).toBeGreaterThan(80);
  expect(wanted.filter((name) => !names.includes(name))).toEqual([]);
  for (const helper of ['rng_block', 'rng_uniform_from', 'rng_mesh_corner']) {
    expect(names).not.toContain(helper);
  }
});

test('their types are current; `npm run signatures` writes them', async () => {
  const aliases = new Map();
  const alias = (name, text) => aliases.get(text) ?? aliases.set(text, name).get(text);
  const listOf = (typed) => typed.map(({ name, type }) => `${name}: ${typeOf(type)}`);
  const typeOf = (type) => {
    const members = !/^Rng(Sobol)?$/.test(type) && scope.get(type)?.members;
    return members ? alias(type, `{ ${listOf(members).join('; ')} }`) : `'${type}'`;
  };
  const lists = functions.map(({ parameters, table }) => {
    const list = listOf(parameters);
    if (table) list.splice(Number(parameters[0]?.pointer ?? 0), 0, "table: 'table'");
    return `[${list.join()}]`;
  });
  // A long list that several functions take is named after the first of them.
  const lines = functions.map(({ key, result = 'void' }, i) => {
    const shared = lists[i].length > 60 && lists.filter((list) => list === lists[i]).length > 1;
    const list = shared ? alias(`Of${key[0].toUpperCase()}${key.slice(1)}`, lists[i]) : lists[i];
    return `${key}: [${list}, ${typeOf(result)}];`;
  });
  const filepath = 'src/wgsl/signatureTypes.ts';
  const code = `// Written by \`npm run signatures\`, from the shaders.

    ${Array.from(aliases, ([text, name]) => `type ${name} = ${text};`).join('\n')}

    /** The WGSL types of each public function's parameters and result. A struct is its members. */
    export interface SignatureTypes { ${lines.join('\n')} }`;
  const text = await format(code, { ...(await resolveConfig(filepath)), filepath });
  await expect(text).toMatchFileSnapshot(`../../${filepath}`);
});
