/** A Fortran text as a whole: a block, or a lone expression. */
import type { Code } from '../code.js';
import { Cursor } from '../cursor.js';
import { type Detected, detectForm } from '../forms/detect.js';
import { fixedFormStatements } from '../forms/fixed.js';
import { freeFormStatements, loneExpression } from '../forms/free.js';
import type { ParseOptions } from '../options.js';
import { Reporter, Stopped } from '../reporter.js';
import { Source } from '../source.js';
import type { Expression } from '../tree.js';
import { expression } from './expression.js';
import { fortranToken } from './lexer.js';
import * as messages from './messages.js';
import { statement } from './statement.js';
import { type Layout, Structure } from './structure/units.js';

export function fortranExpression(reporter: Reporter): Expression {
  return expression(new Cursor(loneExpression(reporter), fortranToken, reporter), []);
}

export function fortranBlock(reporter: Reporter, { form, columns }: ParseOptions): Layout {
  const detected: Detected = form ? { form } : detectForm(reporter, columns, isWholeStatement);
  reporter.form = detected.form;
  const statements =
    detected.form === 'fixed' ? fixedFormStatements(reporter, columns) : freeFormStatements(reporter);
  const structure = new Structure(reporter);
  for (const { code, label } of statements) {
    const cursor = new Cursor(code, fortranToken, reporter);
    const read = statement(cursor, structure);
    if (read.kind === 'unknown') cursor.refuseStatement(messages.notAStatement(detected.misfit));
    structure.place(read.kind === 'unknown' ? cursor.invalidStatement() : read, label);
  }
  return structure.finish();
}

/** Whether a line that fixed form takes for a comment would be a statement in free form. */
function isWholeStatement(line: string): boolean {
  const reporter = new Reporter(new Source(line), 'f77-extended');
  try {
    const statements = [...freeFormStatements(reporter)];
    return (
      statements.every(({ code }) => isKnown(code, reporter)) &&
      reporter.findings.every(({ message }) => message.code !== 'syntax')
    );
  } catch (error) {
    if (error instanceof Stopped) return true;
    throw error;
  }
}

function isKnown(code: Code, reporter: Reporter): boolean {
  const cursor = new Cursor(code, fortranToken, reporter);
  const { kind } = statement(cursor, { startsUnit: true, isDeclaring: true, part: 'body' });
  // The comment `C ALL IN METRES` is no CALL.
  return kind === 'assignment' || (kind !== 'unknown' && code.offsets[1] === code.offsets[0] + 1);
}
