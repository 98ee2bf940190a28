import { gridLine, label, linear, polyline, ticks } from '../shell/chart.js';
import { svg } from '../shell/dom.js';
import { clamp } from '../shell/numbers.js';

export interface Step {
  error: number;
  resampled: boolean;
}

const [LOW, HIGH] = [0.03, 20];

/** The error of each step on a log scale, with a dot where it resampled. */
export function drawSteps(
  steps: Step[],
  limit: number,
  width: number,
  height: number,
): SVGElement[] {
  const [left, right, floor] = [62, width - 30, height - 30];
  const across = linear(0, limit, left, right);
  const up = linear(Math.log(LOW), Math.log(HIGH), floor, 10);
  const levelOf = (error: number): number => up(Math.log(clamp(error, LOW, HIGH)));
  const line = steps.map(({ error }, i): [number, number] => [across(i + 1), levelOf(error)]);
  return [
    ...[0.1, 1, 10].map((km) => gridLine(left, right, levelOf(km), `${km} km`)),
    ...ticks(0, limit, 6).map((step) => label(across(step), floor + 18, 'middle', `${step}`)),
    polyline('teal', line),
    ...line
      .filter((_, i) => steps[i]!.resampled)
      .map(([cx, cy]) => svg('circle', { class: 'violet', cx, cy, r: 3 })),
  ];
}
