import { CodeNode, type Node, type NodeBuilder } from 'three/webgpu';
import { glslWriter } from './enableWebGL.js';
import { limitTables, type ReadTable, storageOf } from './tables.js';

/** three.js documents this method, and its types lack it. */
type Staged = NodeBuilder & { getBuildStage(): string | null };

/** One declaration of WGSL. three.js chooses the names of its tables while it builds the shader. */
export class Declaration extends CodeNode {
  constructor(
    readonly declared: string,
    readonly text: string,
    readonly uses: readonly Declaration[],
    readonly tables: readonly ReadTable[],
  ) {
    super(text, [], 'wgsl');
  }

  override getChildren(): Node[] {
    return [...this.uses, ...this.tables.map(storageOf)];
  }

  override getIncludes(builder: NodeBuilder): Node[] {
    const helpers = glslWriter(builder)?.declaration(this).helpers;
    return helpers ? [...helpers, ...this.uses] : this.getChildren();
  }

  override build(builder: NodeBuilder, output?: string | Node | null): Node | string | null {
    // Not in `generate`: three.js caches by that method's number of parameters, which varies by version.
    if ((builder as Staged).getBuildStage() === 'generate') {
      this.code = glslWriter(builder)?.declaration(this).code ?? this.wgsl(builder);
    }
    return super.build(builder, output);
  }

  // Not a #method: Vue puts a proxy around the nodes in its state.
  private wgsl(builder: NodeBuilder): string {
    if (this.tables.length === 0) return this.text;
    limitTables(builder);
    const names = new Map(
      this.tables.map((table) => [table.name, storageOf(table).build(builder) as string]),
    );
    return this.text.replace(/\w+/g, (word) => names.get(word) ?? word);
  }
}
