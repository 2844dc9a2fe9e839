/** Gathers every expression of a program, once each, with what the warnings need to know of them. */
import { evaluateOperation, type Rules, type Value } from '@formula77/operations';
import type { Diagnostic, Dialect, Range, Source } from '@formula77/syntax';
import {
  type Assignment,
  type Call,
  type Expression,
  expressionsIn,
  type Program,
  type Statement,
} from '@formula77/types';
import { fold } from '../walk.js';

export interface Site {
  readonly node: Expression;
  readonly source: Source;
}

export interface Survey {
  readonly program: Program;
  readonly dialect: Dialect;
  /** Every node of the program, of the functions that it calls, and of its PARAMETERs. Operands come first. */
  readonly sites: readonly Site[];
  readonly assignments: readonly (Assignment & { readonly source: Source })[];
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

function* assignmentsIn(body: readonly Statement[]): Generator<Assignment> {
  const waiting = [body];
  for (const statements of waiting) {
    for (const statement of statements) {
      if (statement.kind === 'assignment') yield statement;
      if (statement.kind !== 'if') continue;
      for (const arm of statement.arms) waiting.push(arm.body);
      waiting.push(statement.otherwise);
    }
  }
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
  const callees = new Set<Call['callee']>();
  const roots: Site[] = program.initializers.map(({ value, source }) => ({ node: value, source }));

  function addStatements(body: readonly Statement[], source: Source): void {
    for (const node of expressionsIn(body)) roots.push({ node, source });
    for (const assignment of assignmentsIn(body)) assignments.push({ ...assignment, source });
  }

  function addCallee(callee: Call['callee']): void {
    if (callees.has(callee)) return;
    callees.add(callee);
    if (callee.kind === 'subprogram') addStatements(callee.body, callee.source);
    if (callee.kind === 'statement-function') roots.push({ node: callee.body, source: callee.source });
  }

  addStatements(program.body, program.source);
  for (const { value } of program.outputs) roots.push({ node: value, source: program.source });
  // The list grows as calls are found.
  for (const { node: root, source } of roots) {
    fold<Value | undefined>(root, (node, operands) => {
      sites.push({ node, source });
      if (node.kind === 'call') addCallee(node.callee);
      const value = constantValue(node, operands, program.rules);
      if (value !== undefined) constants.set(node, value);
      return value;
    });
  }
  return { program, dialect, sites, assignments, constants };
}
