import { basicBlock } from './basic/block.js';
import { basicExpression } from './basic/expression.js';
import type { Diagnostic } from './diagnostic.js';
import { badArgument, type Message, sourceTooLong } from './errors.js';
import { fortranBlock, fortranExpression } from './fortran/block.js';
import { MAX_SOURCE_LENGTH } from './limits.js';
import type { ParseOptions } from './options.js';
import { Reporter, Stopped } from './reporter.js';
import { Source } from './source.js';
import type { Block, Expression } from './tree.js';

export interface Parsed<Tree> {
  /** Whole where there are no diagnostics. Otherwise it holds what could be read. */
  readonly tree: Tree;
  /** Every independent error, in order of place. */
  readonly diagnostics: readonly Diagnostic[];
  readonly source: Source;
}

/** Parses a lone expression, or in BASIC also one relation. Never throws. */
export function parseExpression(source: string | Source, options?: ParseOptions): Parsed<Expression> {
  return parse<Expression>(
    source,
    options ?? {},
    { kind: 'invalid', parts: [], start: 0, end: 0 },
    (reporter) => (reporter.dialect === 'basic' ? basicExpression(reporter) : fortranExpression(reporter)),
  );
}

/** Parses statements and FUNCTION subprograms: a block, or the text of declarations. Never throws. */
export function parseBlock(source: string | Source, options?: ParseOptions): Parsed<Block> {
  return parse<Block>(source, options ?? {}, { kind: 'block', body: [], functions: [] }, (reporter) =>
    reporter.dialect === 'basic' ? basicBlock(reporter) : fortranBlock(reporter, options ?? {}),
  );
}

function parse<Tree>(
  given: string | Source,
  options: ParseOptions,
  nothing: Tree,
  read: (reporter: Reporter) => Tree,
): Parsed<Tree> {
  const source = given instanceof Source ? given : new Source(typeof given === 'string' ? given : '');
  const reporter = new Reporter(source, options.dialect ?? 'f77');
  let tree = nothing;
  try {
    const refusal = source.text.length > MAX_SOURCE_LENGTH ? sourceTooLong() : mistakeInCall(given, options);
    if (refusal) reporter.stop(refusal, { start: 0, end: 0 });
    tree = read(reporter);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  return { tree, diagnostics: reporter.diagnostics, source };
}

function mistakeInCall(source: unknown, { dialect, form, columns }: ParseOptions): Message | undefined {
  if (typeof source !== 'string' && !(source instanceof Source)) return badArgument('the source', 'a string');
  if (![undefined, 'f77', 'f77-extended', 'basic'].includes(dialect)) {
    return badArgument('the option "dialect"', '"f77", "f77-extended" or "basic"');
  }
  if (![undefined, 'fixed', 'free'].includes(form))
    return badArgument('the option "form"', '"fixed" or "free"');
  if (columns !== undefined && columns !== Infinity && !(Number.isInteger(columns) && columns >= 7)) {
    return badArgument('the option "columns"', 'a whole number from 7 up, such as 72 or 132');
  }
  return undefined;
}
