const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The least time for one timing. Quick cases are repeated to fill it. */
const MIN_MS = 40;
/** How long the first case of a run is kept going before anything counts. */
const FIRST_WARM_MS = 1200;
/** How long any case may take to stop getting quicker. */
const WARM_MS = 400;
/** A timing that is this many times a case's best had half the machine, and is taken again. */
const SLOW = 1.6;
/** The most time that one measurement spends on such timings. */
const RETAKE_MS = 2500;

let warmed = false;

async function timeOf({ run, time }, repeats) {
  const start = performance.now();
  let own = 0;
  for (let i = 0; i < repeats; i++) {
    if (time) own += await time();
    else await run();
  }
  return (time ? own : performance.now() - start) / repeats;
}

/** Runs a case for `leastMs`, and on while it gets quicker, as JavaScript does for a few runs. */
async function warm(entry, leastMs) {
  // This one compiles.
  await timeOf(entry, 1);
  const start = performance.now();
  for (let more = true; more;) {
    const time = await timeOf(entry, entry.repeats);
    const spent = performance.now() - start;
    more = spent < leastMs || (time < 0.9 * entry.best && spent < WARM_MS);
    entry.best = Math.min(entry.best, time);
    entry.repeats = Math.ceil(MIN_MS / Math.max(entry.best, 0.2));
  }
}

/** Adds a timing at the case's full speed, if `patience` allows. Tells the milliseconds lost. */
async function addTiming(entry, patience) {
  let lost = 0;
  let time = await timeOf(entry, entry.repeats);
  while (time > SLOW * entry.best && lost < patience) {
    lost += time * entry.repeats;
    time = await timeOf(entry, entry.repeats);
  }
  entry.best = Math.min(entry.best, time);
  entry.times.push(time);
  return lost;
}

/**
 * Median rates of `{ name: { count, run } }`, in millions a second by the wall clock. A case with
 * `time` in place of `run` gives its own milliseconds. The cases are warmed first and take turns, so
 * that a slow spell of the machine falls on all of them.
 *
 * A software adapter uses the same CPU time from a kernel's first run on, but has half its speed
 * while its two threads share a core. So a run starts with a long warm-up, and a case that has
 * dropped to half speed is run until it recovers. Peers are treated alike.
 */
export async function measure(cases, rounds = 7) {
  const entries = Object.entries(cases).map(([name, each]) => ({ name, ...each }));
  for (const entry of entries) {
    Object.assign(entry, { times: [], best: Infinity, repeats: 1 });
    await warm(entry, warmed ? 0 : FIRST_WARM_MS);
    warmed = true;
  }
  let patience = RETAKE_MS;
  for (let round = 0; round < rounds; round++) {
    for (const entry of entries) patience -= await addTiming(entry, patience);
  }
  return Object.fromEntries(
    entries.map(({ name, count, times }) => [name, count / median(times) / 1000]),
  );
}

/** A target: `rates[ours] / rates[theirs]` should be `atLeast` or more. */
export function ratio(rates, ours, theirs, atLeast) {
  return { name: `${ours} / ${theirs}`, value: rates[ours] / rates[theirs], atLeast };
}
