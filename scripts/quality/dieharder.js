import { spawn, spawnSync } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { installPackages } from '../chrome.js';
import { feed } from './feed.js';

export function ensureDieharder() {
  if (!spawnSync('dieharder', ['-l']).error || installPackages(['dieharder'])) return;
  throw new Error('dieharder is needed; run "sudo apt-get install dieharder"');
}

/** Runs one test at its default size, and gives `{ test, ntuple, p, verdict }` for each statistic. */
export async function dieharder(number, nextBatch) {
  const child = spawn('dieharder', ['-g', '200', '-d', `${number}`], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const [output] = await Promise.all([text(child.stdout), feed(nextBatch, child.stdin)]);
  const rows = [...output.matchAll(/^ *(\w+)\| *(\d+)\|.*\|([\d.]+)\| *(PASSED|WEAK|FAILED)/gm)];
  if (rows.length === 0) throw new Error(`dieharder gave no result:\n${output}`);
  return rows.map(([, test, ntuple, p, verdict]) => ({ test, ntuple, p, verdict }));
}
