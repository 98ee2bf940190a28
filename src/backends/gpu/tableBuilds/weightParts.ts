import { bindableBytes, bindValues, type Target } from '../target.js';

/** As many weights as one binding can hold. */
export interface WeightPart {
  /** The weights from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** Where weight `start` is in the binding, and how far apart weights are, in words. */
  readonly first: number;
  readonly stride: number;
  readonly weights: GPUBufferBinding;
}

/** `count` weights in as few parts as can be. Each part starts at a multiple of `run`. */
export function weightParts(
  device: GPUDevice,
  source: Target,
  count: number,
  run = 1,
): WeightPart[] {
  const most = run * Math.floor(bindableBytes(device) / (run * source.byteStride));
  return Array.from({ length: Math.ceil(count / most) }, (_, i) => {
    const start = i * most;
    const end = Math.min(start + most, count);
    const [weights, skipped] = bindValues(source, start, end - start, 1);
    return { start, end, first: skipped / 4, stride: source.byteStride / 4, weights };
  });
}
