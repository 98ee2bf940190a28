// The one reading of WGSL, for the build, the shader rules and the reference. WESL parses, binds
// names, infers types and evaluates constants. This gives every expression its final, concrete type,
// in a tree that is small enough to translate. It takes fragments too, such as a recipe that leaves
// the library out: what depends on a missing name has the type 'unknown'.
import * as wesl from 'wesl/core';
import { mend } from './mend.js';
import { operandTypes, settle } from './types.js';

/** A scalar, or an array of the values of a composite's parts. */
const plain = ({ value, elements }) =>
  elements?.map(plain) ?? (typeof value === 'bigint' ? Number(value) : value);

const given = (elem, read) => (elem ? read(elem) : undefined);

class Reader {
  #context;
  #declarations = new Map();
  #within;

  constructor(code, name) {
    const rootAst = wesl.parseSrcModule({ modulePath: 'main', debugFilePath: name, src: code });
    mend(rootAst.moduleElem);
    const resolver = { resolveModule: () => undefined };
    const { bindings } = wesl.bindIdents({ rootAst, resolver, accumulateUnbound: true });
    this.#context = { bindings };
    this.module = { code, imports: [], globals: new Map(), nodes: [] };
    for (const elem of wesl.filterValidElements(rootAst.moduleElem.decls, {})) {
      if (elem.imports) this.module.imports.push(elem.imports.segments.map(({ name }) => name));
      if (!elem.name) continue;
      this.#within = this.#declarationOf((elem.name.decl ?? elem.name).ident);
      this.module.globals.set(this.#within.name, this.#declare(elem));
    }
  }

  #node({ start, end }, fields, node = {}) {
    this.module.nodes.push(Object.assign(node, fields, { start, end, within: this.#within.name }));
    return node;
  }

  /** A use may come before its declaration, so the object is made first and filled in later. */
  #declarationOf(ident) {
    if (!this.#declarations.has(ident)) this.#declarations.set(ident, { name: ident.originalName });
    return this.#declarations.get(ident);
  }

  #referent(ident) {
    return given(wesl.refDecl(ident, this.#context.bindings), (to) => this.#declarationOf(to));
  }

  #typeOf(elem) {
    return wesl.typeOfExpr(elem, this.#context);
  }

  /** The arguments of each attribute by its name: numbers, or else names. */
  #attributes({ attributes = [] }) {
    const argument = ({ name, expression }) =>
      name ?? given(wesl.evalConstExpr(expression, this.#context), plain);
    return Object.fromEntries(
      attributes.map(({ attribute: { kind, name, param, params = [] } }) => [
        name ?? kind.slice(1),
        (kind === '@builtin' ? [param] : params).map(argument),
      ]),
    );
  }

  /** `written` is the type as the source spells it. */
  #typed(typeRef) {
    return { type: this.#typeOf(typeRef), written: textOf(this.module, typeRef) };
  }

  #declare(elem) {
    const { ident } = elem.name.decl ?? elem.name;
    const declaration = Object.assign(this.#declarationOf(ident), {
      kind: { gvar: 'var', param: 'parameter' }[elem.kind] ?? elem.kind,
      attributes: this.#attributes(elem),
      type: wesl.concretize(wesl.typeOfDecl(ident, this.#context)),
      ...given(elem.returnType ?? elem.typeRef ?? elem.name.typeRef, (ref) => this.#typed(ref)),
    });
    if (elem.kind === 'fn') {
      if (!elem.returnType) declaration.type = wesl.voidType;
      declaration.parameters = elem.params.map((each) => this.#declare(each));
      declaration.body = this.#statement(elem.body);
    } else if (elem.kind === 'struct') {
      declaration.members = elem.members.map((member) => ({
        name: member.name.name,
        attributes: this.#attributes(member),
        ...this.#typed(member.typeRef),
      }));
    } else {
      const [space = 'function', access = space === 'storage' ? 'read' : undefined] =
        elem.template?.map(({ name }) => name) ?? [];
      if (declaration.kind === 'var') Object.assign(declaration, { space, access });
      declaration.init = given(elem.init, (init) => this.#expression(init, declaration.type));
    }
    return this.#node(elem, {}, declaration);
  }

  #statement(elem) {
    if (/^(var|let|const)$/.test(elem.kind)) return this.#declare(elem);
    if (elem.kind === 'call') return this.#expression(elem.call);
    return this.#node(elem, { kind: elem.kind, ...this.#partsOfStatement(elem) });
  }

  #partsOfStatement(elem) {
    const statement = (part) => given(part, (each) => this.#statement(each));
    const expression = (part, type) => given(part, (each) => this.#expression(each, type));
    switch (elem.kind) {
      case 'block':
        return { body: wesl.filterValidElements(elem.body, {}).map(statement) };
      case 'assign': {
        const op = elem.op.value;
        if (elem.lhs.kind === 'phony') return { kind: 'phony', right: expression(elem.rhs) };
        const left = expression(elem.lhs);
        const wanted = /<<|>>/.test(op) ? wesl.u32Type : left.type;
        return { kind: 'store', op, left, right: expression(elem.rhs, wanted) };
      }
      case 'increment':
      case 'decrement':
        return {
          kind: 'store',
          op: elem.kind === 'increment' ? '++' : '--',
          left: expression(elem.target),
        };
      case 'return':
        return { result: expression(elem.value, this.#within.type) };
      case 'switch': {
        const selector = expression(elem.selector);
        const clauses = elem.clauses.map(({ selectors, body }) => ({
          cases: selectors.map((each) =>
            each === 'default' ? each : expression(each, selector.type),
          ),
          body: statement(body),
        }));
        return { selector, clauses };
      }
      // The rest are branches, loops and jumps. A loop's `continuing` is the last of its body.
      default:
        return {
          init: statement(elem.init),
          condition: expression(elem.condition),
          update: statement(elem.update),
          body: statement(elem.body),
          else: statement(elem.else),
        };
    }
  }

  /** `wanted` is the type that the place of the expression gives to an abstract number. */
  #expression(elem, wanted) {
    if (elem.kind === 'parenthesized-expression') return this.#expression(elem.expression, wanted);
    const found = this.#typeOf(elem);
    const abstract = wesl.isAbstract(found);
    const constant =
      (abstract || elem.kind === 'literal') && wesl.evalConstExpr(elem, this.#context);
    if (!constant) return this.#node(elem, this.#operation(elem, wesl.concretize(found)));
    // Abstract arithmetic has 64 bits, which no target has, so only its result is kept.
    const type = settle(found, wanted);
    const value = plain(wesl.convertValue(constant, type) ?? constant);
    return this.#node(elem, { kind: 'constant', type, value });
  }

  #operation(elem, type) {
    const operands = (elems, operation) => {
      const types = elems.map((each) => this.#typeOf(each));
      const wanted = operandTypes(operation, types);
      return elems.map((each, i) => this.#expression(each, wanted[i]));
    };
    switch (elem.kind) {
      case 'ref': {
        const { ident } = elem;
        return { kind: 'name', type, name: ident.originalName, declaration: this.#referent(ident) };
      }
      case 'component-member-expression':
        return { kind: 'member', type, base: this.#expression(elem.base), name: elem.access.name };
      case 'component-expression': {
        const [base, index] = [elem.base, elem.access].map((each) => this.#expression(each));
        return { kind: 'index', type, base, index };
      }
      case 'unary-expression':
        return {
          kind: 'unary',
          type,
          op: elem.operator.value,
          base: this.#expression(elem.expression),
        };
      case 'binary-expression': {
        const op = elem.operator.value;
        const [left, right] = operands([elem.left, elem.right], { name: op, type });
        return { kind: 'binary', type, op, left, right };
      }
      default: {
        const ident = elem.function.ident ?? elem.function.name;
        const callee = wesl.refDecl(ident, this.#context.bindings)?.declElem;
        const parameters = callee?.params?.map(({ name }) => this.#typeOf(name.typeRef));
        const name = ident.originalName;
        const args = operands(elem.arguments, { name, type, parameters });
        return { kind: 'call', type, name, args, declaration: this.#referent(ident) };
      }
    }
  }
}

/**
 * `{ code, imports, globals, nodes }`: the path of each module that it imports from, its declarations
 * by name, and all its nodes, inner ones first.
 * WESL's conditions are false. A node has its `kind`, its `start` and `end`, and the name of the
 * global that it is `within`. A `type` is one of WESL's, and is never abstract.
 *
 * - Declarations have a `name`, a `type` and `attributes`: fn `{ parameters, body }`, parameter,
 *   struct `{ members }`, alias, var `{ space, access, init }`, and let, const and override `{ init }`.
 * - Expressions have a `type`: constant `{ value }`, name `{ name, declaration }`, member
 *   `{ base, name }`, index `{ base, index }`, unary `{ op, base }`, binary `{ op, left, right }` and
 *   call `{ name, args, declaration }`. What is built in has no `declaration`.
 * - Statements are declarations, calls, block `{ body }`, store `{ op, left, right }`, phony
 *   `{ right }`, return `{ result }`, switch `{ selector, clauses }`, and if, for, while, loop,
 *   continuing, break and continue, with what they have of `{ init, condition, update, body, else }`.
 */
export const parse = (code, name = 'shader') => new Reader(code, name).module;

export const textOf = ({ code }, { start, end }) => code.slice(start, end);
