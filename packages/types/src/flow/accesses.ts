/** Lists what one statement reads and defines, through its statement functions and its calls. */
import type { Source } from '@formula77/syntax';
import { sizeOf } from '../arrays.js';
import * as messages from '../messages/index.js';
import { declaredLength, isReference, variableAt } from '../nodes.js';
import type { Compound, Routine, SubroutineCall } from '../routine-tree.js';
import type { Session } from '../session.js';
import { childrenOf } from '../traverse.js';
import type {
  Assignment,
  Call,
  ElementReference,
  Expression,
  OperationNode,
  Reference,
  Variable,
  VariableReference,
} from '../tree.js';
import { type Elements, sizeOfDummy } from './addresses.js';
import { CERTAIN, cutOffJoins, markUndefined, type Skipping, skippingOf } from './skipping.js';
import type { Effect, SharedEffect, Summary } from './summary.js';

/** One appearance of a variable in a statement. A scalar's offset is 0. */
export interface Access extends Effect, Elements {
  readonly reference: VariableReference | ElementReference;
  readonly source: Source;
  /** The routine that it is passed to, or the contained routine that uses it by host association. */
  readonly callee?: Routine;
  /** Set for a DO variable, and for a host's variable that a call uses without naming it. */
  readonly isImplied?: boolean;
}

/** All that a statement, or a condition, does. Its reads come before its definitions. */
export interface Action {
  /** In the order of the text. */
  readonly accesses: Access[];
  readonly calls: (SharedEffect & { readonly isCertain: boolean })[];
  /** Expressions that hold statements, such as SUM(A). Those run first, and are not among `accesses`. */
  readonly compounds: { readonly node: Compound; readonly source: Source; readonly isCertain: boolean }[];
}

interface Use extends Effect, Pick<Access, 'callee' | 'isImplied'> {
  /** The dummy array that it is passed to. The callee may then reach the elements after this one too. */
  readonly array?: Variable;
}

const READ: Use = { need: 'required', defines: 'never' };
const ASSIGNED: Use = { need: 'none', defines: 'always' };
const PARTLY_ASSIGNED: Use = { need: 'none', defines: 'sometimes' };
const DO_VARIABLE: Use = { ...ASSIGNED, isImplied: true };
/** LEN does not read its argument. */
const MEASURED: Use = { need: 'none', defines: 'never' };

interface Pending {
  readonly node: Expression;
  readonly source: Source;
  readonly skipping: Skipping;
  readonly use: Use;
}

export const emptyAction = (): Action => ({ accesses: [], calls: [], compounds: [] });

/** The elements that one use of a reference touches: a single one, or as many as its dummy array has. */
function elementsOf(reference: Access['reference'], { array, callee }: Use): Elements {
  if (reference.variable.dimensions.length === 0) return { offset: 0, count: 1 };
  const offset = reference.kind === 'element' ? reference.offset : undefined;
  if (array === undefined) return { offset, count: 1 };
  const count = callee?.kind === 'subroutine' ? sizeOfDummy(array) : undefined;
  const size = sizeOf(reference.variable.dimensions);
  const isCutOtherwise = array.length !== undefined && array.length !== reference.variable.length;
  if (count === undefined || isCutOtherwise || size === undefined) return { offset: undefined, count: 1 };
  const first = reference.kind === 'variable' ? 0 : offset;
  return { offset: first, count: Math.min(count, size - (first ?? 0)) };
}

export class AccessFinder {
  /** The dummy arguments of statement functions. They hold copies, so to use one is no access. */
  readonly #dummies = new Set<Variable>();
  readonly #pending: Pending[] = [];
  #found = emptyAction();
  /** The concatenations of the statement in hand that its target is too short for. */
  #cutOff: ReadonlySet<OperationNode> | undefined;

  constructor(
    private readonly session: Session,
    private readonly summaryOf: (routine: Routine) => Summary,
  ) {}

  inExpressions(nodes: readonly Expression[], source: Source): Action {
    this.#start();
    this.#read(nodes, { source, skipping: CERTAIN });
    return this.#drain();
  }

  inAssignment(statement: Assignment, source: Source): Action {
    this.#start(cutOffJoins(statement));
    const use = statement.part === undefined ? ASSIGNED : PARTLY_ASSIGNED;
    this.#pending.push({ node: statement.value, source, skipping: CERTAIN, use: READ });
    this.#pending.push({ node: statement.target, source, skipping: CERTAIN, use });
    return this.#drain();
  }

  inCounting(variable: VariableReference, source: Source): Action {
    this.#start();
    this.#pending.push({ node: variable, source, skipping: CERTAIN, use: DO_VARIABLE });
    return this.#drain();
  }

  inCall(statement: SubroutineCall, source: Source): Action {
    this.#start();
    this.#callRoutine(statement, statement.callee, { source, skipping: CERTAIN });
    return this.#drain();
  }

  #start(cutOff?: ReadonlySet<OperationNode>): void {
    this.#found = emptyAction();
    this.#cutOff = cutOff;
  }

  #drain(): Action {
    for (let next = this.#pending.pop(); next !== undefined; next = this.#pending.pop()) {
      const { node, source, skipping } = next;
      if (node.kind === 'operation') this.#operation(node, next);
      else if (node.kind === 'call') this.#call(node, next);
      else if (isReference(node)) this.#reference(node, next);
      else if (node.kind === 'compound') {
        this.#found.compounds.push({ node, source, isCertain: !skipping.isPossible });
        this.#read([node.value], next);
      }
    }
    return this.#found;
  }

  #read(nodes: readonly Expression[], { source, skipping }: Pick<Pending, 'source' | 'skipping'>): void {
    for (let index = nodes.length - 1; index >= 0; index--) {
      this.#pending.push({ node: nodes[index], source, skipping, use: READ });
    }
  }

  #operation(node: OperationNode, { source, skipping: outer }: Pending): void {
    for (let index = node.operands.length - 1; index >= 0; index--) {
      const operand = node.operands[index];
      if (operand.kind === 'constant') continue;
      // Skipping matters only to calls, and a plain variable holds none.
      const skipping = operand.kind === 'variable' ? outer : skippingOf(node, index, outer, this.#cutOff);
      const whole = operand.kind === 'substring' ? operand.parent : operand;
      const isMeasured = node.operation === 'length' && declaredLength(whole) !== undefined;
      this.#pending.push({ node: operand, source, skipping, use: isMeasured ? MEASURED : READ });
    }
  }

  #call(node: Call, pending: Pending): void {
    const { callee } = node;
    if (callee.kind === 'subprogram') {
      this.#callRoutine(node, callee, pending);
      return;
    }
    if (callee.kind === 'statement-function') {
      for (const parameter of callee.parameters) this.#dummies.add(parameter);
      this.#read([callee.body], { source: callee.source, skipping: pending.skipping });
    }
    this.#read(node.args, pending);
  }

  #callRoutine(
    node: Call | SubroutineCall,
    callee: Routine,
    { source, skipping }: Pick<Pending, 'source' | 'skipping'>,
  ): void {
    const { session } = this;
    const { parameters, borrowed, exposed, assigned } = this.summaryOf(callee);
    this.#found.calls.push({ exposed, assigned, isCertain: !skipping.isPossible });
    for (const [variable, effect] of borrowed) {
      const use = { ...effect, callee, isImplied: true, array: variable };
      this.#pending.push({ node: variableAt(node, variable), source, skipping, use });
    }
    for (let index = node.args.length - 1; index >= 0; index--) {
      const [argument, effect, dummy] = [node.args[index], parameters[index], callee.parameters[index]];
      if (argument.kind === 'constant' && effect.defines === 'always') {
        session.report(source, argument, messages.constantDefined(callee.name, dummy.name));
      }
      if (skipping.isPermitted && effect.defines !== 'never' && isReference(argument)) {
        session.report(source, node, messages.callMayBeSkipped(callee.name, session.dialect === 'f77'));
      }
      const use = { ...effect, callee, array: dummy.dimensions.length > 0 ? dummy : undefined };
      this.#pending.push({ node: argument, source, skipping, use });
    }
  }

  #reference(node: Reference, pending: Pending): void {
    const { source, skipping, use } = pending;
    const reference = node.kind === 'substring' ? node.parent : node;
    if (node.kind === 'substring') this.#read(childrenOf(node).slice(1), pending);
    if (reference.kind === 'element') this.#read(reference.subscripts, pending);

    const { variable } = reference;
    if (this.#dummies.has(variable)) {
      if (use.defines !== 'never') this.session.report(source, node, messages.dummyDefined(variable.name));
      return;
    }
    const { offset, count } = elementsOf(reference, use);
    const isPartial = node !== reference || offset === undefined || skipping.isPossible;
    const defines = use.defines === 'always' && isPartial ? 'sometimes' : use.defines;
    const isNamedExactly = reference.kind === 'variable' || reference.offset !== undefined;
    if (defines !== 'never' && isNamedExactly && node === reference && this.session.dialect === 'f77') {
      markUndefined(skipping, reference);
    }
    const { need, callee, isImplied } = use;
    this.#found.accesses.push({ reference, source, offset, count, need, defines, callee, isImplied });
  }
}
