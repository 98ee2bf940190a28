// Declarations of WGSL, written from their parts. The build makes these calls for the files of
// shaders/, and generated shaders make their own. So nothing has to read a signature at run time.

/** A parameter of a function, or a member of a struct. */
export interface Parameter {
  readonly name: string;
  /** As WGSL writes it. For `ptr<function, T>` it is T. */
  readonly type: string;
  readonly pointer: boolean;
}

export interface Signature {
  /** Such as 'rng_in_ball'. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** Absent if it returns nothing. */
  readonly result?: string;
}

/** A top-level declaration. One that was cut out of plain text has only `name` and `text`. */
export interface Declaration extends Partial<Signature> {
  readonly name: string;
  readonly text: string;
  /** Of a struct. */
  readonly members?: readonly Parameter[];
  /** The type of the items of a table that has no binding yet. */
  readonly item?: string;
  /** An expression for a constant. */
  readonly value?: string;
}

/** Types by name, in order. `&T` stands for `ptr<function, T>`. */
type Types = Readonly<Record<string, string>>;

const listOf = (types: Types): Parameter[] =>
  Object.entries(types).map(([name, type]) => ({
    name,
    type: type.replace('&', ''),
    pointer: type[0] === '&',
  }));

const textOf = (list: Parameter[]): string =>
  list.map((p) => `${p.name}: ${p.pointer ? `ptr<function, ${p.type}>` : p.type}`).join(', ');

export function fn(
  name: string,
  types: Types,
  body: string,
  result?: string,
): Declaration & Signature {
  const parameters = listOf(types);
  const text = `fn ${name}(${textOf(parameters)})${result ? ` -> ${result}` : ''} {\n${body}\n}`;
  return { name, text, parameters, result };
}

export function struct(name: string, types: Types): Declaration {
  const members = listOf(types);
  return { name, text: `struct ${name} { ${textOf(members)} }`, members };
}

export const table = (name: string, item: string): Declaration => ({
  name,
  text: `var<storage, read> ${name}: array<${item}>;`,
  item,
});

export const constant = (name: string, value: string): Declaration => ({
  name,
  text: `const ${name} = ${value};`,
  value,
});
