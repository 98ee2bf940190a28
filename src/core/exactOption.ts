export interface ExactOption {
  /** The same bits on every GPU and on the CPU, at some cost in speed. Default false. */
  exact?: boolean;
}

export const EXACT = { default: false } as const;
