// What changes as a shader draws, in TSL's two styles: statements inside Fn, and expressions outside.
import { getCurrentStack, setCurrentStack, Stack } from 'three/tsl';
import { Node, type NodeBuilder } from 'three/webgpu';
import type { Module } from './module.js';
import { Snippet } from './snippet.js';

export const inFn = (): boolean => Boolean(getCurrentStack());

/** Inside `Fn`, works a node out here and now, so that using it twice does not work it out twice. */
export const held = (node: Node): Node => (inFn() ? (node as Node<'float'>).toVar() : node);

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

/** An empty statement, which knows the shaders that it is in. */
class Mark extends Node {
  readonly builders = new WeakSet<NodeBuilder>();

  override setup(builder: NodeBuilder): null {
    this.builders.add(builder);
    return null;
  }
}

/** No code, but an error in a shader that lacks the mark's statements, where draws would repeat. */
class Check extends Node {
  readonly #mark = new Mark('void');

  constructor() {
    super('void');
    Stack(this.#mark);
  }

  override generate(builder: NodeBuilder): string {
    if (this.#mark.builders.has(builder)) return '';
    throw new Error(
      "webgpu-random/three: this generator belongs to the Fn() of another shader, or to one that an earlier error cut short; make each shader's own, and fix any earlier error",
    );
  }
}

/**
 * A generator or a Sobol point. Inside `Fn` it is a variable, which each draw assigns. Outside there
 * are no statements, so each draw is an expression of the state that the one before it left.
 */
export class State {
  readonly #variable = inFn();
  readonly #checks = this.#variable ? [new Check()] : [];
  #node: Node;

  constructor(
    readonly module: Module,
    start: Node,
  ) {
    this.#node = held(start);
  }

  read(where: string, type: string): Node {
    if (inFn() === this.#variable) return new Snippet(type, [this.#node], this.#checks);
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
