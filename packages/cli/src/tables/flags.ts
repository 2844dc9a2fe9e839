/** The flags of `run`, as the parts that read and write tables see them. */

import type { EngineFlags, LanguageFlags } from '../flags.js';

export const formats = ['csv', 'tsv', 'blank', 'jsonl', 'json', 'arrow', 'arrow-stream', 'parquet'] as const;

export type Format = (typeof formats)[number];

export function isBinary(format: Format | undefined): boolean {
  return format === 'arrow' || format === 'arrow-stream' || format === 'parquet';
}

export type DecimalMark = '.' | ',';

/** In megabytes. */
export const DEFAULT_LINE_LIMIT = 4;

export interface ReadingFlags {
  readonly bind?: readonly string[];
  readonly from?: Format;
  readonly separator?: string;
  readonly decimal?: DecimalMark;
  readonly encoding?: string;
  /** A Fortran FORMAT. */
  readonly format?: string;
  /** Set by --header or --no-header. */
  readonly header?: boolean;
  readonly rowNames?: boolean;
  readonly names?: readonly string[];
  readonly skipLines?: number;
  readonly skipRows?: number;
  readonly fill?: boolean;
  /** What comment lines start with, or `none`. */
  readonly comment?: string;
  readonly missing?: readonly string[];
  /** False under --no-na. */
  readonly na: boolean;
  /** In megabytes. */
  readonly lineLimit: number;
  readonly keepComments?: boolean;
  readonly keepText?: boolean;
}

export interface WritingFlags {
  readonly output?: string;
  readonly to?: Format;
  readonly json?: boolean;
  readonly resultsOnly?: boolean;
  readonly omitHeader?: boolean;
  /** False under --no-escape-formulas. */
  readonly escapeFormulas: boolean;
  readonly bom?: boolean;
}

export interface RunFlags extends LanguageFlags, EngineFlags, ReadingFlags, WritingFlags {
  readonly arrowTypes?: boolean;
  readonly as?: readonly string[];
  readonly status?: boolean;
  readonly firstRow?: number;
  readonly quiet?: boolean;
}
