/** Gathers every expression of a program, once each, with what the warnings need to know of them. */
import { evaluateOperation, type Rules, type Value } from '@formula77/operations';
import type { Diagnostic, Dialect, Range, Source } from '@formula77/syntax';
import { type Assignment, childrenOf, type Expression, type Program, type Variable } from '@formula77/types';
import {
  type Callee,
  forEachNode,
  isBuiltIn,
  isCallSite,
  isExpression,
  nodesOf,
  type TreeNode,
} from '@formula77/types/internal';
import { fold } from '../walk.js';

export interface Site {
  readonly node: Expression;
  readonly source: Source;
}

export interface Survey {
  readonly program: Program;
  readonly dialect: Dialect;
  /** Every node of the program, of the routines that it calls, and of its PARAMETERs. Operands come first. */
  readonly sites: readonly Site[];
  readonly assignments: readonly (Assignment & { readonly source: Source })[];
  /** The variables of DO loops. */
  readonly counters: readonly Variable[];
  /** The value of each node that is made of constants alone and has no fault. */
  readonly constants: ReadonlyMap<Expression, Value>;
}

export function warning(
  code: string,
  source: Source,
  { start, end }: Range,
  message: string,
  help: string,
): Diagnostic {
  return { severity: 'warning', code, message, span: source.span(start, end), help };
}

function constantValue(
  node: Expression,
  operands: readonly (Value | undefined)[],
  rules: Rules,
): Value | undefined {
  if (node.kind === 'constant') return node.value;
  if (node.kind !== 'operation' || operands.includes(undefined) || node.operands[0].type === 'character')
    return undefined;
  const { value, faults } = evaluateOperation(node, operands as Value[], rules);
  return faults.length === 0 ? value : undefined;
}

export function survey(program: Program, dialect: Dialect): Survey {
  const sites: Site[] = [];
  const assignments: Survey['assignments'][number][] = [];
  const constants = new Map<Expression, Value>();
  const counters: Variable[] = [];
  const callees = new Set<Callee>();

  function add(nodes: readonly TreeNode[], source: Source): void {
    const expressions: Expression[] = [];
    const operands = new Set<Expression>();
    forEachNode(nodes, (node) => {
      if (isCallSite(node)) callees.add(node.callee);
      if (node.kind === 'assignment') assignments.push({ ...node, source });
      if (node.kind === 'do') counters.push(node.variable.variable);
      if (!isExpression(node)) return;
      if (!operands.delete(node)) expressions.push(node);
      for (const operand of childrenOf(node)) operands.add(operand);
    });
    for (const expression of expressions) {
      fold<Value | undefined>(expression, (node, values) => {
        // An operation without operands stands for a part that had an error, which is withheld or tolerated.
        if (node.kind === 'operation' && node.operands.length === 0) return undefined;
        sites.push({ node, source });
        const value = constantValue(node, values, program.rules);
        if (value !== undefined) constants.set(node, value);
        return value;
      });
    }
  }

  for (const { value, source } of program.initializers) add([value], source);
  add([...program.body, ...program.outputs.map(({ value }) => value)], program.source);
  // The set grows as calls are found.
  for (const callee of callees) if (!isBuiltIn(callee.source)) add(nodesOf(callee), callee.source);
  return { program, dialect, sites, assignments, counters, constants };
}
