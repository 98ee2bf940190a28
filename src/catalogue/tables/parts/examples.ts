/** Uneven numbers from 0 to 16, for the examples' larger tables. */
export const ramp = (length: number): number[] => Array.from({ length }, (_, i) => (i * i) % 17);
