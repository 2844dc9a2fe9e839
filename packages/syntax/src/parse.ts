import { basicBlock } from './basic/block.js';
import { basicExpression } from './basic/expression.js';
import type { Diagnostic } from './diagnostic.js';
import { badArgument, type Message, sourceTooLong } from './errors.js';
import { fortranBlock, fortranExpression } from './fortran/block.js';
import type { Layout } from './fortran/structure/units.js';
import { MAX_SOURCE_LENGTH } from './limits.js';
import type { ParseOptions } from './options.js';
import { type Finding, Reporter, Stopped } from './reporter.js';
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
  const { result, reporter } = guarded(source, options ?? {}, (reporter) =>
    reporter.dialect === 'basic' ? basicExpression(reporter) : fortranExpression(reporter),
  );
  const tree = result ?? { kind: 'invalid', parts: [], start: 0, end: 0 };
  return { tree, diagnostics: reporter.diagnostics, source: reporter.source };
}

/** Parses statements and program units: a block, a file, or the text of declarations. Never throws. */
export function parseBlock(source: string | Source, options?: ParseOptions): Parsed<Block> {
  const { layout, reporter } = readBlock(source, options ?? {});
  return { tree: layout.tree, diagnostics: reporter.diagnostics, source: reporter.source };
}

/** `findings` are those of the preprocessor. */
export function readBlock(
  source: string | Source,
  options: ParseOptions,
  findings: readonly Finding[] = [],
): { layout: Layout; reporter: Reporter } {
  const { result, reporter } = guarded(source, options, (reporter): Layout => {
    for (const finding of findings) {
      if (finding.message.code === 'limit') reporter.stop(finding.message, finding);
      reporter.report(finding.message, finding);
    }
    if (reporter.dialect !== 'basic') return fortranBlock(reporter, options);
    return { tree: basicBlock(reporter), units: [], extents: [] };
  });
  const layout = result ?? { tree: { kind: 'block', body: [], functions: [] }, units: [], extents: [] };
  return { layout, reporter };
}

/** What `read` gives, or nothing where a limit or a mistake in the call stopped it. */
function guarded<Result>(
  given: string | Source,
  options: ParseOptions,
  read: (reporter: Reporter) => Result,
): { result?: Result; reporter: Reporter } {
  const source = given instanceof Source ? given : new Source(typeof given === 'string' ? given : '');
  const reporter = new Reporter(source, options.dialect ?? 'f77');
  try {
    const refusal = source.text.length > MAX_SOURCE_LENGTH ? sourceTooLong() : mistakeInCall(given, options);
    if (refusal) reporter.stop(refusal, { start: 0, end: 0 });
    return { result: read(reporter), reporter };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return { reporter };
  }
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
