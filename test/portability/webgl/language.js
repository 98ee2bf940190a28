// WGSL where GLSL differs. Each case is the body of a function of two of EDGES, `a` and `b`.

export const PRELUDE = `
  const EDGES = array(0u, 1u, 7u, 33u, 0x01ffffffu, 0x80000000u, 0xdeadbeefu, 0xffffffffu);
  const HALF = 1 / 2.0;
  const SIZE = 2u;
  const SIGNS = select(vec2i(1, 2), vec2(-1), vec2(true, false));
  alias Words = array<u32, SIZE + 1>;
  struct Kept { sample: u32, half: Words, flat: vec2<bool> }
  fn bump(x: ptr<function, u32>) -> u32 { *x = *x * 3 + 1; return *x; }
  fn bits(x: vec4f) -> vec4u { return bitcast<vec4u>(x); }`;

export const CASES = {
  'unsigned division': 'return vec4u(a / b, a % b, vec2u(a, b) % 5);',
  'signed division': `let x = i32(a) / 3; let y = i32(b);
    return vec4u(vec4i(x / y, x % y, vec2i(x, y) % -7));`,
  'the remainder of floats':
    'return bits(vec4f(f32(a & 255), -7.5, f32(b & 15) + 0.5, 1) % 2.0 + 8);',
  shifts: 'return vec4u(a << b, a >> b, u32(i32(a) >> b), u32(1 << (b & 15)));',
  'counts of bits':
    'return vec4u(countLeadingZeros(a), countTrailingZeros(a), countOneBits(vec2u(a, a ^ b)));',
  'places of bits':
    'return vec4u(firstLeadingBit(a), u32(firstLeadingBit(i32(a))), firstTrailingBit(a), reverseBits(a));',
  'runs of bits': `let n = b % 34;
    return vec4u(extractBits(a, n, 5), u32(extractBits(i32(a), 3, n)), insertBits(vec2u(a, 0), vec2u(~b), 4, n));`,
  'conversions that clamp': `let x = f32(i32(a) >> 8) * 1024;
    return vec4u(min(u32(x), 0xffffff00), u32(min(i32(x), 0x7fffff80)), vec2u(vec2f(-2.5, 2.5) * f32(b & 3)));`,
  'frexp, ldexp and modf': `let parts = frexp(f32(i32(a) >> 8) * 0.25); let mixed = modf(f32(b & 63) / 8);
    return bits(vec4f(parts.fract, f32(parts.exp), ldexp(mixed.fract, i32(b & 63) - 20), mixed.whole));`,
  rounding:
    'let x = f32(a & 15) / 2; return bits(vec4f(round(x), saturate(x - 0.25), fma(x, 2, 1), trunc(x)));',
  'floats at their limits': 'return bits(vec4f(0x1p-126f, 0x1.fffffep127, 0x1.fffffep-1f, .1e-3));',
  'floats that need nine digits':
    'return bits(vec4f(0.100000024, 1000.00006, 0x1.999982p-4, 10.0000105) * f32(1 + (a & 1)));',
  'abstract numbers': `const wide = (1 << 40) / 1024 + 7 / 2; const pair = vec2(1, 2) * HALF;
    return vec4u(wide, a & 0xffffffff, u32(pair.y * 3 + sqrt(16)), bitcast<u32>(-2147483648 + i32(b & 1)));`,
  'vectors of bools': `let less = vec2u(a, b) < vec2u(b, 7); let both = less & !(vec2(a) == vec2(1));
    return vec4u(select(vec2u(a), vec2u(SIGNS), both), u32(any(less) | all(both)), dot(vec2u(a, b), vec2(2, 3)));`,
  'the order of effects': `var x = a; let first = x - bump(&x) * bump(&x);
    let picked = select(bump(&x), bump(&x), b > 7); let eager = (b > 7) & (bump(&x) > 9);
    let lazy = b > 7 && bump(&x) > 9; x *= b + 1; _ = bump(&x);
    return vec4u(first, picked, u32(eager) + 2 * u32(lazy), x);`,
  'names that GLSL keeps': `var input: Kept; input.half[b % 3] = a; input.sample++; let min_ = 2u;
    let fixed = Kept().half; { let a = a + min_; input.half[0] += a; }
    return vec4u(input.half[0], input.half[2] + fixed[1], input.sample, u32(input.flat.y));`,
  loops: `var sum = vec4u(); var i = 0u;
    loop { let step = i + 1; if (i == (a & 3)) { continue; } sum.x += i; continuing { i = step; break if i > 5; } }
    for (var j = 0; j < 4; j++) { let j = u32(j) * 2; if j == (b & 2) { continue; } else if j == 6 { break; } sum.y += j; }
    while sum.z < (b & 15) { sum.z += 4; }
    switch a { case 0, 7: { sum.w = 1; } case 1, default { sum.w = 2; } case 33 { sum.w = 3; } }
    return sum;`,
  'arrays of arrays': `var grid: array<Words, 2>; let rows = array(array(a, 2), array(3, b));
    grid[a & 1] = Words(1, 2, b); grid[1][b % 3] = a;
    return vec4u(grid[0][2], grid[1][1], rows[b & 1][0], rows[1][a & 1]);`,
  matrices: `let m = mat2x3f(1, 2, 3, 4, f32(a & 7), 6); let v = vec2f(f32(b & 7), - -1);
    return bits(vec4f((m * v).yz, (vec3f(1) * m).y, (transpose(m) * m)[1].x));`,
};
