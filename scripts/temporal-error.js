// `node scripts/temporal-error.js`: prints the table of errors in docs/rendering.md, and draws its plots.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { useWebGpu, whyNoAdapter } from './node-gpu.js';
import { withSource } from './shaders/load.js';

const [PANEL, LEFT, GAP, TOP, FLOOR] = [170, 44, 16, 46, 186];
// These colours show on light and dark pages alike. Dashes keep lines that coincide apart.
const GREY = '#858585';
const STROKES = {
  'white noise': `stroke="${GREY}"`,
  Sobol: 'stroke="#c9791c"',
  'blue noise': 'stroke="#3b82d6" stroke-dasharray="2 4"',
  temporal: 'stroke="#1f9e6e" stroke-dasharray="7 3"',
};

const text = (x, y, anchor, words) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;
const line = (stroke, points) => `<path d="M${points.join(' ')}" fill="none" ${stroke}/>`;
const series = (name, points) => line(`${STROKES[name]} stroke-width="2"`, points);

/** A panel for each integrand, of one of its curves against frames, on log scales. */
function plot({ curve, title, low, high, levels }, integrands, sources) {
  const up = (error) =>
    Math.round(FLOOR - ((FLOOR - TOP) * Math.log(error / low)) / Math.log(high / low));
  const panels = integrands.flatMap(({ name }, i) => {
    const left = LEFT + i * (PANEL + GAP);
    const across = (frame) => Math.round(left + (PANEL * Math.log2(frame)) / 6);
    const points = (errors) => errors.map((error, n) => [across(n + 1), up(error)]);
    return [
      text(left + PANEL / 2, TOP - 4, 'middle', name),
      ...levels.map((level) =>
        line(`stroke="${GREY}" opacity=".3"`, [left, up(level), `h${PANEL}`]),
      ),
      ...[1, 4, 16, 64].map((frame) =>
        text(across(frame), FLOOR + 10, frame > 1 ? 'end' : 'start', frame),
      ),
      ...sources.map(([source, curves]) => series(source, points(curves[i][curve]))),
    ];
  });
  const legend = sources.flatMap(([name], i) => [
    series(name, [LEFT + 130 * i, 12, 'h27']),
    text(LEFT + 130 * i + 33, 16, 'start', name),
  ]);
  const [width, height] = [LEFT + integrands.length * (PANEL + GAP), FLOOR + 36];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="${GREY}">`,
    ...legend,
    ...levels.map((level) => text(LEFT - 6, up(level) + 4, 'end', level)),
    ...panels,
    text(width / 2, height - 6, 'middle', title),
    '</svg>\n',
  ].join('\n');
}

const PLOTS = [
  {
    curve: 'mean',
    title: 'RMS error against frames: the mean of all frames, in each pixel',
    low: 0.003,
    high: 1.5,
    levels: [1, 0.1, 0.01],
  },
  {
    curve: 'blurred',
    title: 'RMS error against frames: a moving average, blurred 4 × 4',
    low: 0.007,
    high: 0.35,
    levels: [0.3, 0.1, 0.03, 0.01],
  },
];

if (!(await useWebGpu())) throw new Error(whyNoAdapter());
await withSource(async (load) => {
  const { errorCurves, INTEGRANDS, SOURCES, tableRow } = await load('/test/support/frames.js');
  const sources = [];
  for (const [name, source] of Object.entries(SOURCES))
    sources.push([name, await errorCurves(source)]);

  console.log(`| noise | ${INTEGRANDS.map(({ name }) => name).join(' | ')} |`);
  console.log(`| --- |${' --- |'.repeat(INTEGRANDS.length)}`);
  for (const [name, curves] of sources)
    console.log(`| ${[name, ...tableRow(curves)].join(' | ')} |`);
  for (const each of PLOTS) {
    const path = resolve(import.meta.dirname, `../docs/plots/${each.curve}.svg`);
    writeFileSync(path, plot(each, INTEGRANDS, sources));
  }
});
process.exit();
