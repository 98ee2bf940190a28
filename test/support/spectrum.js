// The low end of an image's power spectrum, by the definition of the Fourier transform.

/**
 * The mean power of a square image of errors at frequencies above 0 and below a sixteenth of a cycle a
 * pixel. White noise gives its variance.
 */
export function lowFrequencyPower(errors) {
  const side = Math.sqrt(errors.length);
  const limit = side / 16;
  const wave = (f) => Float64Array.from({ length: side }, (_, i) => f((2 * Math.PI * i) / side));
  const [cos, sin] = [wave(Math.cos), wave(Math.sin)];
  const powers = [];
  for (let u = 0; u < limit; u++) {
    const [real, imaginary] = [new Float64Array(side), new Float64Array(side)];
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) {
        real[y] += errors[y * side + x] * cos[(u * x) % side];
        imaginary[y] += errors[y * side + x] * sin[(u * x) % side];
      }
    }
    // The other half of the plane mirrors this one.
    for (let v = u === 0 ? 1 : -limit; v < limit; v++) {
      if (Math.hypot(u, v) >= limit) continue;
      let [a, b] = [0, 0];
      for (let y = 0; y < side; y++) {
        const turn = ((v + side) * y) % side;
        a += real[y] * cos[turn] - imaginary[y] * sin[turn];
        b += real[y] * sin[turn] + imaginary[y] * cos[turn];
      }
      powers.push((a * a + b * b) / errors.length);
    }
  }
  return powers.reduce((sum, power) => sum + power) / powers.length;
}
