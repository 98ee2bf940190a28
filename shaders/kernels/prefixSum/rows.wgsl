// An inclusive prefix sum, in place, down each column of some rows of 64-bit integers. It is modulo
// 2^64, so it has the same bits in any order. No workgroup waits for another, which WebGPU does not allow.
import package::math::wide::rng_add64;

// The rows of one invocation. One workgroup cuts its rows into as many slices.
const RNG_PREFIX_RUN = 32u;

// Each number is (low, high).
@group(0) @binding(1) var<storage, read_write> rng_prefix_rows: array<vec2u>;

// Every `step`th number from `start` up to `end`.
struct RngPrefixSpan {
  start: u32,
  end: u32,
  step: u32,
}

// Invocations take the columns in turn, `length` rows at a time. `size` is (rows, columns).
fn rng_prefix_span(size: vec2u, length: u32, invocation: u32) -> RngPrefixSpan {
  let row = invocation / size.y * length;
  return RngPrefixSpan(row * size.y + invocation % size.y, min(row + length, size.x) * size.y, size.y);
}

fn rng_prefix_total(span: RngPrefixSpan) -> vec2u {
  var sum = vec2u();
  for (var at = span.start; at < span.end; at += span.step) {
    sum = rng_add64(sum, rng_prefix_rows[at]);
  }
  return sum;
}

fn rng_prefix_accumulate(span: RngPrefixSpan, before: vec2u) {
  var sum = before;
  for (var at = span.start; at < span.end; at += span.step) {
    sum = rng_add64(sum, rng_prefix_rows[at]);
    rng_prefix_rows[at] = sum;
  }
}

// The whole prefix sum of a few rows. All invocations of a workgroup call it together, and there must
// be RNG_PREFIX_RUN for each column.
fn rng_prefix_together(size: vec2u, invocation: u32) {
  let length = (size.x + RNG_PREFIX_RUN - 1u) / RNG_PREFIX_RUN;
  let span = rng_prefix_span(size, length, invocation);
  rng_prefix_accumulate(span, vec2u());
  storageBarrier();
  // The last row of each earlier slice now has that slice's total.
  let first = (length - 1u) * size.y + invocation % size.y;
  let before = rng_prefix_total(RngPrefixSpan(first, min(span.start, span.end), length * size.y));
  storageBarrier();
  for (var at = span.start; at < span.end; at += span.step) {
    rng_prefix_rows[at] = rng_add64(rng_prefix_rows[at], before);
  }
  storageBarrier();
}
