import type { Form } from '../shell/form.js';
import type { Entry, Options, Parameter } from './catalogue.js';
import { parseList, parseNumber } from './parse.js';

const isMatrix = (value: Parameter): value is number[][] =>
  Array.isArray(value) && Array.isArray(value[0]);

function asText(value: Parameter): string {
  if (typeof value === 'number') return `${value}`;
  return isMatrix(value) ? value.map(asText).join('\n') : value.join(', ');
}

function parseLike(example: Parameter, name: string, text: string): Parameter {
  if (typeof example === 'number') return parseNumber(name, text);
  if (!isMatrix(example)) return parseList(name, text);
  return text
    .trim()
    .split(/\s*\n\s*/)
    .map((row, i) => parseList(`${name}[${i}]`, row));
}

/** Adds a field for each parameter. The reader that it returns throws on text that is no number. */
export function addParameters(form: Form, { defaults, law }: Entry): () => Options {
  const fields = Object.entries(defaults).map(([name, value]) => {
    const text = form.text(name, name, asText(value), typeof value !== 'number');
    const { limits } = law.parameters.find((parameter) => parameter.name === name)!;
    form.element.lastElementChild!.setAttribute('title', limits);
    return () => [name, parseLike(value, name, text())] as const;
  });
  return () => Object.fromEntries(fields.map((read) => read()));
}
