// The self-test's report in words.
import type { SelfTestReport } from 'webgpu-random';
import { version } from '../../package.json';
import type { Verdict } from '../shell/figures.js';
import { rounded } from '../shell/numbers.js';

export function resultOf({
  ok,
  adapter,
  checks,
}: SelfTestReport): [value: string, note: string, verdict: Verdict] {
  const passed = checks.filter((check) => check.ok).length;
  const note = `${passed} of ${checks.length} checks passed on ${adapter}`;
  return ok ? ['Passed', note, 'good'] : ['Failed', note, 'bad'];
}

export function asText(
  { ok, adapter, software, checks, rates }: SelfTestReport,
  browser: string,
): string {
  const lines = (passed: boolean): string[] =>
    checks
      .filter((check) => check.ok === passed)
      .map(({ name, detail, digest }) => `${name}: ${detail}${digest ? ` (${digest})` : ''}`);
  return [
    `webgpu-random ${version}: ${ok ? 'PASSED' : 'FAILED'}`,
    `Adapter: ${adapter}${software ? ' (software)' : ''}`,
    `Browser: ${browser}`,
    ...lines(false).map((line) => `FAILED ${line}`),
    '',
    'Millions of values a second:',
    ...Object.entries(rates).map(([name, rate]) => `${name}: ${rounded(rate)}`),
    '',
    'Passed:',
    ...lines(true),
  ].join('\n');
}
