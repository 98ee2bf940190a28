import { type Type, vector } from './types.js';
import { call, construct, type Value } from './values.js';

/** Functions that stand in for what GLSL lacks. Each is overloaded for the types that it is used with. */
export class Helpers {
  /** Their GLSL, with uses after definitions. */
  readonly definitions = new Set<string>();

  constructor(readonly prefix: string) {}

  /** Calls a helper whose parameters are `a`, `b`, `c` and `d`. A body of one expression is returned. */
  call(name: string, args: readonly Value[], type: Type, body: string): Value {
    const full = `${this.prefix}_${name}`;
    const parameters = parametersOf(args).map(({ type, code }) => `${type.name} ${code}`);
    const statements = body.endsWith(';') ? body : `return ${body};`;
    this.definitions.add(`${type.name} ${full}(${parameters.join(', ')}) { ${statements} }`);
    return call(full, args, type);
  }

  /** The same with a body for scalars, which is applied to each component of vectors. */
  each(name: string, args: readonly Value[], type: Type, body: string): Value {
    if (type.kind === 'scalar') return this.call(name, args, type, body);
    const components = [...'xyzw'.slice(0, type.length)].map((axis) => {
      const scalars = parametersOf(args).map(({ type, code }) => ({
        type: vector(type.scalar!),
        code: type.item ? `${code}.${axis}` : code,
      }));
      return this.call(name, scalars, type.item!, body);
    });
    return this.call(name, args, type, construct(type, ...components).code);
  }
}

/** The arguments of a helper, as its body sees them. */
export const parametersOf = (args: readonly Value[]): Value[] =>
  args.map(({ type }, i) => ({ type, code: 'abcd'[i]! }));
