import { checkChoice, checkInteger, checkOptions, wrongType } from '../core/check.js';
import type { Scope, Shader } from '../core/shader/link.js';
import { offered, unboundTables } from './scope.js';

/** Where a shader finds a table. The library declares it there. */
export interface TableBinding {
  group: number;
  binding: number;
}

/** A table that your own code declares, for a framework that numbers its own bindings. */
export interface TableVariable {
  /**
   * The name of your storage array, or a path to it such as `'tables.loot'`. It must have the type
   * that the library would declare, which the WGSL reference gives for each table.
   */
  variable: string;
}

const PATH = /^[a-z_]\w{0,99}(\.[a-z_]\w{0,99}){0,8}$/i;

function checkVariable(scope: Scope, name: string, table: string, place: TableVariable): string {
  checkOptions(`wgsl: tables.${name}`, place, ['variable']);
  const { variable } = place;
  const argument = `tables.${name}.variable`;
  if (typeof variable !== 'string' || !PATH.test(variable)) {
    throw wrongType('wgsl', argument, variable, 'a WGSL name, such as "loot" or "tables.loot"');
  }
  const root = variable.split('.')[0]!;
  const local = new RegExp(`\\b${root}:|\\b(let|var|const) ${root}\\b`);
  if ([...scope.values()].some(({ text }) => text.includes(table) && local.test(text))) {
    throw new RangeError(
      `wgsl: ${argument} is "${variable}", which a local variable of the library would hide; choose another name`,
    );
  }
  return variable;
}

function checkBinding(name: string, place: TableBinding): string {
  checkOptions(`wgsl: tables.${name}`, place, ['group', 'binding']);
  const group = checkInteger('wgsl', `tables.${name}.group`, place.group, 0, 65535);
  const binding = checkInteger('wgsl', `tables.${name}.binding`, place.binding, 0, 65535);
  return `@group(${group}) @binding(${binding})`;
}

/**
 * Writes each table's group and binding on its declaration in `scope`, or takes the declaration out.
 * Gives the caller's variable for each of those that it took out.
 */
export function bindTables(
  scope: Scope,
  files: Map<string, Shader>,
  tables: unknown,
): Map<string, string> {
  if (typeof tables !== 'object' || !tables || Symbol.iterator in tables) {
    const wanted = 'an object such as { discrete: { group: 0, binding: 1 } }';
    throw wrongType('wgsl', 'tables', tables, wanted);
  }
  const unbound = new Map(scope);
  const tableOf = (name: string): string | undefined =>
    unboundTables(unbound, offered(unbound, files.get(name)!))[0];
  const owners = new Map<string, string>();
  const variables = new Map<string, string>();

  for (const [name, place] of Object.entries(tables) as [string, TableBinding & TableVariable][]) {
    // The list of choices is slow to make, so it is made only for the error.
    const table =
      (files.has(name) && tableOf(name)) ||
      checkChoice('wgsl', 'a key of tables', name, [...files.keys()].filter(tableOf));
    const declared = place?.variable !== undefined;
    const location = declared
      ? checkVariable(scope, name, table, place)
      : checkBinding(name, place);
    for (const shared of [location, table]) {
      if (owners.has(shared)) {
        const fix = shared === table ? 'call wgsl() once for each' : 'give each its own';
        throw new RangeError(
          `wgsl: tables.${owners.get(shared)} and tables.${name} both use ${shared}; ${fix}`,
        );
      }
      owners.set(shared, name);
    }
    if (declared) {
      scope.delete(table);
      variables.set(table, location);
    } else {
      scope.set(table, { name: table, text: `${location} ${scope.get(table)!.text}` });
    }
  }
  return variables;
}
