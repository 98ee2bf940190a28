// Draws the plot that each distribution's definition asks for.

const [WIDTH, LABELS, MARGIN] = [120, 12, 3];
/** Where the axis of a density is. Its labels go below. */
const BASE = 42;
// These colours show on light and dark pages alike.
const [INK, GREY] = ['#3b82d6', '#858585'];

const round = (x) => Number(x.toFixed(1));
const across = (share) => round(MARGIN + share * (WIDTH - 2 * MARGIN));

/** Heights in pixels, the tallest filling the plot. */
function scaled(values) {
  const top = Math.max(...values);
  return values.map((value) => round(BASE - (value / top) * (BASE - MARGIN)));
}

function bars({ pmf }, low, high) {
  const count = high - low + 1;
  const tops = scaled(Array.from({ length: count }, (_, i) => pmf(low + i)));
  const path = tops.map((y, i) => `M${across((i + 0.5) / count)} ${BASE}V${y}`).join('');
  return `<path d="${path}" stroke="${INK}" stroke-width="${Math.min(round(80 / count), 12)}"/>`;
}

function curve({ pdf, discrete }, low, high) {
  const shares = Array.from({ length: 121 }, (_, i) => i / 120);
  const xs = shares.map((share) => low + share * (high - low));
  const tops = scaled(xs.map((x) => pdf(discrete ? Math.round(x) : x)));
  const line = tops.map((y, i) => `${across(shares[i])} ${y}`).join(' ');
  const path = `M${across(0)} ${BASE} ${line}V${BASE}`;
  return `<path d="${path}" fill="${INK}" fill-opacity=".3" stroke="${INK}" stroke-linejoin="round"/>`;
}

/** The first two components, with the same range on both axes, in a square so that a circle is round. */
function scatter(cpu, distribution, low, high) {
  const share = (x) => (x - low) / (high - low);
  const dots = Array.from({ length: 256 }, () => {
    const [x, y] = cpu.next(distribution);
    return `M${across(share(x))} ${across(1 - share(y))}h0`;
  });
  return `<path d="${dots.join('')}" stroke="${INK}" stroke-width="1.5" stroke-linecap="round"/>`;
}

function frame(title, marks, base, low, high) {
  const height = base + LABELS;
  const label = (share, anchor, x) =>
    `<text x="${across(share)}" y="${height - 2}" text-anchor="${anchor}">${x}</text>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}">
<title>${title}</title>
${marks}
<path d="M${across(0)} ${base}H${across(1)}" stroke="${GREY}"/>
<g fill="${GREY}" font-family="sans-serif" font-size="9">${label(0, 'start', low)}${label(1, 'end', high)}</g>
</svg>
`;
}

/** The SVG text of each plot, by the name of its distribution. */
export function plots({ cpuRandom, statistics }, laws) {
  const all = {};
  for (const { name, examples } of laws) {
    const example = examples.find(({ plot }) => plot);
    if (!example) continue;
    const [distribution, [low, high]] = [example.make(), example.plot];
    const law = distribution.dimensions === 1 && statistics(distribution);
    const marks = law
      ? (law.discrete && high - low < 30 ? bars : curve)(law, low, high)
      : scatter(cpuRandom({ seed: 1 }), distribution, low, high);
    all[name] = frame(name, marks, law ? BASE : WIDTH, low, high);
  }
  return all;
}
