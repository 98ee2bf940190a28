// cuRAND's host API keeps 4096 XORWOW states, and each in turn gives one group: a word or a pair of normals.
// Its offset counts groups, so how far a lane has got depends on what kinds it was asked for.
import { useDriver } from '../../backends/gpu/drivers.js';
import type { Order } from './order.js';
import { xorwowStates } from './xorwow.js';
import { xorwowDriver } from './xorwowDriver.js';
import { LANES, XorwowRun } from './xorwowRun.js';

export function xorwowOrder(seed: bigint): Order {
  let run = new XorwowRun(xorwowStates(seed, 0n, 0n, LANES), 1);
  /** The offset at which `run` starts. */
  let start = 0n;
  return (where, sampler, offset, count) => {
    const { words } = sampler;
    if (count % words !== 0) {
      throw new RangeError(
        `${where}: count is ${count}; it must be even, since cuRAND's XORWOW makes normals in pairs`,
      );
    }
    // The lanes are the same in both runs at this offset, so a call that then fails has moved nothing.
    if (words !== run.width)
      [run, start] = [new XorwowRun(run.lanesAt(offset - start), words), offset];
    useDriver(run, xorwowDriver);
    const draw = { source: run, sampler, offset: (offset - start) * BigInt(words), count };
    return { draws: [draw], end: offset + BigInt(count / words) };
  };
}
