// Read as a polynomial over GF(2), a Sobol index gives each dimension by its remainders, as an integer
// does in Halton's sequence. So, as in a leaped Halton sequence, the multiples of a polynomial that is
// prime to every dimension's own are as evenly spread as consecutive indices. With the index
// frame + q * place, one frame's pixels are then even, and so are one pixel's frames. A dimension
// whose polynomial has degree d is sure to be even in 2^d pixels, so the table's later ones are less blue.

// The product with q = x^16 + x^15 + x^12 + x^8 + x^5 + x + 1, which is irreducible. Among those of its
// degree with up to seven terms, it is one of the best at making frames and pixels even together.
fn rng_leap(place: u32) -> u32 {
  let pair = place ^ (place << 1u);
  return pair ^ (place << 5u) ^ (place << 8u) ^ (place << 12u) ^ (pair << 15u);
}
