// `node bench/chart.js`: draws docs/plots/speed.svg from the saved ranges of docs/performance.csv.
import { writeFileSync } from 'node:fs';
import { published } from './published.js';

/** Each group's rows: the label, and the suite and name of its figure. */
const GROUPS = {
  ROWS,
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
  const found = figures.find((row) => row.suite === suite && row.figure === name);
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
