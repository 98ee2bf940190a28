import { gridLine, label, linear, polyline } from '../shell/chart.js';
import { svg } from '../shell/dom.js';
import { grouped } from '../shell/numbers.js';
import { COLOURS } from './panes.js';

/** Each pane's error in a mean of `count` samples. */
export interface Point {
  count: number;
  errors: number[];
}

const PERCENTS = [1000, 500, 200, 100, 50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1];

/** Error against count, both on log scales, with room for counts from 1 to `limit`. */
export function drawErrors(
  points: Point[],
  limit: number,
  width: number,
  height: number,
): SVGElement[] {
  const latest = points.at(-1)!;
  const guide = (count: number): number => latest.errors[0]! * Math.sqrt(latest.count / count);
  const errors = points.flatMap((point) => point.errors);
  const [low, high] = [
    0.7 * Math.min(guide(limit), ...errors),
    1.2 * Math.max(guide(1), ...errors),
  ];
  const [left, right, floor] = [62, width - 30, height - 30];
  const across = linear(0, Math.log2(limit), left, right);
  const up = linear(Math.log(low), Math.log(high), floor, 10);
  const at = (count: number, error: number): [number, number] => [
    across(Math.log2(count)),
    up(Math.log(error)),
  ];

  const levels = PERCENTS.filter((percent) => percent > 100 * low && percent < 100 * high);
  const marks = Array.from({ length: Math.log2(limit) / 2 + 1 }, (_, i) => 4 ** i);
  const series = (colour: string, pane: number): SVGElement[] => {
    const line = points.map((point) => at(point.count, point.errors[pane]!));
    const [cx, cy] = line.at(-1)!;
    return [polyline(colour, line), svg('circle', { class: colour, cx, cy, r: 3.5 })];
  };
  return [
    ...levels.map((percent) => gridLine(left, right, at(1, percent / 100)[1], `${percent}%`)),
    ...marks.map((count) => label(at(count, 1)[0], floor + 18, 'middle', grouped(count))),
    polyline('guide', [at(1, guide(1)), at(limit, guide(limit))]),
    ...COLOURS.flatMap(series),
  ];
}
