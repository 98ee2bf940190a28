import shader from '../../../shaders/distributions/inDisk.wgsl';
import { checkOptions } from '../../core/check.js';
import { share } from '../../core/math/directions.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { Distribution } from '../../core/distribution.js';
import { exactInDisk } from './exactInDisk.js';
import { checkExact, type ExactOption } from '../../core/exactOption.js';
import { checkRound, type Points, type RoundOptions, type RoundParameters } from './geometry.js';

export interface InDiskOptions extends RoundOptions, ExactOption {}

/** Points spread evenly over a disk. */
export function inDisk(
  options: InDiskOptions = {},
): Points<RoundParameters & Required<ExactOption>> {
  checkOptions('inDisk', options, ['radius', 'center', 'exact']);
  const { parameters: round, radius, center, shared } = checkRound('inDisk', options, 2);
  const parameters = { ...round, exact: checkExact('inDisk', options) };
  if (parameters.exact)
    return new Distribution('inDisk', parameters, exactInDisk({ radius, center }));
  const [x, y] = center;

  return new Distribution('inDisk', parameters, {
    ...shared,
    words: 2,
    shader,
    entry: 'rng_in_disk_placed',
    transform(words, at, end, out, to) {
      for (; at < end; at += 2, to += 2) {
        const ring = radius * Math.sqrt(share(words[at]!));
        const angle = words[at + 1]! | 0;
        out[to] = x + ring * cosTurn(angle);
        out[to + 1] = y + ring * sinTurn(angle);
      }
    },
  });
}
