/** A Fortran text as a whole: a block, or a lone expression. */
import type { Code } from '../code.js';
import { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import { type Detected, detectForm } from '../forms/detect.js';
import { fixedFormStatements } from '../forms/fixed.js';
import { freeFormStatements, loneExpression } from '../forms/free.js';
import type { ParseOptions } from '../options.js';
import { Reporter, Stopped } from '../reporter.js';
import { Source } from '../source.js';
import type { Block, Expression, Statement } from '../tree.js';
import { expression } from './expression.js';
import { fortranToken } from './lexer.js';
import { type Marker, statement } from './statement.js';
import { Structure } from './structure.js';

export function fortranExpression(reporter: Reporter): Expression {
  return expression(new Cursor(loneExpression(reporter), fortranToken, reporter), []);
}

export function fortranBlock(reporter: Reporter, { form, columns }: ParseOptions): Block {
  const detected: Detected = form ? { form } : detectForm(reporter, columns, isWholeStatement);
  const codes =
    detected.form === 'fixed' ? fixedFormStatements(reporter, columns) : freeFormStatements(reporter);
  const structure = new Structure(reporter);
  let hasRefused = false;
  for (const code of codes) {
    const cursor = new Cursor(code, fortranToken, reporter);
    const read = statement(cursor, structure.startsUnit);
    if (read.kind === 'unknown') cursor.refuseStatement(errors.notAStatement(detected.misfit));
    // The end of a construct is no second error.
    if (read.kind === 'refused' || (read.kind === 'unsupported-end' && !hasRefused)) {
      const { name, help } = read.statement;
      reporter.report(errors.unsupported(name, reporter.lineOf(read.start), help), read);
      hasRefused = true;
    }
    place(read, cursor, structure);
  }
  return structure.finish();
}

function place(read: Statement | Marker, cursor: Cursor, structure: Structure): void {
  switch (read.kind) {
    case 'if-then':
      structure.openIf(read.condition, read);
      break;
    case 'else-if':
      structure.branch(read.condition, read);
      break;
    case 'else':
      structure.branch(undefined, read);
      break;
    case 'end-if':
      structure.closeIf(read);
      break;
    case 'function':
      if (!read.header) structure.addOutside(cursor.invalidStatement());
      structure.openUnit(read.header);
      break;
    case 'end-function':
      structure.closeFunction(read.name, read);
      break;
    case 'end':
      structure.closeUnit(read);
      break;
    case 'refused':
      if (REFUSED_UNITS.includes(read.statement.name)) structure.openUnit(undefined);
      structure.add(cursor.invalidStatement());
      break;
    case 'unsupported-end':
      if (REFUSED_UNITS.some((name) => read.statement.name === `END ${name}`)) structure.closeUnit(read);
      break;
    case 'unknown':
      structure.add(cursor.invalidStatement());
      break;
    default:
      structure.add(read);
  }
}

/** The program units whose statements, up to their END, belong to no block. */
const REFUSED_UNITS = ['SUBROUTINE', 'BLOCK DATA'];

/** Whether a line that fixed form takes for a comment would be a statement in free form. */
function isWholeStatement(line: string): boolean {
  const reporter = new Reporter(new Source(line), 'f77-extended');
  try {
    const codes = [...freeFormStatements(reporter)];
    return (
      codes.every((code) => isKnown(code, reporter)) &&
      reporter.diagnostics.every(({ code }) => code !== 'syntax')
    );
  } catch (error) {
    if (error instanceof Stopped) return true;
    throw error;
  }
}

function isKnown(code: Code, reporter: Reporter): boolean {
  const { kind } = statement(new Cursor(code, fortranToken, reporter), true);
  // The comment `C ALL IN METRES` is no CALL.
  return kind === 'refused' ? code.offsets[1] === code.offsets[0] + 1 : kind !== 'unknown';
}
