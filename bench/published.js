// docs/performance.csv: the range of each figure, from the last runs that were saved.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';

const FILE = new URL('../docs/performance.csv', import.meta.url);

/** Rows of `{ suite, figure, low, high, runs, on }`. */
export function published() {
  if (!existsSync(FILE)) return [];
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true };
  return Papa.parse(readFileSync(FILE, 'utf8'), options).data;
}

/** Replaces a suite's rows with the results of its runs. With `partly`, its other rows stay. */
export function publish(suite, results, partly) {
  const [{ adapter, targets }] = results;
  const fresh = targets.map(({ name }, i) => {
    const values = results.map((result) => Number(result.targets[i].value.toPrecision(3)));
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { suite, figure: name, low, high, runs: results.length, on: adapter };
  });
  const stays = (row) =>
    row.suite !== suite || (partly && !fresh.some(({ figure }) => figure === row.figure));
  const rows = [...published().filter(stays), ...fresh];
  rows.sort((a, b) => a.suite.localeCompare(b.suite));
  writeFileSync(FILE, `${Papa.unparse(rows, { newline: '\n' })}\n`);
}
