/** The working part of a C++ engine. */
export interface Core<Output extends number | bigint = number | bigint> {
  readonly min: Output;
  readonly max: Output;
  next(): Output;
  discard(count: bigint): void;
  /** The most that `discard` takes, if it cannot jump. */
  readonly maxDiscard?: bigint;
  /** The next output of `std::independent_bits_engine<E, 32, uint32_t>`, from this engine's outputs. */
  word(next: () => Output): number;
}

export function powerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let power = 1n;
  for (const bit of exponent.toString(2)) {
    power = (power * power * (bit === '1' ? base : 1n)) % modulus;
  }
  return power;
}
