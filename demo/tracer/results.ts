// Shows the measured errors, as a table and a chart.
import { Chart, legend } from '../shell/chart.js';
import { el, table } from '../shell/dom.js';
import { grouped, rounded } from '../shell/numbers.js';
import { BLURS, type Reading } from './errors.js';
import { COLOURS, type Pane } from './panes.js';
import { drawErrors, type Point } from './plot.js';

const TABLE_BLUR = 4;

const percent = (error: number): string => `${rounded(100 * error)}%`;

function errorTable(panes: Pane[], { samples, errors }: Reading): HTMLElement {
  const rows = errors.map((pane, i) => [
    el('span', { class: COLOURS[i]! }, panes[i]!.name),
    percent(pane[0]!),
    percent(pane[BLURS.indexOf(TABLE_BLUR)]!),
  ]);
  const count = `At ${grouped(samples)} ${samples === 1 ? 'sample' : 'samples'}`;
  return table([[count, 'Error', `Blurred ${TABLE_BLUR} × ${TABLE_BLUR}`], ...rows]);
}

const bySamples = (readings: Reading[]): Point[] =>
  readings.map(({ samples, errors }) => ({ count: samples, errors: errors.map(([raw]) => raw!) }));

const byBlur = ({ errors }: Reading): Point[] =>
  BLURS.map((width, i) => ({ count: width ** 2, errors: errors.map((pane) => pane[i]!) }));

export class Results {
  readonly table = el('div', { 'data-figure': 'errors' });
  readonly legend = el('div');
  readonly chart: Chart;

  constructor(signal: AbortSignal) {
    this.chart = new Chart('The error of each picture, as more samples are averaged', signal);
    this.chart.element.classList.add('short');
  }

  /** Clears the results, and gives the function that adds a reading to them. */
  begin(panes: Pane[], limit: number): (reading: Reading) => void {
    // One sample a pixel can only be averaged with its neighbours.
    const title = limit === 1 ? 'Error against pixels in a blur' : 'Error against samples a pixel';
    const names = Object.fromEntries(panes.map(({ name }, i) => [COLOURS[i], name]));
    this.legend.replaceChildren(legend({ plain: title, ...names, guide: '1 / √n' }));
    this.table.replaceChildren();
    this.chart.show(() => []);

    let readings: Reading[] = [];
    return (reading) => {
      // Readings arrive in order, so one with fewer samples belongs to a new picture.
      readings = [...readings.filter(({ samples }) => samples < reading.samples), reading];
      const points = limit === 1 ? byBlur(reading) : bySamples(readings);
      const most = Math.max(limit, points.at(-1)!.count);
      this.chart.show((width, height) => drawErrors(points, most, width, height));
      this.table.replaceChildren(errorTable(panes, reading));
    };
  }
}
