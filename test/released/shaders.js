// What a release offers to shaders: paths, includes, and the signatures that its manual names.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** Structs whose fields are documented. Those of the others are private. */
const OPEN_STRUCTS = ['RngMeshPoint', 'RngReservoir'];
export const SHADER_ENGINES = ['philox', 'threefry', 'threefry12', 'xoshiro128'];

/** The text of each file with that ending under a folder, by its path there. */
export function readFiles(folder, ending) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(ending));
  return Object.fromEntries(
    paths
      .sort()
      .map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path), 'utf8')]),
  );
}

/** Functions and structs by name. WGSL passes arguments by place, so their names are left out. */
function signatures(source = '') {
  const code = source.replace(/\/\/.*/g, '');
  const tidy = (text) => text.replace(/\s/g, '').replace(/,(?=\)|$)/, '');
  const functions = [...code.matchAll(/\bfn (\w+)(\([^{]*)\{/g)].map(([, name, rest]) => [
    name,
    tidy(rest.replace(/\w+\s*:/g, '')),
  ]);
  const structs = [...code.matchAll(/\bstruct (\w+)\s*\{([^}]*)\}/g)].map(([, name, fields]) => [
    name,
    OPEN_STRUCTS.includes(name) ? `{${tidy(fields)}}` : 'struct',
  ]);
  return Object.fromEntries([...functions, ...structs]);
}

/** The options with which `wgsl` takes an include: it needs a binding, or it refuses one. */
function optionsFor(wgsl, name) {
  const bound = { include: [name], tables: { [name]: { group: 0, binding: 0 } } };
  try {
    wgsl(bound);
    return bound;
  } catch {
    return { include: [name] };
  }
}

/** `manual` is the text of the release's docs. They also promise each draw's `_from` form. */
export function recordShaders(files, wgsl, manual) {
  const named = new Set([...manual.match(/\w+/g), ...OPEN_STRUCTS]);
  const documented = (code) =>
    Object.fromEntries(
      Object.entries(signatures(code)).filter(
        ([name]) =>
          /^rng/i.test(name) && (named.has(name) || named.has(name.replace(/_from$/, ''))),
      ),
    );
  const record = {};
  const call = (options, file) => {
    const offered = Object.entries(documented(wgsl(options)));
    const own = offered.filter(([name]) => !file || name in signatures(file));
    record[JSON.stringify(options)] = Object.fromEntries(own);
  };
  call({});
  for (const engine of SHADER_ENGINES) call({ engine, include: [] });
  for (const [path, file] of Object.entries(files)) {
    record[path] = documented(file);
    if (!/^distributions\/|Workgroup\.wgsl$/.test(path)) continue;
    call(optionsFor(wgsl, basename(path).replace(/(Workgroup)?\.wgsl$/, '')), file);
  }
  return record;
}

/** What has gone or changed. A record's keys are paths, and options of `wgsl` as JSON. */
export function changedShaders(record, files, wgsl) {
  return Object.entries(record).flatMap(([place, recorded]) => {
    const code = place.startsWith('{') ? wgsl(JSON.parse(place)) : files[place];
    if (code === undefined) return [`${place} is gone`];
    const found = signatures(code);
    return Object.entries(recorded)
      .filter(([name, signature]) => found[name] !== signature)
      .map(([name, signature]) => `${place}: ${name} was ${signature}, is ${found[name]}`);
  });
}
