import type { Lanes } from '../../../engines/mt19937/lanes.js';
import { RUN } from '../../../engines/mt19937/source.js';
import type { Order } from './order.js';
import { LANE_REACH, Resident } from './resident.js';

/** Draws that overlap in time read at different places, and each place keeps its lanes. */
const MAX_RESIDENTS = 3;

/** The interleaved order, from lanes that stay on the GPU. */
export function parallelOrder(cpu: Lanes, lanes: number): Order {
  /** The one that was used last comes first. */
  let residents: Resident[] = [];
  let firstRun: bigint | undefined;
  return {
    limit: lanes * LANE_REACH,
    lead: (offset) => Number(offset & 3n),

    jumps(_, offset, count) {
      // The CPU seeds the first lane, so a generator that stays within one run needs no jump.
      firstRun ??= offset / BigInt(RUN);
      const from = Number(offset - firstRun * BigInt(RUN));
      return lanes > 1 && from + count > RUN;
    },

    record(workspace, stretch) {
      const distances = residents.map((resident) => resident.distanceTo(stretch.offset));
      const follows = stretch.follows && distances[0]! < Infinity;
      const nearest = follows ? distances[0]! : Math.min(...distances);
      const resident =
        nearest < Infinity
          ? residents[distances.indexOf(nearest)]!
          : new Resident(workspace, cpu, lanes, stretch.offset);
      residents = [resident, ...residents.filter((other) => other !== resident)];
      for (const stale of residents.splice(MAX_RESIDENTS)) stale.release();
      resident.record({ ...stretch, follows });
    },

    release() {
      for (const resident of residents.splice(0)) resident.release();
    },
  };
}
