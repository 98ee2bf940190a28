import { CodeNode, Node, type NodeBuilder } from 'three/webgpu';
import { glslWriter } from './enableWebGL.js';
import { isNode } from './types.js';

/** three.js documents this method, and its types lack it. */
type Including = NodeBuilder & { addInclude(node: Node): void };

/** WGSL text, or a node whose code goes there. */
export type Part = string | Node;

/** A WGSL expression of this type. `needs` are built with it, but are not in its text. */
export class Snippet extends Node {
  constructor(
    type: string,
    readonly parts: readonly Part[],
    readonly needs: readonly Node[] = [],
  ) {
    super(type);
  }

  /** In the order in which three.js is to update them. */
  override getChildren(): Node[] {
    return [...this.needs, ...this.parts.filter(isNode)];
  }

  override setup(builder: NodeBuilder): Node | null | undefined {
    // This throws early, where three.js reports it, if the renderer is not ready for our nodes.
    glslWriter(builder);
    return super.setup(builder);
  }

  override generate(builder: NodeBuilder): string {
    for (const node of this.needs) {
      node.build(builder, 'void');
      // A function with a layout is built once, and brings these to each shader that calls it.
      if (node instanceof CodeNode) (builder as Including).addInclude(node);
    }
    const glsl = glslWriter(builder);
    if (glsl) return glsl.expression(this.parts);
    return this.parts.map((part) => (isNode(part) ? part.build(builder) : part)).join('');
  }
}

/** A node that is chosen once the types of other nodes are known. */
export class Deferred extends Node {
  constructor(
    readonly inputs: readonly Node[],
    readonly choose: (types: string[], builder: NodeBuilder) => Node,
  ) {
    super();
  }

  override generateNodeType(builder: NodeBuilder): string {
    return this.setup(builder).getNodeType(builder);
  }

  override setup(builder: NodeBuilder): Node {
    return this.choose(
      this.inputs.map((input) => input.getNodeType(builder)),
      builder,
    );
  }
}

/** The parts of `name(a, b, c)`. */
export const callParts = (name: string, args: readonly (readonly Part[])[]): Part[] => [
  `${name}(`,
  ...args.flatMap((arg) => [...arg, ', ']).slice(0, -1),
  ')',
];
