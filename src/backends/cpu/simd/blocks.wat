;; The counter engines in WebAssembly SIMD. src/engines/ has the same functions in TypeScript.
;;
;; A quad is four blocks in 64 bytes, held as four vectors: x has the first word of each block, y the
;; second, and so on. Each function is one pass over the quads from byte 0 to $end. Quads do not depend
;; on each other, so a short loop lets the processor work on several at once.
;;
;; To make words, call `count`, then an engine, then `transpose`.
(module
  (memory (export "memory") 1 1)
  ;; The first word reads as 1 where typed arrays are little-endian, as this memory is.
  (data (i32.const 0) "\01")

  ;; Writes the counters of a stream, from block ($low, $high) on.
  (func (export "count")
    (param $end i32) (param $low i32) (param $high i32) (param $streamLow i32) (param $streamHigh i32)
    (local $at i32) (local $x v128)
    (local.set $x (i32x4.add (i32x4.splat (local.get $low)) (v128.const i32x4 0 1 2 3)))
    (loop $quads
      (v128.store offset=0 (local.get $at) (local.get $x))
      ;; The comparison gives -1 where the low word has wrapped.
      (v128.store offset=16 (local.get $at) (i32x4.sub
        (i32x4.splat (local.get $high)) (i32x4.lt_u (local.get $x) (i32x4.splat (local.get $low)))))
      (v128.store offset=32 (local.get $at) (i32x4.splat (local.get $streamLow)))
      (v128.store offset=48 (local.get $at) (i32x4.splat (local.get $streamHigh)))
      (local.set $x (i32x4.add (local.get $x) (i32x4.splat (i32.const 4))))
      (br_if $quads (i32.lt_u
        (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end)))))

  ;; One round of Philox4x32. The multipliers are parameters, so that they stay in registers.
  (func $philoxRound
    (param $end i32) (param $keyLow v128) (param $keyHigh v128) (param $byX v128) (param $byZ v128)
    (local $at i32) (local $x v128) (local $y v128) (local $z v128) (local $w v128)
    ;; The 64-bit products of the first two blocks, and of the last two.
    (local $first v128) (local $last v128)
    (loop $quads
      (local.set $x (v128.load offset=0 (local.get $at)))
      (local.set $y (v128.load offset=16 (local.get $at)))
      (local.set $z (v128.load offset=32 (local.get $at)))
      (local.set $w (v128.load offset=48 (local.get $at)))

      (local.set $first (i64x2.extmul_low_i32x4_u (local.get $z) (local.get $byZ)))
      (local.set $last (i64x2.extmul_high_i32x4_u (local.get $z) (local.get $byZ)))
      ;; x takes the high halves, and y the low ones.
      (v128.store offset=0 (local.get $at) (v128.xor (v128.xor (local.get $y) (local.get $keyLow))
        (i8x16.shuffle 4 5 6 7  12 13 14 15  20 21 22 23  28 29 30 31 (local.get $first) (local.get $last))))
      (v128.store offset=16 (local.get $at)
        (i8x16.shuffle 0 1 2 3  8 9 10 11  16 17 18 19  24 25 26 27 (local.get $first) (local.get $last)))

      (local.set $first (i64x2.extmul_low_i32x4_u (local.get $x) (local.get $byX)))
      (local.set $last (i64x2.extmul_high_i32x4_u (local.get $x) (local.get $byX)))
      (v128.store offset=32 (local.get $at) (v128.xor (v128.xor (local.get $w) (local.get $keyHigh))
        (i8x16.shuffle 4 5 6 7  12 13 14 15  20 21 22 23  28 29 30 31 (local.get $first) (local.get $last))))
      (v128.store offset=48 (local.get $at)
        (i8x16.shuffle 0 1 2 3  8 9 10 11  16 17 18 19  24 25 26 27 (local.get $first) (local.get $last)))
      (br_if $quads (i32.lt_u
        (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end)))))

  (func (export "philox") (param $end i32) (param $keyLow i32) (param $keyHigh i32) (param $rounds i32)
    (loop $round
      (call $philoxRound (local.get $end)
        (i32x4.splat (local.get $keyLow)) (i32x4.splat (local.get $keyHigh))
        (i32x4.splat (i32.const 0xd2511f53)) (i32x4.splat (i32.const 0xcd9e8d57)))
      (local.set $keyLow (i32.add (local.get $keyLow) (i32.const 0x9e3779b9)))
      (local.set $keyHigh (i32.add (local.get $keyHigh) (i32.const 0xbb67ae85)))
      (br_if $round (local.tee $rounds (i32.sub (local.get $rounds) (i32.const 1))))))

  ;; Threefry4x32 with the key (low, high, 0, 0). Pass n does four rounds and then adds subkey n, but
  ;; pass 0 only adds.
  (func (export "threefry") (param $end i32) (param $key0 i32) (param $key1 i32) (param $rounds i32)
    (local $key2 i32) (local $key3 i32) (local $key4 i32) (local $pass i32)
    (local $at i32) (local $x v128) (local $y v128) (local $z v128) (local $w v128)
    (local $addX v128) (local $addY v128) (local $addZ v128) (local $addW v128)
    (local.set $key4 (i32.xor (i32.const 0x1bd11bda) (i32.xor (local.get $key0) (local.get $key1))))
    (loop $passes
      (local.set $addX (i32x4.splat (local.get $key0)))
      (local.set $addY (i32x4.splat (local.get $key1)))
      (local.set $addZ (i32x4.splat (local.get $key2)))
      (local.set $addW (i32x4.splat (i32.add (local.get $key3) (local.get $pass))))
      (local.set $at (i32.const 0))
      (loop $quads
        (local.set $x (v128.load offset=0 (local.get $at)))
        (local.set $y (v128.load offset=16 (local.get $at)))
        (local.set $z (v128.load offset=32 (local.get $at)))
        (local.set $w (v128.load offset=48 (local.get $at)))
        ;; The rounds are written out, since a shift by a variable is slower.
        (if (i32.and (local.get $pass) (i32.const 1))
          (then
            (local.set $x (i32x4.add (local.get $x) (local.get $y)))
            (local.set $y (v128.xor (local.get $x) (v128.or
              (i32x4.shl (local.get $y) (i32.const 10)) (i32x4.shr_u (local.get $y) (i32.const 22)))))
            (local.set $z (i32x4.add (local.get $z) (local.get $w)))
            (local.set $w (v128.xor (local.get $z) (v128.or
              (i32x4.shl (local.get $w) (i32.const 26)) (i32x4.shr_u (local.get $w) (i32.const 6)))))
            (local.set $x (i32x4.add (local.get $x) (local.get $w)))
            (local.set $w (v128.xor (local.get $x) (v128.or
              (i32x4.shl (local.get $w) (i32.const 11)) (i32x4.shr_u (local.get $w) (i32.const 21)))))
            (local.set $z (i32x4.add (local.get $z) (local.get $y)))
            (local.set $y (v128.xor (local.get $z) (v128.or
              (i32x4.shl (local.get $y) (i32.const 21)) (i32x4.shr_u (local.get $y) (i32.const 11)))))
            (local.set $x (i32x4.add (local.get $x) (local.get $y)))
            (local.set $y (v128.xor (local.get $x) (v128.or
              (i32x4.shl (local.get $y) (i32.const 13)) (i32x4.shr_u (local.get $y) (i32.const 19)))))
            (local.set $z (i32x4.add (local.get $z) (local.get $w)))
            (local.set $w (v128.xor (local.get $z) (v128.or
              (i32x4.shl (local.get $w) (i32.const 27)) (i32x4.shr_u (local.get $w) (i32.const 5)))))
            (local.set $x (i32x4.add (local.get $x) (local.get $w)))
            (local.set $w (v128.xor (local.get $x) (v128.or
              (i32x4.shl (local.get $w) (i32.const 23)) (i32x4.shr_u (local.get $w) (i32.const 9)))))
            (local.set $z (i32x4.add (local.get $z) (local.get $y)))
            (local.set $y (v128.xor (local.get $z) (v128.or
              (i32x4.shl (local.get $y) (i32.const 5)) (i32x4.shr_u (local.get $y) (i32.const 27))))))
          (else (if (local.get $pass) (then
            (local.set $x (i32x4.add (local.get $x) (local.get $y)))
            (local.set $y (v128.xor (local.get $x) (v128.or
              (i32x4.shl (local.get $y) (i32.const 6)) (i32x4.shr_u (local.get $y) (i32.const 26)))))
            (local.set $z (i32x4.add (local.get $z) (local.get $w)))
            (local.set $w (v128.xor (local.get $z) (v128.or
              (i32x4.shl (local.get $w) (i32.const 20)) (i32x4.shr_u (local.get $w) (i32.const 12)))))
            (local.set $x (i32x4.add (local.get $x) (local.get $w)))
            (local.set $w (v128.xor (local.get $x) (v128.or
              (i32x4.shl (local.get $w) (i32.const 17)) (i32x4.shr_u (local.get $w) (i32.const 15)))))
            (local.set $z (i32x4.add (local.get $z) (local.get $y)))
            (local.set $y (v128.xor (local.get $z) (v128.or
              (i32x4.shl (local.get $y) (i32.const 11)) (i32x4.shr_u (local.get $y) (i32.const 21)))))
            (local.set $x (i32x4.add (local.get $x) (local.get $y)))
            (local.set $y (v128.xor (local.get $x) (v128.or
              (i32x4.shl (local.get $y) (i32.const 25)) (i32x4.shr_u (local.get $y) (i32.const 7)))))
            (local.set $z (i32x4.add (local.get $z) (local.get $w)))
            (local.set $w (v128.xor (local.get $z) (v128.or
              (i32x4.shl (local.get $w) (i32.const 10)) (i32x4.shr_u (local.get $w) (i32.const 22)))))
            (local.set $x (i32x4.add (local.get $x) (local.get $w)))
            (local.set $w (v128.xor (local.get $x) (v128.or
              (i32x4.shl (local.get $w) (i32.const 18)) (i32x4.shr_u (local.get $w) (i32.const 14)))))
            (local.set $z (i32x4.add (local.get $z) (local.get $y)))
            (local.set $y (v128.xor (local.get $z) (v128.or
              (i32x4.shl (local.get $y) (i32.const 20)) (i32x4.shr_u (local.get $y) (i32.const 12)))))))))
        (v128.store offset=0 (local.get $at) (i32x4.add (local.get $x) (local.get $addX)))
        (v128.store offset=16 (local.get $at) (i32x4.add (local.get $y) (local.get $addY)))
        (v128.store offset=32 (local.get $at) (i32x4.add (local.get $z) (local.get $addZ)))
        (v128.store offset=48 (local.get $at) (i32x4.add (local.get $w) (local.get $addW)))
        (br_if $quads (i32.lt_u
          (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end))))
      ;; The five key words move round by one, through the stack.
      (local.get $key1) (local.get $key2) (local.get $key3) (local.get $key4) (local.get $key0)
      (local.set $key4) (local.set $key3) (local.set $key2) (local.set $key1) (local.set $key0)
      (br_if $passes (i32.le_u
        (local.tee $pass (i32.add (local.get $pass) (i32.const 1)))
        (i32.shr_u (local.get $rounds) (i32.const 2))))))

  ;; Puts each block's four words side by side, which is their order in the stream.
  (func (export "transpose") (param $end i32)
    (local $at i32) (local $x v128) (local $y v128) (local $z v128) (local $w v128)
    (local $xy v128) (local $zw v128)
    (loop $quads
      (local.set $x (v128.load offset=0 (local.get $at)))
      (local.set $y (v128.load offset=16 (local.get $at)))
      (local.set $z (v128.load offset=32 (local.get $at)))
      (local.set $w (v128.load offset=48 (local.get $at)))
      (local.set $xy (i8x16.shuffle 0 1 2 3  16 17 18 19  4 5 6 7  20 21 22 23 (local.get $x) (local.get $y)))
      (local.set $zw (i8x16.shuffle 0 1 2 3  16 17 18 19  4 5 6 7  20 21 22 23 (local.get $z) (local.get $w)))
      (v128.store offset=0 (local.get $at)
        (i8x16.shuffle 0 1 2 3 4 5 6 7  16 17 18 19 20 21 22 23 (local.get $xy) (local.get $zw)))
      (v128.store offset=16 (local.get $at)
        (i8x16.shuffle 8 9 10 11 12 13 14 15  24 25 26 27 28 29 30 31 (local.get $xy) (local.get $zw)))
      (local.set $xy (i8x16.shuffle 8 9 10 11  24 25 26 27  12 13 14 15  28 29 30 31 (local.get $x) (local.get $y)))
      (local.set $zw (i8x16.shuffle 8 9 10 11  24 25 26 27  12 13 14 15  28 29 30 31 (local.get $z) (local.get $w)))
      (v128.store offset=32 (local.get $at)
        (i8x16.shuffle 0 1 2 3 4 5 6 7  16 17 18 19 20 21 22 23 (local.get $xy) (local.get $zw)))
      (v128.store offset=48 (local.get $at)
        (i8x16.shuffle 8 9 10 11 12 13 14 15  24 25 26 27 28 29 30 31 (local.get $xy) (local.get $zw)))
      (br_if $quads (i32.lt_u
        (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end))))))
