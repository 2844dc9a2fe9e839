/** From the command line to a source and the library's options. */

import { type Diagnostic, type Form, Source, type SourceFile, type Span } from '@formula77/syntax';
import { formOfFile } from '@formula77/syntax/internal';
import { type CheckOptions, checkBlock, checkExpression } from '@formula77/types';
import { wrongCall } from './errors.js';
import { readFiles } from './files.js';
import type { LanguageFlags } from './flags.js';
import type { Terminal } from './terminal.js';

export interface FormulaSource {
  /** Empty where there are `files`. */
  readonly text: string;
  /** Fortran statements and routines from `-f`. */
  readonly files?: readonly SourceFile[];
  /** Whether it is for `compileBlock` and not for `compile`. */
  readonly isBlock: boolean;
  readonly options: CheckOptions & Pick<LanguageFlags, 'functions'>;
}

/** The help for an operand too many, as `-f *.f` gives. */
export const ONE_FLAG_A_FILE = 'put -f before each Fortran file, or give their folder';

/** What to give to `compileBlock`. */
export function blockOf({ files, text }: FormulaSource): string | readonly SourceFile[] {
  return files ?? text;
}

/** Takes the formula from `-f` or from the first operand, and returns the other operands with it. */
export async function readSource(
  operands: readonly string[],
  flags: LanguageFlags,
  terminal: Terminal,
): Promise<{ source: FormulaSource; rest: readonly string[] }> {
  if (flags.entry && flags.entry.length > 1) throw wrongCall('--entry is given twice', 'choose one routine');
  const declared = flags.declarations && (await readFiles(flags.declarations, terminal));
  if (flags.file !== undefined) {
    const files = await readFiles(flags.file, terminal);
    return { source: sourceInFiles(files, declared, flags, terminal), rest: operands };
  }
  const [text, ...rest] = operands;
  if (text === undefined) throw wrongCall('no formula is given', 'give an expression in quotes, or -f FILE');
  const options = optionsOf(flags, flags.form, declared);
  const isBlock = isTypedBlock(text, options);
  const blockFlag = (['outputs', 'entry', 'shapes'] as const).find((name) => flags[name]);
  if (blockFlag && !isBlock) throw wrongCall(`--${blockFlag} needs a block`, 'give the block with -f FILE');
  // One line that is typed has no columns, so `C = A + B` is no comment.
  const isOneLine = isBlock && !text.includes('\n');
  if (isOneLine && declared)
    return { source: { text: '', files: [{ name: 'formula.f90', text }], isBlock, options }, rest };
  const form = options.form ?? (isOneLine ? 'free' : undefined);
  return { source: { text, isBlock, options: { ...options, form } }, rest };
}

/** BASIC, or a lone expression, is one text. Anything else is a list of files, which settles its own dialect. */
function sourceInFiles(
  files: readonly SourceFile[],
  declared: readonly SourceFile[] | undefined,
  flags: LanguageFlags,
  terminal: Terminal,
): FormulaSource {
  if (files.length === 0) throw wrongCall('no Fortran file is given', 'name one with -f');
  const [{ name, text }] = files;
  const isAlone = files.length === 1;
  const dialect = flags.dialect ?? (/\.bas$/i.test(name) ? 'basic' : undefined);
  if (dialect === 'basic' && !isAlone) throw wrongCall('a BASIC program is one file', 'give -f once');
  const form = flags.form ?? (isAlone && !declared ? formOfFile(name) : undefined);
  const options = { ...optionsOf(flags, form, declared), dialect };
  const isExpression = isAlone && !flags.entry && isLoneExpression(text, options);
  if (dialect !== 'basic' && !isExpression) return { text: '', files, isBlock: true, options };
  terminal.formulaFile = name;
  return { text, isBlock: !isExpression, options };
}

/** The texts in which a span may lie, each indexed once. */
export function textsOf({ text, files = [], options }: FormulaSource): (span: Span) => Source {
  const { declarations = '' } = options;
  const isText = typeof declarations === 'string';
  const [main, declared] = [new Source(text), new Source(isText ? declarations : '', 'declarations')];
  const all = isText ? files : [...files, ...declarations];
  const byName = new Map<string | undefined, Source>(all.map((file) => [file.name, new Source(file.text)]));
  return (span) => byName.get(span.file) ?? (span.source ? declared : main);
}

export function reportAll(
  diagnostics: readonly Diagnostic[],
  source: FormulaSource,
  terminal: Terminal,
): void {
  const textOf = textsOf(source);
  for (const diagnostic of diagnostics) terminal.reportDiagnostic(diagnostic, textOf(diagnostic.span));
}

function optionsOf(
  flags: LanguageFlags,
  form: Form | undefined,
  declared: readonly SourceFile[] | undefined,
): FormulaSource['options'] {
  const typed = flags.declare?.map((text) => (form === 'fixed' ? inFixedForm(text) : text)).join('\n');
  const typedFiles = typed === undefined ? [] : [{ name: 'declare.f90', text: typed }];
  const { dialect, types, functions, precision, outputs, columns, shapes, unsupported, uninitialized } =
    flags;
  return {
    ...{ dialect, types, functions, precision, outputs, form, columns, shapes, unsupported, uninitialized },
    declarations: declared ? [...typedFiles, ...declared] : typed,
    entry: flags.entry?.[0],
    defines: flags.define,
  };
}

/** The form holds for declarations too, but nobody types six blanks into --declare. */
function inFixedForm(declarations: string): string {
  if (/^( {6}|\t)/m.test(declarations)) return declarations;
  const statement = (line: string) => `      ${line.replace(/.{66}(?=.)/g, '$&\n     &')}`;
  return declarations.split(/\r?\n/).map(statement).join('\n');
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
