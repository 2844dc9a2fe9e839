/** Lists what one statement reads and defines, through its statement functions and its calls of FUNCTIONs. */
import type { Source } from '@formula77/syntax';
import * as messages from '../messages/index.js';
import { declaredLength, isReference } from '../nodes.js';
import type { Session } from '../session.js';
import { childrenOf } from '../traverse.js';
import type {
  Assignment,
  Call,
  ElementReference,
  Expression,
  OperationNode,
  Reference,
  Subprogram,
  Variable,
  VariableReference,
} from '../tree.js';
import { CERTAIN, cutOffJoins, markUndefined, type Skipping, skippingOf } from './skipping.js';

/** What is done with a variable. */
export interface Effect {
  /** Whether the value that it had before is read. */
  readonly need: 'required' | 'optional' | 'none';
  readonly defines: 'always' | 'sometimes' | 'never';
}

/** One appearance of a variable in a statement. */
export interface Access extends Effect {
  readonly reference: VariableReference | ElementReference;
  readonly source: Source;
  /** The one element concerned, 0 for a scalar, where the text settles it. */
  readonly offset: number | undefined;
  /** The FUNCTION that it is passed to. */
  readonly callee: string | undefined;
}

interface Use extends Effect {
  readonly callee?: string;
  /** An element that is passed for an array stands for those after it too. */
  readonly spreads?: boolean;
}

const READ: Use = { need: 'required', defines: 'never' };
const ASSIGNED: Use = { need: 'none', defines: 'always' };
const MEASURED: Use = { need: 'none', defines: 'never' };

interface Pending {
  readonly node: Expression;
  readonly source: Source;
  readonly skipping: Skipping;
  readonly use: Use;
}

export class AccessFinder {
  /** What each FUNCTION does with each of its parameters. One that is absent only reads them. */
  readonly effects = new Map<Subprogram, readonly Effect[]>();
  readonly #dummies = new Set<Variable>();
  readonly #pending: Pending[] = [];
  #found: Access[] = [];
  #cutOff: ReadonlySet<OperationNode> | undefined;

  constructor(private readonly session: Session) {
    for (const { kind, parameters } of session.routines) {
      if (kind === 'statement-function') for (const parameter of parameters) this.#dummies.add(parameter);
    }
  }

  /** In the order of the text. */
  inExpression(node: Expression, source: Source): Access[] {
    this.#cutOff = undefined;
    this.#pending.push({ node, source, skipping: CERTAIN, use: READ });
    return this.#drain();
  }

  inAssignment(statement: Assignment, source: Source): Access[] {
    this.#cutOff = cutOffJoins(statement);
    this.#pending.push({ node: statement.value, source, skipping: CERTAIN, use: READ });
    this.#pending.push({ node: statement.target, source, skipping: CERTAIN, use: ASSIGNED });
    return this.#drain();
  }

  #drain(): Access[] {
    this.#found = [];
    for (let next = this.#pending.pop(); next !== undefined; next = this.#pending.pop()) {
      const { node } = next;
      if (node.kind === 'operation') this.#operation(node, next);
      else if (node.kind === 'call') this.#call(node, next);
      else if (isReference(node)) this.#reference(node, next);
    }
    return this.#found;
  }

  #read(nodes: readonly Expression[], { source, skipping }: Pending): void {
    for (let index = nodes.length - 1; index >= 0; index--) {
      this.#pending.push({ node: nodes[index], source, skipping, use: READ });
    }
  }

  #operation(node: OperationNode, { source, skipping: outer }: Pending): void {
    for (let index = node.operands.length - 1; index >= 0; index--) {
      const operand = node.operands[index];
      if (operand.kind === 'constant') continue;
      const skipping = this.effects.size === 0 ? outer : skippingOf(node, index, outer, this.#cutOff);
      const whole = operand.kind === 'substring' ? operand.parent : operand;
      const isMeasured = node.operation === 'length' && declaredLength(whole) !== undefined;
      this.#pending.push({ node: operand, source, skipping, use: isMeasured ? MEASURED : READ });
    }
  }

  #call(node: Call, pending: Pending): void {
    const { callee, args } = node;
    const { source, skipping } = pending;
    if (callee.kind === 'statement-function') {
      this.#pending.push({ node: callee.body, source: callee.source, skipping, use: READ });
    }
    const effects = callee.kind === 'subprogram' ? this.effects.get(callee) : undefined;
    if (callee.kind !== 'subprogram' || effects === undefined) {
      this.#read(args, pending);
      return;
    }
    for (let index = args.length - 1; index >= 0; index--) {
      const [argument, effect, dummy] = [args[index], effects[index], callee.parameters[index]];
      if (argument.kind === 'constant' && effect.defines === 'always') {
        this.session.report(source, argument, messages.constantDefined(callee.name, dummy.name));
      }
      if (skipping.isPermitted && effect.defines !== 'never' && isReference(argument)) {
        this.session.report(
          source,
          node,
          messages.callMayBeSkipped(callee.name, this.session.dialect === 'f77'),
        );
      }
      const use = { ...effect, callee: callee.name, spreads: dummy.dimensions.length > 0 };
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
    const isScalar = variable.dimensions.length === 0;
    const elementOffset = reference.kind === 'element' && !use.spreads ? reference.offset : undefined;
    const offset = isScalar ? 0 : elementOffset;
    const isPartial = node !== reference || offset === undefined || skipping.isPossible;
    const defines = use.defines === 'always' && isPartial ? 'sometimes' : use.defines;
    const isNamedExactly = reference.kind === 'variable' || reference.offset !== undefined;
    if (defines !== 'never' && isNamedExactly && node === reference && this.session.dialect === 'f77') {
      markUndefined(skipping, reference);
    }
    this.#found.push({ reference, source, offset, need: use.need, defines, callee: use.callee });
  }
}
