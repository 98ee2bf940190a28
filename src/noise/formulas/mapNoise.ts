import { checkInteger, wrongType } from '../../core/check.js';
import { mad, rounded } from '../../core/math/rounded.js';
import { checkVector, type Vector } from '../../core/vectors.js';
import { fieldOf, type NoiseField } from '../field.js';
import { floatRow } from '../parts/part.js';
import { addSlope, formula } from './formula.js';

const where = 'mapNoise';
const MAX_POINTS = 256;
/** Far enough below the largest f32 that no difference overflows. */
const MAX_COORDINATE = 1e37;

type Point = [x: number, y: number];
type Piece = [x: number, y: number, slope: number, lastY: number];

function checkPoints(points: readonly Vector[]): Point[] {
  if (!Array.isArray(points)) {
    throw wrongType(where, 'points', points, 'an array of [from, to], such as [[-1, 0], [1, 100]]');
  }
  checkInteger(where, 'points.length', points.length, 2, MAX_POINTS);
  const checked = Array.from(
    points,
    (point, i) =>
      checkVector(where, `points[${i}]`, point, [2], -MAX_COORDINATE, MAX_COORDINATE) as Point,
  );
  const early = checked.findIndex(([x], i) => i > 0 && x < checked[i - 1]![0]);
  if (early < 0) return checked;
  throw new RangeError(
    `${where}: points[${early}][0] is below points[${early - 1}][0]; sort the points by their first number`,
  );
}

/** A level piece, and then one from each point. One of no width is never the last to have begun. */
function piecesOf(given: Point[]): Piece[] {
  const points = given.map((point) => point.map(rounded) as Point);
  const pieces = points.map(([x, y], i): Piece => {
    const [lastX, lastY] = points[i + 1] ?? [x, y];
    return [x, y, lastX > x ? rounded((lastY - y) / (lastX - x)) : 0, lastY];
  });
  const [x, y] = points[0]!;
  return [[x, y, 0, y], ...pieces];
}

/**
 * Passes a field's value through a curve, for a range in metres, a flat sea floor, a mask or terraces.
 * The curve is straight between its 2 to 256 `[from, to]` points, which are in order of `from`, and level
 * beyond its ends. Two points with one `from` make a step. `warpNoise` gives the limits of formulas.
 *
 * A piece is worked out in f32 from its first point, so a point at -1e9 leaves that piece no detail. Keep
 * points near the field's range.
 *
 * @example
 * const land = gradientNoise({ seed: 'land', octaves: 5, frequency: 1 / 256 });
 * const metres = mapNoise(land, [[-1, 0], [0.2, 0], [1, 900]]);
 */
export function mapNoise(noise: NoiseField, points: readonly Vector[]): NoiseField {
  const field = fieldOf(where, 'noise', noise);
  const checked = checkPoints(points);
  const pieces = piecesOf(checked);
  return formula(where, {
    inputs: [field.part],
    rows: pieces.map(floatRow),
    body: (_, rows, [read]) =>
      [
        `let given = ${read}(place, copy);`,
        `var piece = ${rows.at(0)};`,
        ...checked.map(
          (_, i) => `piece = rng_formula_piece(piece, ${rows.at(i + 1)}, given.value);`,
        ),
        'return rng_formula_map(given, piece);',
      ].join('\n'),
    twin(copy) {
      const read = field.part.twin(copy);
      const term = new Float64Array(4);
      return (place, size, slope) => {
        const given = read(place, size, slope && term);
        let at = checked.length;
        while (at > 0 && given < pieces[at]![0]) at--;
        const [x, y, rate, lastY] = pieces[at]!;
        if (slope) addSlope(slope.fill(0), rate, term, size);
        const value = mad(rate, rounded(given - x), y);
        return Math.min(Math.max(value, Math.min(y, lastY)), Math.max(y, lastY));
      };
    },
    save: () => ({ noise: field.save(), points: checked.map((point) => [...point]) }),
  });
}
