// What changes as a shader draws, in TSL's two styles: statements inside Fn, and expressions outside.
import { getCurrentStack, setCurrentStack, Stack } from 'three/tsl';
import { Node, type NodeBuilder } from 'three/webgpu';
import type { Module } from './module.js';
import { Snippet } from './snippet.js';

export const inFn = (): boolean => Boolean(getCurrentStack());

/** Inside `Fn`, works a node out here and now, so that using it twice does not work it out twice. */
export const held = (node: Node): Node => (inFn() ? (node as Node<'float'>).toVar() : node);

/**
 * The same for a step on the way to a result, such as a call that returns its generator. It is a `let`,
 * because three.js keeps every variable to the shader's end, and WGSL promises only 8192 bytes of those.
 */
export const passing = (node: Node): Node => (inFn() ? (node as Node<'float'>).toConst() : node);

export const assign = (target: unknown, value: Node): unknown =>
  (target as Node<'float'>).assign(value as Node<'float'>);

/** Makes an expression, and no statement in the `Fn` that is being built. */
export function outsideFn(make: () => Node): Node {
  const stack = getCurrentStack();
  setCurrentStack(null);
  try {
    return make();
  } finally {
    setCurrentStack(stack);
  }
}

/** three.js documents these properties, and its types lack them. */
type Located = NodeBuilder & { shaderStage: string; currentFunctionNode: Node | null };

/** An empty statement, which knows the functions that it has been written into. */
class Mark extends Node {
  readonly #places = new WeakMap<NodeBuilder, [stage: string, within: Node | null][]>();

  /** Whether it is among the statements that `builder` has written so far, in its present function. */
  isWritten(builder: Located): boolean {
    return (this.#places.get(builder) ?? []).some(
      ([stage, within]) => stage === builder.shaderStage && within === builder.currentFunctionNode,
    );
  }

  override generate(builder: Located): string {
    const earlier = this.#places.get(builder) ?? [];
    this.#places.set(builder, [...earlier, [builder.shaderStage, builder.currentFunctionNode]]);
    return '';
  }
}

/** No code, but an error if it is used where its own statement has not run, so that draws would repeat. */
class Check extends Node {
  readonly #mark = new Mark('void');

  constructor(readonly problem: string) {
    super('void');
    Stack(this.#mark);
  }

  override generate(builder: Located): string {
    if (this.#mark.isWritten(builder)) return '';
    throw new Error(`webgpu-random/three: ${this.problem}`);
  }
}

const FOREIGN =
  'this generator belongs to the Fn() of another shader, stage or function with a layout, or to one that an earlier error cut short; make it in the Fn() that draws, and fix any earlier error. For a varying, assign the draw to a varyingProperty()';
const OUT_OF_ORDER =
  'a draw is used ahead of its turn, as in the condition of an ElseIf, where the next draw would repeat it; draw before the If, or write Else(() => { If(...) })';

/**
 * A generator or a Sobol point. Inside `Fn` it is a variable, which each draw assigns. Outside there
 * are no statements, so each draw is an expression of the state that the one before it left.
 */
export class State {
  readonly #variable = inFn();
  readonly #checks = this.#variable ? [new Check(FOREIGN)] : [];
  #node: Node;

  constructor(
    readonly module: Module,
    start: Node,
  ) {
    this.#node = held(start);
  }

  read(where: string, type: string): Node {
    if (inFn() === this.#variable) {
      const checks = this.#variable ? [...this.#checks, new Check(OUT_OF_ORDER)] : [];
      return new Snippet(type, [this.#node], checks);
    }
    const [made, used] = this.#variable ? ['inside', 'outside'] : ['outside', 'inside'];
    throw new Error(
      `${where}: this generator was made ${made} Fn() and is used ${used} it; make it where it draws`,
    );
  }

  write(next: Node): void {
    if (this.#variable) assign(this.#node, next);
    else this.#node = next;
  }
}
