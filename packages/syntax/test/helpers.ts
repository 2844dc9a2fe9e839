import { expect } from 'vitest';
import { parseBlock, parseExpression, print } from '../src/index.js';

export const extended = { dialect: 'f77-extended' } as const;
export const basic = { dialect: 'basic' } as const;

const PLACES = ['start', 'end', 'operatorStart', 'operatorEnd'];

export function withoutRanges(tree) {
  return JSON.parse(JSON.stringify(tree, (key, value) => (PLACES.includes(key) ? undefined : value)));
}

/** The tree of a source that has no errors, and whose printed form has the same tree. */
function sound(parse, source, options) {
  const { tree, diagnostics } = parse(source, options);
  expect(diagnostics).toEqual([]);
  const again = parse(print(tree, options), { dialect: options?.dialect });
  expect(again.diagnostics).toEqual([]);
  expect(withoutRanges(again.tree)).toEqual(withoutRanges(tree));
  return tree;
}

export const expressionOf = (source, options?) => sound(parseExpression, source, options);
export const blockOf = (source, options?) => sound(parseBlock, source, options);

/** A block as the printer spells it, with "|" between its lines. */
export function reprinted(source, options?) {
  return print(blockOf(source, options), options).trimEnd().replaceAll('\n', '|');
}

/** An expression with brackets around each operation. */
export function grouping(node) {
  if (node.kind === 'binary') return `[${grouping(node.left)} ${node.operator} ${grouping(node.right)}]`;
  if (node.kind === 'unary') return `[${node.operator}${grouping(node.operand)}]`;
  return node.kind === 'parentheses' ? `(${grouping(node.operand)})` : print(node);
}

/** Each error as `code line:column`. */
export function errorsOf({ diagnostics }) {
  return diagnostics.map(({ code, span }) => `${code} ${span.line}:${span.column}`);
}
