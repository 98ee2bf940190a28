// Twin of shaders/kernels/aliasShare.wgsl, aliasSum.wgsl and aliasScale.wgsl: f32 weights become
// integer shares, of which one bin of an alias table holds 2^38.

/** Weights are summed in runs of this many. The sum's last bits, and so the table, depend on it. */
export const RUN = 32;
export const BIN = 2 ** 38;

/** Every f32 is a whole multiple of 2^-149, and is summed as one of 2^-LOWEST. */
const LOWEST = 149 + 47;

/** The sum in units of 2^-LOWEST. Each weight is cut off 47 bits below the largest of its run. */
function sumOf(weights: Float32Array): bigint {
  let total = 0n;
  // The largest weight of a run is from `power` up to twice that, as it often was in the run before.
  let power = 1;
  let exponent = 0;
  for (let start = 0; start < weights.length; start += RUN) {
    const end = Math.min(start + RUN, weights.length);
    let top = 0;
    for (let i = start; i < end; i++) if (weights[i]! > top) top = weights[i]!;
    if (top === 0) continue;
    for (; top < power; exponent--) power /= 2;
    for (; top >= 2 * power; exponent++) power *= 2;
    const factor = 2 ** 47 / power;
    let sum = 0;
    for (let i = start; i < end; i++) sum += Math.floor(weights[i]! * factor);
    total += BigInt(sum) << BigInt(LOWEST + exponent - 47);
  }
  return total;
}

const bitLength = (value: bigint): number => value.toString(2).length;

/** A little more than count * BIN / sum, as (high 20 bits, low 20 bits, the unit of the low ones). */
function scaleOf(weights: Float32Array): [number, number, number] {
  const sum = sumOf(weights);
  const dropped = bitLength(sum) - 48;
  const divisor = sum >> BigInt(dropped);
  const count = BigInt(weights.length);
  let raised = 48 - bitLength(count);
  if (count << BigInt(raised) < divisor) raised++;
  const scale = Number((count << BigInt(raised + 39)) / divisor) + 1;
  const exponent = LOWEST - dropped - raised - 1;
  // Unlike **, this is exact in every JavaScript engine.
  const power = Number(1n << BigInt(Math.abs(exponent)));
  return [Math.floor(scale / 2 ** 20), scale % 2 ** 20, exponent < 0 ? 1 / power : power];
}

/**
 * Each weight's share, as (high word, low word). The weights are finite, not negative and not all
 * zero. Shares are rounded up, so they add up to a little more than the bins hold.
 */
export function sharesOf(weights: Float32Array): Uint32Array<ArrayBuffer> {
  const [high, low, unit] = scaleOf(weights);
  const [highScale, lowScale] = [high * 2 ** 20 * unit, low * unit];
  const shares = new Uint32Array(2 * weights.length);
  for (let i = 0; i < weights.length; i++) {
    // Both products are exact, and so are their rounded sum and its error taken together.
    const weight = weights[i]!;
    const large = weight * highScale;
    const small = weight * lowScale;
    const sum = large + small;
    const error = small - (sum - large);
    const whole = Math.floor(sum);
    const upper = Math.floor(whole * 2 ** -32);
    const lower =
      whole - upper * 2 ** 32 + (whole === sum ? Math.floor(error) : 0) + Number(weight > 0);
    shares[2 * i] = upper + Math.floor(lower * 2 ** -32);
    shares[2 * i + 1] = lower;
  }
  return shares;
}

/** Writes the probability that each share stands for. */
export function writeProbabilities(shares: Uint32Array, out: Float32Array | Float64Array): void {
  const unit = 1 / (out.length * BIN);
  for (let i = 0; i < out.length; i++) {
    out[i] = (shares[2 * i]! * 2 ** 32 + shares[2 * i + 1]!) * unit;
  }
}
