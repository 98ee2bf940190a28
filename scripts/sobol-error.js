// Prints the table of integration errors in docs/quality.md. Run "npm run build" first.
import { cpuRandom, sobol, uniform } from 'webgpu-random';

const SEEDS = 64;
const COUNTS = [2 ** 6, 2 ** 10, 2 ** 14];

/** The product of 1 + weight(d) (x[d] - 1/2), whose integral is 1. */
const product = (weight) => (x) => x.reduce((all, u, d) => all * (1 + weight(d) * (u - 0.5)), 1);

/** Each is scaled to an integral of 1 over the unit cube. */
const INTEGRANDS = [
  ['smooth: exp(x + y)', 2, ([x, y]) => Math.exp(x + y) / (Math.E - 1) ** 2],
  ['an edge: the quarter disk', 2, ([x, y]) => (x * x + y * y < 1 ? 4 / Math.PI : 0)],
  ['product, weights 1', 8, product(() => 1)],
  ['product, weights 1 / d', 256, product((d) => 1 / (d + 1))],
  ['product, weights 1 / 4', 256, product(() => 1 / 4)],
];

/** The root-mean-square error of the estimate at each of COUNTS. */
function errors(f, dimensions, distribution) {
  const squares = COUNTS.map(() => 0);
  const length = (COUNTS.at(-1) * dimensions) / distribution.dimensions;
  for (let seed = 0; seed < SEEDS; seed++) {
    const points = cpuRandom({ seed }).sample(distribution, length);
    for (let n = 1, sum = 0; n <= COUNTS.at(-1); n++) {
      sum += f(points.subarray((n - 1) * dimensions, n * dimensions));
      if (COUNTS.includes(n)) squares[COUNTS.indexOf(n)] += (sum / n - 1) ** 2;
    }
  }
  return squares.map((sum) => Math.sqrt(sum / SEEDS));
}

console.log('| Integrand | Dimensions | Points | Philox | Sobol | Ratio |');
console.log('| --- | --: | --: | --: | --: | --: |');
for (const [name, dimensions, f] of INTEGRANDS) {
  const random = errors(f, dimensions, uniform());
  const even = errors(f, dimensions, sobol({ dimensions }));
  COUNTS.forEach((count, i) => {
    const both = [random[i], even[i]].map((error) => error.toExponential(1));
    const ratio = Number((random[i] / even[i]).toPrecision(2));
    console.log(`| ${[i ? '' : name, i ? '' : dimensions, count, ...both, ratio].join(' | ')} |`);
  });
}
