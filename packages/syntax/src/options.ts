export type Dialect = 'f77' | 'f77-extended' | 'basic';

export type Form = 'fixed' | 'free';

export interface ParseOptions {
  /** `'f77'` by default. */
  readonly dialect?: Dialect;
  /** The source form of a Fortran block. By default it is detected. */
  readonly form?: Form;
  /** Where a fixed-form line ends. By default 72, and code past it is an error. */
  readonly columns?: number;
}
