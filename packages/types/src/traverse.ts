/** Walks trees with a stack of its own: a long sum is as deep as it is long. */
import type * as syntax from '@formula77/syntax/internal';
import type { Dimension, Expression, Statement } from './tree.js';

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

/** Leaves out the statements of a compound expression: `forEachNode` visits those too. */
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
    case 'compound':
      return [node.value];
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

export function boundsOf(dimensions: readonly Dimension[]): Expression[] {
  return dimensions.flatMap(({ lower, upper }) => (upper ? [lower, upper] : [lower]));
}

/** A statement's own expressions, targets included, without those of the statements inside it. */
export function expressionsOf(statement: Statement): readonly Expression[] {
  switch (statement.kind) {
    case 'assignment':
      return [statement.target, statement.value];
    case 'if':
      return statement.arms.map(({ condition }) => condition);
    case 'return':
      return statement.alternate ? [statement.alternate] : NONE;
    case 'computed-jump':
      return [statement.selector];
    case 'arithmetic-if':
      return [statement.value];
    case 'do':
      return [statement.variable, statement.from, statement.to, statement.step];
    case 'while':
      return statement.condition ? [statement.condition] : NONE;
    case 'subroutine-call':
      return statement.args;
    case 'declare':
      return boundsOf(statement.variable.dimensions);
    default:
      return NONE;
  }
}

/** The runs of statements directly inside a statement. */
export function bodiesOf(statement: Statement): readonly (readonly Statement[])[] {
  if (statement.kind === 'if') return [...statement.arms.map(({ body }) => body), statement.otherwise];
  return statement.kind === 'do' || statement.kind === 'while' ? [statement.body] : NONE;
}

export type TreeNode = Statement | Expression;

export const isExpression = (node: TreeNode): node is Expression => 'type' in node;

function partsOf(node: TreeNode): readonly TreeNode[] {
  if (isExpression(node)) return node.kind === 'compound' ? [...node.body, node.value] : childrenOf(node);
  if (node.kind !== 'if') return [...expressionsOf(node), ...bodiesOf(node).flat()];
  return [...node.arms.flatMap(({ condition, body }) => [condition, ...body]), ...node.otherwise];
}

/** Visits every statement and expression, each before its parts and in the order of the text. */
export function forEachNode(roots: readonly TreeNode[], visit: (node: TreeNode) => void): void {
  const stack = roots.toReversed();
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    visit(node);
    const parts = partsOf(node);
    for (let index = parts.length - 1; index >= 0; index--) stack.push(parts[index]);
  }
}

/** The expressions of a run of statements and of the statements inside them, in the order of the text. */
export function expressionsIn(body: readonly Statement[], found: Expression[] = []): Expression[] {
  for (const statement of body) {
    if (statement.kind === 'if') {
      for (const arm of statement.arms) {
        found.push(arm.condition);
        expressionsIn(arm.body, found);
      }
      expressionsIn(statement.otherwise, found);
      continue;
    }
    for (const expression of expressionsOf(statement)) found.push(expression);
    for (const inner of bodiesOf(statement)) expressionsIn(inner, found);
  }
  return found;
}
