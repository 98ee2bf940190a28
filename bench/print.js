const figure = (value) => String(Number(value.toPrecision(3)));

function range(values) {
  const ends = new Set([Math.min(...values), Math.max(...values)].map(figure));
  return [...ends].join(' to ').padStart(18);
}

function verdict(values, { atLeast, atMost }) {
  if ((atLeast ?? atMost) === undefined) return '';
  const met = values.filter((value) => (atMost === undefined ? value >= atLeast : value <= atMost));
  const goal = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  const missed = `MISSED in ${values.length - met.length} of ${values.length}`;
  return `: ${goal}, ${met.length === values.length ? 'met' : missed}`;
}

/** Prints the results of a suite's runs, with each figure as its range. */
export function print(name, results) {
  const [{ adapter, clock, lines = [], rates, targets }] = results;
  console.log(`\n${name} (${adapter}${clock ? `, by ${clock}` : ''})`);
  for (const line of lines) console.log(line);
  for (const label of Object.keys(rates)) {
    console.log(`${range(results.map((result) => result.rates[label]))} M/s  ${label}`);
  }
  targets.forEach((target, i) => {
    const values = results.map((result) => result.targets[i].value);
    console.log(`${range(values)}      ${target.name}${verdict(values, target)}`);
  });
}
