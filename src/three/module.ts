// Gives three.js the library's WGSL one declaration at a time, so a shader has each once, and only
// those that it uses.
import type { Table } from '../core/sampler.js';
import type { Scope } from '../core/shader/link.js';
import { rename } from '../core/shader/prefix.js';
import { unboundTables } from '../wgsl/scope.js';
import { Declaration } from './declaration.js';
import { readTable } from './tables.js';

let modules = 0;

/** Declarations under a prefix of their own, so that engines and tables can share a shader. */
export class Module {
  readonly #prefix = `tsl${modules++}`;
  readonly #nodes = new Map<string, Declaration>();
  readonly #children = new WeakMap<object, Module>();

  /** With a parent, it has only the declarations that lead to a table. */
  constructor(
    readonly scope: Scope,
    private readonly tables: readonly Table[] = [],
    private readonly parent?: Module,
  ) {}

  /** Takes the declarations that it lacks. */
  add(more: Scope): void {
    for (const [name, each] of more) if (!this.scope.has(name)) this.scope.set(name, each);
  }

  /** This module with these tables bound. `key` stands for them. */
  with(key: object, tables: () => readonly Table[]): Module {
    if (!this.#children.has(key)) this.#children.set(key, new Module(this.scope, tables(), this));
    return this.#children.get(key)!;
  }

  /** WGSL with the library's names as they are in the shader. Those of tables stay. */
  rename(text: string): string {
    return rename(text, (name) => (this.#table(name) ? 'rng' : this.#owner(name).#prefix));
  }

  /** The node that puts a declaration, and all that it uses, into a shader. */
  declaration(where: string, name: string): Declaration {
    const owner = this.#owner(name);
    if (!owner.#nodes.has(name)) owner.#nodes.set(name, owner.#declare(where, name));
    return owner.#nodes.get(name)!;
  }

  #declare(where: string, name: string): Declaration {
    const { text } = this.scope.get(name)!;
    const used = [...new Set(text.match(/\w+/g))].filter(
      (word) => word !== name && this.scope.has(word),
    );
    return new Declaration(
      this.rename(name),
      this.rename(text),
      used.filter((word) => !this.#table(word)).map((word) => this.declaration(where, word)),
      this.tables
        .filter((table) => used.includes(table.name))
        .map((table) => readTable(where, table, this.scope.get(table.name)!.item!)),
    );
  }

  #table(name: string): boolean {
    return this.tables.some((table) => table.name === name);
  }

  #owner(name: string): Module {
    return this.parent && unboundTables(this.scope, [name]).length === 0 ? this.parent : this;
  }
}
