/** Constants that do not have the value that their digits promise. */
import { formatValue, parseDouble } from '@formula77/math/decimal';
import { evaluateOperation, splitValue, type Value } from '@formula77/operations';
import type { Diagnostic, Source } from '@formula77/syntax';
import { childrenOf, type Expression, isComplex, typeNames, widened } from '@formula77/types';
import { excerpt, isInexact, isSingle, literalDigits } from '../spelling.js';
import { isOperator } from '../walk.js';
import { type Survey, warning } from './survey.js';

export function* literalUnderflow({ sites, dialect }: Survey): Generator<Diagnostic> {
  for (const { node, source } of sites) {
    if (node.kind !== 'constant' || node.range !== 'underflow' || node.name !== undefined) continue;
    const kind = dialect === 'basic' ? 'a number' : typeNames[node.type];
    const wider = dialect === 'basic' ? 'use double precision' : 'write it with a D exponent';
    const help = isSingle(node.type) ? `${wider}, or scale the formula` : 'scale the formula, or write 0';
    yield warning(
      'literal-underflow',
      source,
      node,
      `${excerpt(source, node)} is too small for ${kind}, and becomes zero`,
      help,
    );
  }
}

/** What a constant would be if its last step were taken in double precision. */
function inDouble(node: Expression, source: Source, { constants, program }: Survey): Value | undefined {
  if (node.kind === 'constant') {
    const [re, im] = (node.range === undefined && literalDigits(node, source)?.map(parseDouble)) || [];
    return re !== undefined && isComplex(node.type) ? { re, im } : re;
  }
  if (node.kind !== 'operation' || !constants.has(node)) return undefined;
  const wide = {
    operation: node.operation,
    type: widened(node.type),
    operands: node.operands.map(({ type }) => ({ type: widened(type) })),
  };
  return evaluateOperation(
    wide,
    node.operands.map((operand) => constants.get(operand) as Value),
    program.rules,
  ).value;
}

/** The single precision part of an expression, operands first. There is none if a REAL variable limits it anyway. */
function singleConstants(root: Expression): Expression[] {
  const parts = [root];
  for (const node of parts) {
    const isOwn =
      node.kind === 'constant' ||
      (node.kind === 'operation' && (node.operation !== 'convert' || node.implied));
    if (!isOwn && !(node.kind === 'operation' && node.operands[0].type === 'integer')) return [];
    for (const child of childrenOf(node)) if (isSingle(child.type)) parts.push(child);
  }
  return parts.reverse();
}

export function* singleLiteral(survey: Survey): Generator<Diagnostic> {
  for (const { node, source } of survey.sites) {
    // Only an implied conversion counts: DBLE(0.1) is deliberate.
    const isWidening =
      isOperator(node, 'convert') &&
      isSingle(node.operands[0].type) &&
      isInexact(node.type) &&
      !isSingle(node.type);
    if (!isWidening) continue;
    const inexact = new Set<Expression>();
    for (const part of singleConstants(node.operands[0])) {
      const hasCause = childrenOf(part).some((child) => inexact.has(child));
      const [single, double] = [
        survey.constants.get(part),
        hasCause ? undefined : inDouble(part, source, survey),
      ];
      const losesDigits =
        single !== undefined && double !== undefined && `${splitValue(single)}` !== `${splitValue(double)}`;
      if (hasCause || losesDigits) inexact.add(part);
      if (losesDigits) yield singleWarning(part, single, source);
    }
  }
}

function singleWarning(node: Expression, value: Value, source: Source): Diagnostic {
  const text = excerpt(source, node);
  const wide = widened(node.type);
  const message = `${text} is ${typeNames[node.type]}, so as ${typeNames[wide]} it is ${formatValue(value, wide)}`;
  const digits = node.kind === 'constant' ? literalDigits(node, source) : undefined;
  const doubles = digits?.map((part) => (/[de]/i.test(part) ? part.replace(/e/i, 'D') : `${part}D0`));
  const mended =
    doubles === undefined ? 'its constants with a D exponent' : isComplex(wide) ? `(${doubles})` : doubles[0];
  return warning(
    'single-literal',
    source,
    node,
    message,
    `write ${mended}, or DBLE(${text}) if that is meant`,
  );
}
