/** From the command line to a source text and the library's options. */

import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { type Diagnostic, type Form, Source, type Span } from '@formula77/syntax';
import { type CheckOptions, checkBlock, checkExpression } from '@formula77/types';
import { decodeText } from './encoding.js';
import { CommandError, cannotRead, wrongCall } from './errors.js';
import type { LanguageFlags } from './flags.js';
import type { Terminal } from './terminal.js';

export interface FormulaSource {
  readonly text: string;
  /** Whether the text is for `compileBlock` and not for `compile`. */
  readonly isBlock: boolean;
  readonly options: CheckOptions & Pick<LanguageFlags, 'functions'>;
}

const formOfEnding = new Map<string, Form>([
  ...['.f', '.for', '.ftn', '.f77'].map((ending) => [ending, 'fixed'] as const),
  ...['.f90', '.f95', '.f03', '.f08'].map((ending) => [ending, 'free'] as const),
]);

/** More than the longest source takes in any encoding. */
const MOST_BYTES = 16 << 20;

/** Takes the formula from `-f` or from the first operand, and returns the other operands with it. */
export async function readSource(
  operands: readonly string[],
  flags: LanguageFlags,
  terminal: Terminal,
): Promise<{ source: FormulaSource; rest: readonly string[] }> {
  const options = optionsOf(flags);
  if (flags.file === undefined) {
    const [text, ...rest] = operands;
    if (text === undefined)
      throw wrongCall('no formula is given', 'give an expression in quotes, or -f FILE');
    const isBlock = isTypedBlock(text, options);
    if (flags.outputs && !isBlock) throw wrongCall('--outputs needs a block', 'give the block with -f FILE');
    // One line that is typed has no columns, so `C = A + B` is no comment.
    const form = options.form ?? (isBlock && !text.includes('\n') ? 'free' : undefined);
    return { source: { text, isBlock, options: { ...options, form } }, rest };
  }
  terminal.formulaFile = flags.file;
  const text = await readFormulaFile(flags.file, terminal);
  return { source: { text, isBlock: !isLoneExpression(text, options), options }, rest: operands };
}

/** The two texts in which a span may lie, each indexed once. */
export function textsOf({ text, options }: FormulaSource): (span: Span) => Source {
  const [main, declarations] = [
    new Source(text),
    new Source((options.declarations as string) ?? '', 'declarations'),
  ];
  return (span) => (span.source ? declarations : main);
}

export function reportAll(
  diagnostics: readonly Diagnostic[],
  source: FormulaSource,
  terminal: Terminal,
): void {
  const textOf = textsOf(source);
  for (const diagnostic of diagnostics) terminal.reportDiagnostic(diagnostic, textOf(diagnostic.span));
}

function optionsOf(flags: LanguageFlags): FormulaSource['options'] {
  const ending = extname(flags.file ?? '').toLowerCase();
  const form = flags.form ?? formOfEnding.get(ending);
  return {
    dialect: flags.dialect ?? (ending === '.bas' ? 'basic' : 'f77'),
    declarations: flags.declare?.map((text) => (form === 'fixed' ? inFixedForm(text) : text)).join('\n'),
    types: flags.types,
    functions: flags.functions,
    precision: flags.precision,
    outputs: flags.outputs,
    form,
    columns: flags.columns,
  };
}

/** The form holds for declarations too, but nobody types six blanks into --declare. */
function inFixedForm(declarations: string): string {
  if (/^( {6}|\t)/m.test(declarations)) return declarations;
  const statement = (line: string) => `      ${line.replace(/.{66}(?=.)/g, '$&\n     &')}`;
  return declarations.split(/\r?\n/).map(statement).join('\n');
}

async function readFormulaFile(file: string, terminal: Terminal): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? terminal.streams.stdin : createReadStream(file)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MOST_BYTES) break;
    }
  } catch (error) {
    throw cannotRead(file, error);
  }
  if (size > MOST_BYTES) {
    const help = 'the formula follows -f, and the table stands alone';
    throw new CommandError({
      code: 'limit',
      message: `${file} is over the limit of 4 MB for a formula`,
      help,
    });
  }
  // DOS editors end a file with Ctrl-Z.
  const text = decodeText(Buffer.concat(chunks));
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** In BASIC, `A = B` is a relation, and an assignment has LET. */
function isTypedBlock(text: string, { dialect }: FormulaSource['options']): boolean {
  const assignment = dialect === 'basic' ? /^[ \d]*LET\b/im : /^[ \t]*[a-z]\w*(\([\w ,:]*\))? *=(?!=)/im;
  return assignment.test(text);
}

/** A block computes nothing without an `=`, so a text with none is tried as an expression. */
function isLoneExpression(text: string, options: FormulaSource['options']): boolean {
  if (/^[^=]*[^=<>/]=(?!=)/.test(text)) return false;
  const isSound = ({ program }: { program?: unknown }) => program !== undefined;
  return isSound(checkExpression(text, options)) && !isSound(checkBlock(text, options));
}
