// Runs the library's self-test on the visitor's GPU, and shows a report to copy.
import { selfTest, type SelfTestReport } from 'webgpu-random';
import { button, copyButton, el, table } from '../shell/dom.js';
import { Figures, speedNote } from '../shell/figures.js';
import type { Gpu } from '../shell/gpu.js';
import { messageOf } from '../shell/notice.js';
import { rounded } from '../shell/numbers.js';
import { restartable } from '../shell/page.js';
import { asText, resultOf } from './reportText.js';

const RUN = 'Test this GPU';

/** It takes long to make, so it outlives the page. */
let lastReport: SelfTestReport | undefined;

function summary(report: SelfTestReport): HTMLElement {
  const figures = new Figures({ result: 'Known answers and the CPU twin' });
  figures.set('result', ...resultOf(report));
  const rows = Object.entries(report.rates).map(([name, rate]) => [name, rounded(rate)]);
  const head = ['Fill', `Millions a second, ${speedNote(report)}`];
  return el('div', {}, figures.element, table([head, ...rows]));
}

function show(output: HTMLElement, report: SelfTestReport): void {
  const text = asText(report, navigator.userAgent);
  const box = el('textarea', { readonly: '', rows: 12, wrap: 'off', 'aria-label': 'Report' }, text);
  output.replaceChildren(
    summary(report),
    el('div', { class: 'copy' }, box, copyButton('Copy the report', box)),
  );
}

function controls({ device }: Gpu, output: HTMLElement, signal: AbortSignal): HTMLElement {
  const progress = el('progress', { hidden: '', 'aria-label': 'Progress of the test' });
  const status = el('span', { class: 'aside', id: 'test-status' });
  let running: AbortController | undefined;

  function finish(message: string): void {
    running = undefined;
    progress.hidden = true;
    status.textContent = message;
    toggle.textContent = RUN;
  }
  const start = restartable(
    signal,
    async (current) => {
      running = new AbortController();
      toggle.textContent = 'Stop';
      Object.assign(progress, { hidden: false, value: 0 });
      output.replaceChildren();
      lastReport = undefined;
      lastReport = await selfTest(device, {
        benchmark: true,
        signal: AbortSignal.any([current, running.signal]),
        onProgress(done, total, name) {
          Object.assign(progress, { max: total, value: done });
          status.textContent = `${done} of ${total}: ${name}`;
        },
      });
      show(output, lastReport);
      finish('');
    },
    (error) => finish(running?.signal.aborted ? 'Stopped.' : messageOf(error)),
  );
  const toggle = button(RUN, () => (running ? running.abort() : start()), { class: 'primary' });
  return el('div', { class: 'actions' }, toggle, progress, status);
}

export function reportSection(gpu: Gpu | string, signal: AbortSignal): HTMLElement {
  const output = el('div', { class: 'report', 'aria-live': 'polite' });
  if (lastReport) show(output, lastReport);
  const about =
    'This runs every engine, distribution and kernel against known answers and the CPU twin, and then times a few fills. Nothing is sent anywhere: if you share the report, it tells us how the library does on your hardware.';
  return el(
    'section',
    { id: 'self-test' },
    el('h2', {}, 'Does your GPU get it right?'),
    el('p', { class: 'aside' }, about),
    typeof gpu === 'string'
      ? el('p', {}, 'This test needs WebGPU.')
      : controls(gpu, output, signal),
    output,
  );
}
