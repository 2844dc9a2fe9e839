/** Evaluates constant expressions, with the statements that array functions and constructors come to. */
import type { Value } from '@formula77/operations';
import { offsetOf } from '../../arrays.js';
import { type Folded, fold } from '../../fold.js';
import * as messages from '../../messages/index.js';
import { hasFailed } from '../../nodes.js';
import type { CountedLoop } from '../../routine-tree.js';
import type { Assignment, Expression, Statement, Variable } from '../../tree.js';
import type { Scope } from '../scope.js';

/** Why a run stops. An error that has been told already is `failed`. */
type Stop = Exclude<Folded, { kind: 'value' }> | { readonly kind: 'failed' };

export class ConstantRun {
  /** The elements of the temporaries, by their subscripts. */
  readonly #values = new Map<Variable, Map<string, Value>>();
  #hasStopped = false;

  /** `role` says where the expression stands: "a PARAMETER". */
  constructor(
    readonly scope: Scope,
    private readonly role: string,
  ) {}

  /** Absent after an error. */
  valueOf(node: Expression): Value | undefined {
    const folded = this.#fold(node);
    if (folded.kind === 'value') return folded.value;
    this.#stop(folded);
    return undefined;
  }

  /** Gives false after an error. */
  runs(statements: readonly Statement[]): boolean {
    return statements.every((statement) => this.#runs(statement));
  }

  #stop(stop: Stop): false {
    const { scope, role } = this;
    if (!this.#hasStopped && stop.kind !== 'failed' && !hasFailed(stop.at)) {
      const message =
        stop.kind === 'varies' ? messages.notConstant(role) : messages.faultInConstant(role, stop.code);
      scope.report(stop.at, message);
    }
    this.#hasStopped = true;
    return false;
  }

  #fold(root: Expression): Folded {
    return fold(root, this.scope, (node) => this.#leaf(node));
  }

  #leaf(node: Expression): Folded {
    const varies = { kind: 'varies', at: node } as const;
    if (node.kind === 'compound') return this.runs(node.body) ? this.#fold(node.value) : varies;
    if (node.kind !== 'variable' && node.kind !== 'element') return varies;
    const { variable } = node;
    if (!this.#values.has(variable) && variable.fixedBy !== 'PARAMETER') return varies;
    const subscripts = this.#subscriptsOf(node);
    if (subscripts === undefined) return varies;
    const value =
      this.#values.get(variable)?.get(subscripts.join()) ??
      variable.data?.get(offsetOf(variable, subscripts) ?? -1);
    return value === undefined ? { kind: 'fault', code: 'subscript', at: node } : { kind: 'value', value };
  }

  #subscriptsOf(node: Expression): number[] | undefined {
    const subscripts = node.kind === 'element' ? node.subscripts.map((each) => this.valueOf(each)) : [];
    return subscripts.includes(undefined) ? undefined : (subscripts as number[]);
  }

  #set(variable: Variable, subscripts: readonly number[], value: Value): void {
    const { length } = variable;
    const elements = this.#values.get(variable) ?? new Map<string, Value>();
    const fitted =
      typeof value === 'string' && length !== undefined ? value.padEnd(length).slice(0, length) : value;
    this.#values.set(variable, elements.set(subscripts.join(), fitted));
  }

  #assigns({ target, value: node }: Assignment): boolean {
    const [value, subscripts] = [this.valueOf(node), this.#subscriptsOf(target)];
    if (value === undefined || subscripts === undefined || target.kind === 'substring') return false;
    this.#set(target.variable, subscripts, value);
    return true;
  }

  #repeats(loop: CountedLoop): boolean {
    const { scope } = this;
    const [from, to, step] = [loop.from, loop.to, loop.step].map(
      (each) => this.valueOf(each) as number | undefined,
    );
    if (from === undefined || to === undefined || step === undefined) return false;
    const turns = Math.max((to - from) / step + 1, 0);
    if (!scope.session.spend('constantWork', turns, scope.source, loop))
      return this.#stop({ kind: 'failed' });
    for (let turn = 0; turn < turns; turn++) {
      this.#set(loop.variable.variable, [], from + turn * step);
      if (!this.runs(loop.body)) return false;
    }
    return true;
  }

  #runs(statement: Statement): boolean {
    const at = {
      kind: 'constant',
      start: statement.start,
      end: statement.end,
      type: 'integer',
      value: 0,
    } as const;
    switch (statement.kind) {
      case 'declare':
        return true;
      case 'assignment':
        return this.#assigns(statement);
      case 'do':
        return this.#repeats(statement);
      case 'if': {
        const taken = statement.arms.find(({ condition }) => this.valueOf(condition) !== false);
        return !this.#hasStopped && this.runs(taken?.body ?? statement.otherwise);
      }
      default:
        return this.#stop(
          statement.kind === 'raise' ? { kind: 'fault', code: statement.code, at } : { kind: 'varies', at },
        );
    }
  }
}
