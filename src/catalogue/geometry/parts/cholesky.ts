export type Rows = readonly (readonly number[])[];

/** How far a correlation may be from a valid one. A matrix that was rounded to f32 is well within it. */
export const CORRELATION_SLACK = 1e-5;

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, x, i) => sum + x * b[i]!, 0);

/**
 * Vectors whose dot products are the correlations, or undefined if there are none. This is Cholesky
 * with the largest pivot first, which, unlike the plain order, is stable for a singular matrix.
 */
function pivotedRows(correlation: Rows): number[][] | undefined {
  const rows = correlation.map((): number[] => []);
  const rest = (i: number, j: number): number => correlation[i]![j]! - dot(rows[i]!, rows[j]!);
  while (rows[0]!.length < rows.length) {
    const variances = rows.map((_, i) => rest(i, i));
    const largest = Math.max(...variances);
    const column = rows.map((_, i) => rest(i, variances.indexOf(largest)));
    // In a valid matrix no entry passes the pivot, so then what is left is rounding or a fault.
    if (largest < 1e-13 || column.some((entry) => Math.abs(entry) > 2 * largest)) break;
    rows.forEach((row, i) => row.push(column[i]! / Math.sqrt(largest)));
  }
  const fits = rows.every((_, i) =>
    rows.every((_, j) => Math.abs(rest(i, j)) <= CORRELATION_SLACK),
  );
  return fits ? rows : undefined;
}

/**
 * The Cholesky factor of a correlation matrix, as rows up to the diagonal, or undefined unless the
 * matrix is positive semi-definite. A variable that earlier ones determine has a column of zeros.
 */
export function cholesky(correlation: Rows): number[][] | undefined {
  // Gram-Schmidt turns the vectors, and with them the factor, back to lower triangular.
  const basis: number[][] = [];
  return pivotedRows(correlation)?.map((row) => {
    let rest = row;
    const entries = basis.map((unit) => {
      const along = dot(rest, unit);
      rest = rest.map((x, k) => x - along * unit[k]!);
      return along;
    });
    const length = Math.sqrt(dot(rest, rest));
    const independent = length > 1e-7;
    basis.push(rest.map((x) => (independent ? x / length : 0)));
    return [...entries, independent ? length : 0];
  });
}
