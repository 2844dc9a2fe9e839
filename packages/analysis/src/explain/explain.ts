import type { Value } from '@formula77/operations';
import type { Dialect } from '@formula77/syntax';
import type { Expression } from '@formula77/types';
import { alternativesOf } from '../algebra/alternatives.js';
import { type Formula, formulaOf } from '../formula.js';
import { excerpt, operatorSymbol } from '../spelling.js';
import { diagnose } from '../warnings/diagnose.js';
import { bitsOf, ulpsBetween } from './bits.js';
import { clausesOf } from './clauses.js';
import type { EvaluatedAlternative, ExplainedNode, Explanation } from './explanation.js';
import { findDivergence } from './javascript.js';
import { type Observation, observe } from './observe.js';
import type { ExplainOptions, Inputs } from './options.js';
import type { Listed } from './probes.js';
import { converterOf, hasImpliedParentheses, readingOf } from './reading.js';
import { shown, shownStep, withoutGaps } from './shown.js';

/**
 * How the standard reads an expression, and what each part of it comes to. Throws a FormulaError for an error in the
 * source, but not for a fault or a missing input.
 */
export function explain(
  source: string,
  inputs: Inputs = new Map(),
  options: ExplainOptions = {},
): Explanation {
  const formula = formulaOf(source, options);
  const { root, program, dialect } = formula;
  const observed = observe(formula, inputs, options);
  const nodes = observed.list.map((listed, index) =>
    explainNode(listed, observed.observations[index], dialect),
  );
  const { value } = observed.observations[nodes.length - 1];
  return withoutGaps({
    type: root.type,
    ...shown(value, root.type, dialect),
    reading: readingOf(root, formula.source),
    nodes,
    root: nodes.length - 1,
    missing: program.inputs
      .filter(({ variable, optional }) => !optional && !inputs.has(variable.name))
      .map(({ variable }) => variable.name),
    fault: observed.fault,
    divergence: findDivergence(observed, inputs, formula.rules),
    warnings: diagnose(formula.checked, dialect),
    alternatives: options.alternatives ? evaluateAlternatives(formula, value, inputs, options) : undefined,
  });
}

function heading(node: Expression, text: string, dialect: Dialect): Pick<ExplainedNode, 'kind' | 'label'> {
  switch (node.kind) {
    case 'constant':
      return { kind: 'constant', label: node.name ?? text };
    case 'variable':
    case 'element':
      return { kind: node.kind, label: node.variable.name };
    case 'substring':
      return { kind: 'substring', label: '(:)' };
    case 'call':
      return { kind: 'call', label: node.callee.name };
    case 'random':
      return { kind: 'intrinsic', label: 'RND' };
    case 'operation':
      if (node.implied) return { kind: 'conversion', label: converterOf(node) };
      if (node.intrinsic !== undefined) return { kind: 'intrinsic', label: node.intrinsic };
      if (node.operation === 'group') return { kind: 'parentheses', label: '( )' };
      return { kind: 'operator', label: operatorSymbol(node.operation, dialect) };
    default:
      return { kind: 'intrinsic', label: text };
  }
}

function explainNode(
  listed: Listed,
  { value, faults, skipped }: Observation,
  dialect: Dialect,
): ExplainedNode {
  const { node, parent, source, operands, body } = listed;
  const { type } = node;
  const text = excerpt(source, node);
  const { kind, label } = heading(node, text, dialect);
  return withoutGaps({
    kind,
    label,
    text,
    span: source.span(node.start, node.end),
    type,
    operands,
    body,
    implied: kind === 'conversion' || hasImpliedParentheses(node, parent) || undefined,
    ...shownStep(value, type, dialect),
    bits: value === undefined ? undefined : bitsOf(value, type),
    clauses: clausesOf(listed, dialect),
    faults,
    skipped,
  });
}

function evaluateAlternatives(
  formula: Formula,
  written: Value | undefined,
  inputs: Inputs,
  options: ExplainOptions,
): EvaluatedAlternative[] {
  const { type } = formula.root;
  return alternativesOf(formula, options).map((form) => {
    const { observations, fault } = observe(form, inputs, options);
    const { value } = observations[observations.length - 1];
    const ulps = value === undefined || written === undefined ? undefined : ulpsBetween(value, written, type);
    return withoutGaps({
      source: form.source.text,
      ...shown(value, type, formula.dialect),
      fault: fault?.code,
      ulps,
    });
  });
}
