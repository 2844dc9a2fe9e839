/** Choices that change how a tape is run, and never what it gives. The addon takes them by their place here. */

/** In rising order. `baseline` is SSE2 on x86-64 and NEON on arm64. */
export const isas = ['baseline', 'avx2', 'avx512'] as const;
export type Isa = (typeof isas)[number];

/** The last, which is the default, means where it pays. */
export const occasions = ['never', 'always', undefined] as const;

export interface Settings {
  /** The highest instruction set to use. By default, that of `nativeStatus()`. */
  readonly isa?: Isa;
  /** Whether to generate machine code. By default, once enough rows have come to pay for it. */
  readonly generate?: 'never' | 'always';
  /**
   * Whether to share a job among threads. By default, among as many as pay off and the process is allowed.
   * `always` takes the job's `threads` at its word.
   */
  readonly split?: 'never' | 'always';
}

export function placeOf<T>(name: string, choices: readonly T[], choice: T): number {
  const place = choices.indexOf(choice);
  if (place < 0) throw new TypeError(`${name} must be one of ${choices.filter(Boolean).join(', ')}`);
  return place;
}
