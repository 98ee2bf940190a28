// Two faults of WESL 0.7.31, mended in its syntax tree. test/shaders/parse.test.js shows both.
import { visitAst } from 'wesl/core';

const HEX_FLOAT = /^0x(?=.*[.p])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+)(\w?))?$/i;

/** It cannot evaluate a hexadecimal float, so it is given the same f64 in decimal. */
function spellInDecimal(literal) {
  const [found, whole, fraction, power = 0, suffix = ''] = HEX_FLOAT.exec(literal.value) ?? [];
  if (!found) return;
  const value = parseInt(whole + fraction, 16) * 2 ** (power - 4 * fraction.length);
  literal.value = value.toExponential() + suffix;
}

const LEVELS = ['||', '&&', '| ^ &', '== != < > <= >=', '<< >>', '+ -', '* / %'];
const LEVEL = new Map(LEVELS.flatMap((ops, i) => ops.split(' ').map((op) => [op, i])));
const BINARY = 'binary-expression';

/** Operands and operators in turn, as far as the next brackets. */
const chainOf = (elem) =>
  elem.kind === BINARY ? [...chainOf(elem.left), elem.operator, ...chainOf(elem.right)] : [elem];

/** It reads `a < b * c + d` as `(a < b * c) + d`, so each run of operators is grouped again. */
function regrouped(chain, least = 0) {
  let left = chain.shift();
  while (LEVEL.get(chain[0]?.value) >= least) {
    const operator = chain.shift();
    const right = regrouped(chain, LEVEL.get(operator.value) + 1);
    left = { kind: BINARY, operator, left, right, start: left.start, end: right.end, mended: true };
  }
  return left;
}

export function mend(moduleElem) {
  visitAst(moduleElem, (elem) => {
    if (elem.kind === 'literal') spellInDecimal(elem);
    if (elem.kind === BINARY && !elem.mended) Object.assign(elem, regrouped(chainOf(elem)));
  });
}
