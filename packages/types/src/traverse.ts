/** Walks trees with a stack of its own: a long sum is as deep as it is long. */
import type * as syntax from '@formula77/syntax';
import type { Expression, Statement } from './tree.js';

const NONE: never[] = [];

interface Pending<Node, Result> {
  readonly node: Node;
  readonly children: readonly Node[];
  readonly results: Result[];
}

/** Gives each node a result made from those of its children, which come first and from left to right. */
export function reduceTree<Node, Result>(
  root: Node,
  childrenOf: (node: Node) => readonly Node[],
  combine: (node: Node, results: Result[], parent: Node | undefined) => Result,
): Result {
  const above: Pending<Node, Result>[] = [];
  let top: Pending<Node, Result> = { node: root, children: childrenOf(root), results: [] };
  for (;;) {
    if (top.results.length < top.children.length) {
      const node = top.children[top.results.length];
      const children = childrenOf(node);
      if (children.length === 0) {
        top.results.push(combine(node, NONE, top.node));
      } else {
        above.push(top);
        top = { node, children, results: [] };
      }
      continue;
    }
    const parent = above.pop();
    const result = combine(top.node, top.results, parent?.node);
    if (parent === undefined) return result;
    parent.results.push(result);
    top = parent;
  }
}

export function syntaxChildren(node: syntax.Expression): readonly syntax.Expression[] {
  switch (node.kind) {
    case 'binary':
      return [node.left, node.right];
    case 'unary':
    case 'parentheses':
      return [node.operand];
    case 'application':
      return node.keywords ? [...node.args, ...node.keywords.map(({ value }) => value)] : node.args;
    case 'substring':
      return [node.parent, node.from, node.to].filter((part) => part !== undefined);
    case 'complex':
      return [node.re, node.im];
    case 'invalid':
      return node.parts;
    default:
      return NONE;
  }
}

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'operation':
      return node.operands;
    case 'call':
      return node.args;
    case 'element':
      return node.subscripts;
    case 'substring':
      return [node.parent, node.from, node.to].filter((part) => part !== undefined);
    default:
      return NONE;
  }
}

/** The first node, in the order of the text, that passes a test. */
export function findNode(root: Expression, test: (node: Expression) => boolean): Expression | undefined {
  const stack = [root];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (test(node)) return node;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]);
  }
  return undefined;
}

/** The conditions, targets and values of a run of statements. */
export function expressionsIn(body: readonly Statement[], found: Expression[] = []): Expression[] {
  for (const statement of body) {
    if (statement.kind === 'assignment') found.push(statement.target, statement.value);
    if (statement.kind !== 'if') continue;
    for (const arm of statement.arms) {
      found.push(arm.condition);
      expressionsIn(arm.body, found);
    }
    expressionsIn(statement.otherwise, found);
  }
  return found;
}
