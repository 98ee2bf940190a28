;; Transforms in WebAssembly SIMD, with the bits of those in src/catalogue/.
;;
;; Each takes $end and then its sampler's arguments, and replaces the words from byte 0 to $end with as
;; many f32 values. $end is at most 16384, and the rest of the memory is for work. A result of 0 means that
;; the values are in doubt, and the caller must make them itself.
(module
  (memory (export "memory") 1 1)
  ;; The first word reads as 1 where typed arrays are little-endian, as this memory is.
  (data (i32.const 0) "\01")

  (func (export "uniform")
    (param $end i32) (param $low f64) (param $width f64) (param $top f64) (result i32)
    (local $at i32) (local $lows v128) (local $steps v128) (local $tops v128)
    (local.set $lows (f64x2.splat (local.get $low)))
    (local.set $steps (f64x2.splat (f64.mul (local.get $width) (f64.const 0x1p-24))))
    (local.set $tops (f64x2.splat (local.get $top)))
    (loop $pairs
      (v128.store64_lane 0 (local.get $at) (f32x4.demote_f64x2_zero (f64x2.pmin
        (f64x2.add (local.get $lows) (f64x2.mul (local.get $steps) (f64x2.convert_low_i32x4_s
          (i32x4.shr_u (v128.load64_zero (local.get $at)) (i32.const 8)))))
        (local.get $tops))))
      (br_if $pairs (i32.lt_u
        (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end))))
    (i32.const 1))

  ;; Box-Muller, in short passes that the processor can overlap. Each pair of words has these f64:
  ;;
  ;;   at its own place      2 e log 2, and later the radius, where u = (first + 1/2) / 2^32 = 2^e m
  ;;   16384 bytes further   r = (m - 1) / (m + 1), and later 2 log m
  ;;   from 32768 on         two angles, and later their sines, which are the pair's cosine and sine
  (func (export "normal") (param $end i32) (param $mean f64) (param $stddev f64) (result i32)
    (call $reduceAngles (local.get $end))
    (call $reduceFractions (local.get $end))
    ;; The series of `sinTurn` in src/core/math/trig.ts: x - x^3 / 3! + x^5 / 5! - ...
    (call $oddSeries (i32.const 32768) (i32.shl (local.get $end) (i32.const 1))
      (f64.const 1.0) (f64.const -0.16666666666666666) (f64.const 0.008333333333333333)
      (f64.const -0.0001984126984126984) (f64.const 2.7557319223985893e-06) (f64.const -2.505210838544172e-08)
      (f64.const 1.6059043836821613e-10) (f64.const -7.647163731819816e-13) (f64.const 2.8114572543455206e-15))
    ;; 2 log m = 4 r + 4 r^3 / 3 + 4 r^5 / 5 + ...
    (call $oddSeries (i32.const 16384) (local.get $end)
      (f64.const 4.0) (f64.const 1.3333333333333333) (f64.const 0.8)
      (f64.const 0.5714285714285714) (f64.const 0.4444444444444444) (f64.const 0.36363636363636365)
      (f64.const 0.3076923076923077) (f64.const 0.26666666666666666) (f64.const 0.23529411764705882))
    (call $radii (local.get $end) (f64x2.splat (local.get $stddev)))
    (call $round (local.get $end) (f64x2.splat (local.get $mean))))

  ;; Folds a quarter turn past the second word, and the word itself, into [-pi/2, pi/2].
  (func $reduceAngles (param $end i32)
    (local $at i32)
    (loop $pairs
      (v128.store offset=32768 (i32.shl (local.get $at) (i32.const 1)) (f64x2.mul
        (f64x2.convert_low_i32x4_s (i32x4.sub
          (i32x4.abs (i32x4.add (v128.load32_splat offset=4 (local.get $at)) (global.get $phases)))
          (global.get $quarterTurn)))
        (global.get $radians)))
      (br_if $pairs (i32.lt_u
        (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end)))))

  (func $reduceFractions (param $end i32)
    (local $at i32) (local $bits v128) (local $m v128)
    (loop $twoPairs
      ;; Under the high word of 2^52, a word n reads as 2^52 + n.
      (local.set $bits (i64x2.add (global.get $rootHalfToOne) (f64x2.sub
        (i8x16.shuffle 0 1 2 3  20 21 22 23  8 9 10 11  28 29 30 31
          (v128.load (local.get $at)) (global.get $twoTo52))
        (global.get $twoTo52LessHalf))))
      ;; That sum carried into the exponent at sqrt(2), so m is from sqrt(1/2) to sqrt(2).
      (local.set $m (i64x2.sub
        (v128.or (v128.and (local.get $bits) (global.get $mantissa)) (global.get $one))
        (global.get $rootHalfToOne)))
      (v128.store offset=16384 (local.get $at) (f64x2.div
        (f64x2.sub (local.get $m) (global.get $one)) (f64x2.add (local.get $m) (global.get $one))))
      (v128.store (local.get $at) (f64x2.mul (global.get $twoLog2) (f64x2.sub
        (v128.or (i64x2.shr_u (local.get $bits) (i32.const 52)) (global.get $twoTo52))
        (global.get $exponentBias))))
      (br_if $twoPairs (i32.lt_u
        (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  ;; Replaces each x of $size bytes with c0 x + c1 x^3 + ... + c8 x^17, by Estrin's scheme.
  (func $oddSeries (param $at i32) (param $size i32)
    (param $c0 f64) (param $c1 f64) (param $c2 f64) (param $c3 f64) (param $c4 f64)
    (param $c5 f64) (param $c6 f64) (param $c7 f64) (param $c8 f64)
    (local $end i32) (local $x v128) (local $s v128) (local $s2 v128) (local $s4 v128)
    (local $k0 v128) (local $k1 v128) (local $k2 v128) (local $k3 v128) (local $k4 v128)
    (local $k5 v128) (local $k6 v128) (local $k7 v128) (local $k8 v128)
    (local.set $end (i32.add (local.get $at) (local.get $size)))
    (local.set $k0 (f64x2.splat (local.get $c0)))
    (local.set $k1 (f64x2.splat (local.get $c1)))
    (local.set $k2 (f64x2.splat (local.get $c2)))
    (local.set $k3 (f64x2.splat (local.get $c3)))
    (local.set $k4 (f64x2.splat (local.get $c4)))
    (local.set $k5 (f64x2.splat (local.get $c5)))
    (local.set $k6 (f64x2.splat (local.get $c6)))
    (local.set $k7 (f64x2.splat (local.get $c7)))
    (local.set $k8 (f64x2.splat (local.get $c8)))
    (loop $vectors
      (local.set $x (v128.load (local.get $at)))
      (local.set $s (f64x2.mul (local.get $x) (local.get $x)))
      (local.set $s2 (f64x2.mul (local.get $s) (local.get $s)))
      (local.set $s4 (f64x2.mul (local.get $s2) (local.get $s2)))
      (v128.store (local.get $at) (f64x2.mul (local.get $x) (f64x2.add
        (f64x2.add
          (f64x2.add (local.get $k0) (f64x2.mul (local.get $s) (local.get $k1)))
          (f64x2.mul (local.get $s2)
            (f64x2.add (local.get $k2) (f64x2.mul (local.get $s) (local.get $k3)))))
        (f64x2.mul (local.get $s4) (f64x2.add
          (f64x2.add
            (f64x2.add (local.get $k4) (f64x2.mul (local.get $s) (local.get $k5)))
            (f64x2.mul (local.get $s4) (local.get $k8)))
          (f64x2.mul (local.get $s2)
            (f64x2.add (local.get $k6) (f64x2.mul (local.get $s) (local.get $k7)))))))))
      (br_if $vectors (i32.lt_u
        (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  (func $radii (param $end i32) (param $stddev v128)
    (local $at i32)
    (loop $twoPairs
      (v128.store (local.get $at) (f64x2.mul (local.get $stddev) (f64x2.sqrt (f64x2.neg
        (f64x2.add (v128.load (local.get $at)) (v128.load offset=16384 (local.get $at)))))))
      (br_if $twoPairs (i32.lt_u
        (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  ;; A value's distance from the mean differs from JavaScript's by less than 2^-48 of itself. So it is
  ;; rounded twice, with that distance 2^-46 longer and shorter. If both give one f32, JavaScript does too
  ;; (Ziv's test). About one value in two million fails.
  (func $round (param $end i32) (param $mean v128) (result i32)
    (local $at i32) (local $distance v128) (local $values v128) (local $doubt v128)
    (loop $pairs
      (local.set $distance (f64x2.mul (v128.load64_splat (local.get $at))
        (v128.load offset=32768 (i32.shl (local.get $at) (i32.const 1)))))
      (local.set $values (f32x4.demote_f64x2_zero
        (f64x2.add (local.get $mean) (f64x2.mul (local.get $distance) (global.get $longer)))))
      (local.set $doubt (v128.or (local.get $doubt) (v128.xor (local.get $values)
        (f32x4.demote_f64x2_zero
          (f64x2.add (local.get $mean) (f64x2.mul (local.get $distance) (global.get $shorter)))))))
      (v128.store64_lane 0 (local.get $at) (local.get $values))
      (br_if $pairs (i32.lt_u
        (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end))))
    (i32.eqz (v128.any_true (local.get $doubt))))

  ;; These never change. V8 loads a mutable global in one step, where it builds a constant in several.
  (global $phases (mut v128) (v128.const i32x4 0x80000000 0x40000000 0 0))
  (global $quarterTurn (mut v128) (v128.const i32x4 0x40000000 0x40000000 0 0))
  ;; 2 pi / 2^32
  (global $radians (mut v128) (v128.const f64x2 0x1.921fb54442d18p-30 0x1.921fb54442d18p-30))
  (global $one (mut v128) (v128.const f64x2 1 1))
  (global $twoTo52 (mut v128) (v128.const f64x2 0x1p52 0x1p52))
  (global $twoTo52LessHalf (mut v128) (v128.const f64x2 4503599627370495.5 4503599627370495.5))
  ;; 2^52 + 1023 + 32
  (global $exponentBias (mut v128) (v128.const f64x2 0x1000000000041f 0x1000000000041f))
  (global $twoLog2 (mut v128) (v128.const f64x2 1.3862943611198906 1.3862943611198906))
  (global $mantissa (mut v128) (v128.const i64x2 0xfffffffffffff 0xfffffffffffff))
  ;; The bits of 1 less those of about sqrt(1/2).
  (global $rootHalfToOne (mut v128) (v128.const i64x2 0x95f6200000000 0x95f6200000000))
  (global $longer (mut v128) (v128.const f64x2 0x1.000000000004p0 0x1.000000000004p0))
  (global $shorter (mut v128) (v128.const f64x2 0x0.fffffffffffcp0 0x0.fffffffffffcp0)))
