/** What the checker found, as a caller sees it. */
import { type Diagnostic, FormulaError, parseBlock, parseExpression } from '@formula77/syntax';
import {
  type Checked,
  type CheckedExpression,
  checkExpression,
  type Input,
  type Program,
  typeNames,
} from '@formula77/types';
import { printable } from './bad-input.js';
import { boundsOf } from './binding/elements.js';
import { nameOf } from './binding/given.js';
import type { InputDescription, Options } from './interface.js';

/** A message may quote an option, such as a name in `outputs`. */
export function withPrintableText(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, message: printable(diagnostic.message), help: printable(diagnostic.help) };
}

/** Throws the first error. */
export function programOf(checked: Checked): Program {
  if (checked.program !== undefined) return checked.program;
  const [first] = checked.diagnostics.filter(({ severity }) => severity === 'error');
  throw new FormulaError(withPrintableText(first), checked.sourceOf(first.span));
}

export function describeInput(input: Input): InputDescription {
  const { variable, optional } = input;
  const { type, dimensions, length } = variable;
  let description: InputDescription = { name: nameOf(input), type };
  if (optional) description = { ...description, optional };
  if (dimensions.length > 0) description = { ...description, dimensions: boundsOf(variable) };
  return length === undefined ? description : { ...description, length };
}

/** Checks an expression, and holds it to the option `type`. */
export function checkFormula(text: string, options: Options): CheckedExpression {
  const checked = checkExpression(text, options);
  if (checked.program === undefined) return withAdviceOnBlocks(checked, text, options);
  const { type } = options;
  const { value } = checked.program.outputs[0];
  if (type === undefined || type === value.type) return checked;
  const mismatch: Diagnostic = {
    severity: 'error',
    code: 'type-mismatch',
    message: `the formula is ${typeNames[value.type]}, but the option type is '${type}'`,
    span: checked.program.source.span(value.start, value.end),
    help: `give type: '${value.type}', or change the types of its operands`,
  };
  return { ...checked, program: undefined, diagnostics: [...checked.diagnostics, mismatch] };
}

/** The first line of a routine, or an assignment to a plain name. */
const FORTRAN_STATEMENT =
  /^[ \t\d]{0,80}(?:[\w*()= \t]{0,60}\b(?:FUNCTION|SUBROUTINE|PROGRAM|MODULE)[ \t]+[A-Z]|[A-Z]\w*[ \t]*=(?![=<>]))/im;

const BASIC_STATEMENT = /^[ \d]{0,80}(?:LET|REM|DEF|DIM) /im;

/** Whether a text is statements or routines, and no expression. */
export function isBlock(text: string, options: Options): boolean {
  if (parseExpression(text, options).diagnostics.length === 0) return false;
  const { tree, diagnostics } = parseBlock(text, options);
  const { body, functions, units = [] } = tree;
  if (diagnostics.length === 0) return body.length + functions.length + units.length > 0;
  return (options.dialect === 'basic' ? BASIC_STATEMENT : FORTRAN_STATEMENT).test(text);
}

/** Blanks mean nothing, so this parses as an expression too: a reference to a function such as CALLF. */
const CALL_STATEMENT = /^\s*CALL\s+[A-Z]\w*\s*\(/i;

/** Statements that are read as an expression give errors that mislead. One that says so replaces them. */
function withAdviceOnBlocks(checked: CheckedExpression, text: string, options: Options): CheckedExpression {
  const isInText = ({ severity, span }: Diagnostic): boolean =>
    severity === 'error' && span.source === undefined;
  const first = checked.diagnostics.find(isInText);
  if (first === undefined || first.code === 'limit') return checked;
  if (!isBlock(text, options) && !CALL_STATEMENT.test(text)) return checked;
  const isOneLine = !text.trim().includes('\n');
  const mayCompare = isOneLine && options.dialect !== 'basic' && text[first.span.start] === '=';
  const advice: Diagnostic = {
    ...first,
    message: `this is ${isOneLine ? 'a statement' : 'a block of statements'}, where an expression is wanted`,
    help: `use compileBlock for statements and routines${mayCompare ? ', or compare with .EQ.' : ''}`,
  };
  return { ...checked, diagnostics: [...checked.diagnostics.filter((each) => !isInText(each)), advice] };
}
