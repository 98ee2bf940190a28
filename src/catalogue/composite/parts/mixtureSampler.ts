import {
  type Agreement,
  rangesOf,
  type SamplerSpec,
  type Transform,
  type Values,
} from '../../../core/sampler.js';
import { list } from '../../../core/shader/entry.js';
import {
  densityOf,
  flipRateOf,
  planOf,
  replaceDensity,
  type Share,
  statementsOf,
  type Sum,
} from './densities.js';
import {
  argsOf,
  byShape,
  type Call,
  componentOf,
  type Joint,
  numberAt,
  type Part,
  tablesOf,
} from './joint.js';

/** The words that pick a part, as a 64-bit fraction with the high word first. */
export const PICK_WORDS = 2;

/**
 * The last part that may be drawn, and then the fraction at which each part after the first starts,
 * as two words. No two words reach a fraction of 1, so without the first number a part of weight 0
 * at the end would get the greatest ones.
 */
function startsOf(shares: readonly Share[]): number[] {
  const starts = [0];
  let sum = 0;
  shares.forEach(({ share }, i) => {
    if (share > 0) starts[0] = i;
    const scaled = sum * 2 ** 32;
    if (i > 0) starts.push(...(sum < 1 ? [scaled, (scaled % 1) * 2 ** 32] : [-1, -1]));
    sum += share;
  });
  return starts.map((word) => word >>> 0);
}

/**
 * Parts of one shape share a call, so that neighbouring invocations do not wait for each other. Its
 * arguments are chosen before any branch, across which a compiler would have to keep those of all parts.
 */
function casesOf(parts: readonly Part[], call: Call): string[] {
  const choices: string[] = [];
  const cases = byShape(parts).flatMap((indices, shape) => {
    const first = parts[indices[0]!]!;
    const names = argsOf(first).map((_, a) => `arg${shape}_${a}`);
    for (const i of indices) {
      argsOf(parts[i]!).forEach((arg, a) => {
        const name = names[a]!;
        const chosen = `${name} = select(${name}, ${arg}, pick == ${i}u);`;
        choices.push(i === indices[0] ? `var ${name} = ${arg};` : chosen);
      });
    }
    return [
      `case ${indices.map((i) => `${i}u`).join(', ')}: {`,
      `let made = ${call(first, PICK_WORDS, names)};`,
      `value = array(${list(first.sampler.dimensions, (d) => componentOf(first, 'made', d))});`,
      '}',
    ];
  });
  return [...choices, 'switch (pick) {', ...cases, 'default: {}', '}'];
}

function bodyOf(
  parts: readonly Part[],
  first: number,
  sums: readonly Sum[],
  call: Call,
): { statements: string[]; components: string[] } {
  const { dimensions } = parts[0]!.sampler;
  const passed = parts.slice(1).map((_, i) => {
    const [high, low] = [numberAt(first + 2 * i + 1), numberAt(first + 2 * i + 2)];
    return `pick += u32(select(words[0] > ${high}, words[1] >= ${low}, words[0] == ${high}));`;
  });
  return {
    statements: [
      'var pick = 0u;',
      ...passed,
      `pick = min(pick, ${numberAt(first)});`,
      `var value: array<u32, ${dimensions}>;`,
      ...casesOf(parts, call),
      ...sums.flatMap((sum) => statementsOf(sum, call)),
    ],
    components: Array.from({ length: dimensions }, (_, d) => `value[${d}]`),
  };
}

function twinOf(
  parts: readonly Part[],
  starts: readonly number[],
  sums: readonly Sum[],
  perValue: number,
): Transform {
  const { dimensions } = parts[0]!.sampler;
  const last = starts[0]!;
  return (words, at, end, out, to, tables) => {
    for (; at < end; at += perValue, to += dimensions) {
      const high = words[at]!;
      let pick = 0;
      for (; pick < last; pick++) {
        const start = starts[2 * pick + 1]!;
        if (high === start ? words[at + 1]! < starts[2 * pick + 2]! : high < start) break;
      }
      const part = parts[pick]!;
      const from = at + PICK_WORDS;
      // The second value of a pair lands where the next value will, or past the last.
      part.sampler.transform(
        words,
        from,
        from + part.sampler.words,
        out,
        to,
        tablesOf(part, tables),
      );
      for (const sum of sums) replaceDensity(sum, pick, out, to, tables);
    }
  };
}

/** The loosest bound at each value, since a value does not tell which part made it. */
function loosest(
  shares: readonly Share[],
  of: (part: Part) => Agreement | undefined,
  sums: readonly Sum[],
): Agreement | undefined {
  const all = shares.flatMap(({ part }) => of(part) ?? []);
  if (all.length === 0) return undefined;
  const tolerance = Math.max(...all.map((each) => each.tolerance));
  const weightOf = (each: Agreement): number => (tolerance ? each.tolerance / tolerance : 1);
  return {
    tolerance,
    scale: (x) =>
      all.reduce((most, each) => Math.max(most, weightOf(each) * each.scale(x) || 0), 0),
    flipRate: shares.reduce(
      (sum, { part, share }) => sum + share * (of(part)?.flipRate ?? 0),
      flipRateOf(sums),
    ),
  };
}

/** The parts must have values of one shape, which come in `array`. */
export function mixtureSampler(
  joint: Joint,
  shares: readonly Share[],
  sums: readonly Sum[],
  array: new (length: number) => Values,
): SamplerSpec<Values> {
  const parts = shares.map(({ part }) => part);
  const drawn = shares.filter(({ share }) => share > 0);
  const { dimensions, align, offsets, keys, components } = parts[0]!.sampler;
  const words = PICK_WORDS + Math.max(...parts.map(({ sampler }) => sampler.words));
  const starts = startsOf(shares);
  const [first] = starts.map((word) => joint.addNumber('parts', word));
  return {
    ...joint.finish(words, planOf(sums), (call) => bodyOf(parts, first!, sums, call)),
    dimensions,
    align,
    array,
    offsets,
    keys,
    transform: twinOf(parts, starts, sums, words),
    agreement: loosest(drawn, ({ sampler }) => sampler.agreement, sums),
    components: components?.map(({ field, read }, i) => ({
      field,
      read,
      agreement: loosest(
        drawn,
        ({ sampler }) => sampler.components![i]!.agreement,
        sums.filter(({ component }) => component === i),
      ),
    })),
    densities: sums.map(densityOf),
    ranges: (component) => drawn.flatMap(({ part }) => rangesOf(part.sampler, component)),
  };
}
