/** An expression's text with all that the standard implies written into it. */
import type { Type } from '@formula77/operations';
import type { Source } from '@formula77/syntax';
import type { Expression, OperationNode } from '@formula77/types';
import { foldWritten, isWrittenOperator, writtenChildren } from '../walk.js';

const converters: Partial<Record<Type, string>> = {
  integer: 'INT',
  real: 'REAL',
  double: 'DBLE',
  complex: 'CMPLX',
  'double-complex': 'DCMPLX',
};

/** The intrinsic function that does an implied conversion. */
export function converterOf({ type }: OperationNode): string {
  return converters[type] ?? '';
}

/** Whether the text leaves it to precedence that this operation comes before its parent. */
export function hasImpliedParentheses(node: Expression, parent: Expression | undefined): boolean {
  return parent !== undefined && isWrittenOperator(node) && isWrittenOperator(parent);
}

export function readingOf(root: Expression, { text }: Source): string {
  return foldWritten<string>(root, (node, readings, parent) => {
    let [reading, done] = ['', node.start];
    for (const [index, { start, end }] of writtenChildren(node).entries()) {
      reading += text.slice(done, start) + readings[index];
      done = end;
    }
    reading += text.slice(done, node.end);
    if (node.kind === 'operation' && node.implied) {
      return node.operation === 'nearestSubscript'
        ? `INT(${reading}+.5)`
        : `${converterOf(node)}(${reading})`;
    }
    return hasImpliedParentheses(node, parent) ? `(${reading})` : reading;
  });
}
