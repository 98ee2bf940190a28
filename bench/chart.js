// `node bench/chart.js`: draws docs/plots/speed.svg from the saved ranges of docs/performance.csv.
import { writeFileSync } from 'node:fs';
import { published } from './published.js';

/** Each group's rows: the label, and the suite of its figure and a part of its name. */
const GROUPS = {
  'Fills, on a software adapter': [
    ['uniforms: jax-js', 'fill', 'uniform / jax-js uniform'],
    ['normals: jax-js', 'fill', 'normal / jax-js normal'],
    ['discreteRows: jax-js', 'resample', 'discreteRows, 64 by 1024 /'],
    ['perElement of poisson: a hand-written kernel', 'elements', 'poisson, perElement /'],
    ['an alias build: read-back and a CPU build', 'weighted', 'round trip by discrete'],
    ['resampling: read-back and JavaScript', 'resample', 'systematic / round trip'],
  ],
  'In your shader, on a software adapter': [
    ['64 uniforms by xoshiro128: @typegpu/noise', 'shader', 'xoshiro128 64 draws, 1 a turn /'],
    ['2D gradient noise: @typegpu/noise', 'noise', '2D shader / 2D @typegpu'],
    ['2D cellular noise: three.js', 'bases', '2D cellular shader /'],
    ['2D simplex noise: three.js', 'bases', '2D simplex shader /'],
  ],
  "In your shader, estimated for AMD's RDNA 2": [
    ['64 uniforms by xoshiro128: @typegpu/noise', 'amd', 'noise 64 draws / xoshiro128'],
    ['2D gradient noise: @typegpu/noise', 'amd', '2D noise, @typegpu/noise /'],
    ['2D cellular noise: three.js', 'amd', '2D cellular noise, three.js /'],
    ['2D simplex noise: three.js', 'amd', '2D simplex noise, three.js /'],
  ],
  'On the CPU': [
    ['even scatter: poisson-disk-sampling', 'scatter', 'points / poisson-disk-sampling'],
    ['scatter by an image: poisson-disk-sampling', 'scatter', 'points by an image /'],
    ['scatter by a noise: poisson-disk-sampling', 'scatter', 'points by a noise /'],
    ['weighted draws: @keystonehq/alias-sampling', 'cpu', '2^10 weights / keystone'],
    ['2D simplex noise: fastnoise-lite', 'bases', '2D simplex sample /'],
    ['2D cellular noise: fastnoise-lite', 'bases', '2D cellular sample /'],
    ['2D gradient noise, point by point: simplex-noise', 'noise', '2D twin, in rows /'],
  ],
};

const [WIDTH, LEFT, RIGHT, LINE] = [720, 330, 80, 19];
const TICKS = [0.1, 0.25, 0.5, 1, 2, 4, 10];
// These colours show on light and dark pages alike.
const [AHEAD, BEHIND, GREY] = ['#3b82d6', '#d9792b', '#858585'];

const figures = published();
const [least, most] = [0.08, 14];
const across = (ratio) =>
  Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * Math.log(ratio / least)) / Math.log(most / least));
const text = (x, y, words, more = '') => `<text x="${x}" y="${y + 4}"${more}>${words}</text>`;

function bar([label, suite, name], y) {
  const found = figures.find((row) => row.suite === suite && row.figure.includes(name));
  if (!found) throw new Error(`"${name}" is not saved; run npm run bench -- --save ${suite}`);
  const { low, high } = found;
  const colour = low * high >= 1 ? AHEAD : BEHIND;
  const range = [...new Set([low, high].map((x) => x.toPrecision(2)))].join(' to ');
  return [
    text(12, y, label),
    `<path d="M${across(1)} ${y}H${across(low)}" stroke="${colour}" opacity=".4" stroke-width="2"/>`,
    `<path d="M${across(low)} ${y}H${across(high)}" stroke="${colour}" stroke-width="9" stroke-linecap="round"/>`,
    text(WIDTH - 2, y, range, ' text-anchor="end"'),
  ].join('');
}

let y = LINE;
const marks = Object.entries(GROUPS).flatMap(([title, rows]) => [
  text(0, (y += LINE + 6), title, ' font-weight="bold"'),
  ...rows.map((row) => bar(row, (y += LINE))),
]);
const height = y + LINE;
const axis = TICKS.map(
  (tick) =>
    `<path d="M${across(tick)} 22V${height}" stroke="${GREY}" opacity="${tick === 1 ? 1 : 0.25}"/>` +
    text(across(tick), 10, `${tick}×`, ' text-anchor="middle"'),
);
writeFileSync(
  new URL('../docs/plots/speed.svg', import.meta.url),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" fill="${GREY}" font-family="sans-serif" font-size="12">
<title>Our speed over each peer's</title>
${[text(0, 10, "Our speed over the peer's"), ...axis, ...marks].join('\n')}
</svg>
`,
);
