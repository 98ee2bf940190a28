// Gives three.js the library's WGSL one declaration at a time, so a shader has each once, and only
// those that it uses.
import { CodeNode, type Node, type NodeBuilder } from 'three/webgpu';
import type { Table } from '../core/sampler.js';
import type { Scope } from '../core/shader/link.js';
import { rename } from '../core/shader/prefix.js';
import { unboundTables } from '../wgsl/scope.js';
import { limitTables, storageOf } from './tables.js';

/** three.js documents this method, and its types lack it. */
type Staged = NodeBuilder & { getBuildStage(): string | null };

/** A declaration that reads tables, whose names three.js chooses while it builds the shader. */
class Declaration extends CodeNode {
  constructor(
    readonly text: string,
    uses: Node[],
    readonly tables: [string, Node][],
  ) {
    super(text, [...uses, ...tables.map(([, node]) => node)], 'wgsl');
  }

  override build(builder: NodeBuilder, output?: string | Node | null): Node | string | null {
    // Not in `generate`: three.js caches by that method's number of parameters, which varies by version.
    if (this.tables.length > 0 && (builder as Staged).getBuildStage() === 'generate') {
      limitTables(builder);
      const names = new Map(
        this.tables.map(([name, node]) => [name, node.build(builder) as string]),
      );
      this.code = this.text.replace(/\w+/g, (word) => names.get(word) ?? word);
    }
    return super.build(builder, output);
  }
}

let modules = 0;

/** Declarations under a prefix of their own, so that engines and tables can share a shader. */
export class Module {
  readonly #prefix = `tsl${modules++}`;
  readonly #nodes = new Map<string, Node>();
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
  declaration(where: string, name: string): Node {
    const owner = this.#owner(name);
    if (!owner.#nodes.has(name)) owner.#nodes.set(name, owner.#declare(where, name));
    return owner.#nodes.get(name)!;
  }

  #declare(where: string, name: string): Node {
    const { text } = this.scope.get(name)!;
    const used = [...new Set(text.match(/\w+/g))].filter(
      (word) => word !== name && this.scope.has(word),
    );
    return new Declaration(
      this.rename(text),
      used.filter((word) => !this.#table(word)).map((word) => this.declaration(where, word)),
      this.tables
        .filter((table) => used.includes(table.name))
        .map((table) => [table.name, storageOf(where, table, this.scope.get(table.name)!.item!)]),
    );
  }

  #table(name: string): boolean {
    return this.tables.some((table) => table.name === name);
  }

  #owner(name: string): Module {
    return this.parent && unboundTables(this.scope, [name]).length === 0 ? this.parent : this;
  }
}
