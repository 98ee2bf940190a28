import { gridLine, label, linear, polyline, type Scale, ticks } from '../shell/chart.js';
import { svg } from '../shell/dom.js';
import { clamp, grouped, rounded } from '../shell/numbers.js';
import type { Tally } from './tally.js';

const MAX_RESIDUAL_HEIGHT = 64;
const MAX_RESIDUAL = 4;
const CURVE_POINTS = 400;
/** The width of a character, in pixels. */
const CHARACTER = 7;
const MAX_NAME = 12;

interface Bar {
  from: number;
  to: number;
  /** Densities: probability for a unit of x. */
  seen: number;
  expected: number;
  /** In standard errors. */
  residual: number;
}

function barsOf({ bars: { edges, counts, probabilities }, count }: Tally): Bar[] {
  return edges.slice(1).map((to, i) => {
    const [from, share, p] = [edges[i]!, counts[i + 1]! / count, probabilities[i + 1]!];
    const residual = (share - p) / Math.sqrt((p * (1 - p)) / count) || 0;
    return { from, to, seen: share / (to - from), expected: p / (to - from), residual };
  });
}

function column(x: Scale, { from, to }: Bar, a: number, b: number): SVGElement {
  const gap = (x(to) - x(from)) * 0.1;
  const width = x(to) - x(from) - 2 * gap;
  return svg('rect', { x: x(from) + gap, width, y: Math.min(a, b), height: Math.abs(a - b) });
}

/** The samples over the true density, and under them how far each bar is from it. */
export function drawHistogram(
  tally: Tally,
  names: string[] | undefined,
  width: number,
  height: number,
): SVGElement[] {
  const { law } = tally;
  const bars = barsOf(tally);
  const [low, high] = [bars[0]!.from, bars.at(-1)!.to];
  const peak = 1.06 * Math.max(...bars.flatMap(({ seen, expected }) => [seen, expected])) || 1;
  const levels = ticks(0, peak, clamp(height / 70, 3, 5));
  const left = 20 + CHARACTER * Math.max(3, ...levels.map((level) => rounded(level).length));
  const residualHeight = Math.min(height / 7, MAX_RESIDUAL_HEIGHT);
  const [right, floor] = [width - 22, height - residualHeight - 62];
  const x = linear(low, high, left, right);
  const y = linear(0, peak, floor, 18);
  const z = linear(-MAX_RESIDUAL, MAX_RESIDUAL, height - 12, height - 12 - residualHeight);

  const along = linear(0, CURVE_POINTS, low, high);
  const curve = Array.from({ length: CURVE_POINTS }, (_, i) => along(i + 0.5));
  const truth = law.discrete
    ? bars.map(({ from, to, expected }) =>
        polyline('teal', [
          [x(from), y(expected)],
          [x(to), y(expected)],
        ]),
      )
    : [
        polyline(
          'teal',
          curve.map((at) => [x(at), y(Math.min(law.pdf(at), peak))]),
        ),
      ];
  const textOf = (mark: number): string => names?.[mark]?.slice(0, MAX_NAME) ?? rounded(mark, 10);
  const marksFor = (characters: number): number[] =>
    ticks(
      low,
      high,
      clamp((right - left) / (CHARACTER * (characters + 2)), 2, 12),
      Number(law.discrete),
    );
  const marks = marksFor(
    Math.max(names ? 1 : 6, ...marksFor(6).map((mark) => textOf(mark).length)),
  );

  return [
    ...levels.map((level) => gridLine(left, right, y(level), rounded(level))),
    ...marks.map((mark) => label(x(mark), floor + 19, 'middle', textOf(mark))),
    svg('g', { class: 'amber bars' }, ...bars.map((bar) => column(x, bar, floor, y(bar.seen)))),
    ...truth,
    label(left, z(MAX_RESIDUAL) - 4, 'start', 'Error of each bar'),
    svg('rect', { class: 'band', x: left, width: right - left, y: z(2), height: z(-2) - z(2) }),
    gridLine(left, right, z(0), '±2σ'),
    svg(
      'g',
      { class: 'guide' },
      ...bars.map((bar) =>
        column(x, bar, z(0), z(clamp(bar.residual, -MAX_RESIDUAL, MAX_RESIDUAL))),
      ),
    ),
  ];
}

/** What the picture does not show, or shows for another reason than the visitor would think. */
export function caveatsOf({ law, offChart, barWidth, coarseStep }: Tally): string {
  return [
    offChart > 0 && `${rounded(100 * offChart, 2)}% of the samples are off the chart.`,
    law.discrete &&
      barWidth > 1 &&
      `Each bar merges ${grouped(barWidth)} values, and shows their mean probability.`,
    coarseStep &&
      `An f32 cannot hold this detail: its values are ${rounded(coarseStep)} apart here. Draw near 0, and add the offset in JavaScript.`,
  ]
    .filter(Boolean)
    .join(' ');
}
