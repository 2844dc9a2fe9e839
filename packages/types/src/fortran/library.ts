/**
 * The FUNCTION subprograms of a check. A call needs only its callee's specifications, so bodies wait in a
 * queue, and a long chain of calls takes no stack.
 */
import type { FunctionSubprogram, Name, Source, Statement } from '@formula77/syntax';
import * as messages from '../messages/index.js';
import type { Mutable } from '../nodes.js';
import type { Session } from '../session.js';
import type { Subprogram } from '../tree.js';
import { specifiedType } from './kinds.js';
import { externalNamed, newVariable, ownEntity } from './names.js';
import { type Entity, type FunctionUnit, type Procedure, Scope, UNKNOWN } from './scope.js';
import { checkSpecifications, declareType } from './specifications.js';
import { checkStatements } from './statements.js';

/** The function that a call passes as an argument, if it passes one there. */
export type Passed = Procedure | typeof UNKNOWN | undefined;

/** A FUNCTION is checked once for each set of functions that it is passed, and calls those directly. */
export interface Instance {
  readonly scope: Scope;
  readonly subprogram: Mutable<Subprogram>;
  /** What each dummy argument is. The subprogram's parameters are the variables among them. */
  readonly dummies: readonly Entity[];
  /** Whether each is declared EXTERNAL or is passed a function. */
  readonly wantsFunction: readonly boolean[];
  /** False where an error hides the result's type. */
  readonly isTyped: boolean;
}

function declareHeader(scope: Scope, { parameters, name, result }: FunctionSubprogram): void {
  for (const dummy of parameters) {
    const isTaken = scope.dummies.has(dummy.name) || dummy.name === name.name || dummy.name === result?.name;
    if (isTaken) scope.report(dummy, messages.repeatedDummy(dummy.name));
    scope.dummies.add(dummy.name);
  }
}

function settleResult(scope: Scope, tree: FunctionSubprogram): Entity {
  const name = tree.result ?? tree.name;
  // Its kind may be a constant that the body defines.
  if (tree.type !== undefined) declareType(scope, name, specifiedType(scope, tree.type));
  const result = ownEntity(scope, name);
  if (result.kind === 'unknown') return result;
  if (result.kind === 'variable' && result.variable.dimensions.length === 0) return result;
  scope.report(name, messages.resultNotScalar(name.name));
  return scope.settle(name.name, UNKNOWN);
}

function externalsIn(statement: Statement): readonly Name[] {
  if (statement.kind === 'external') return statement.names;
  const hasAttribute =
    statement.kind === 'type' && statement.attributes.some(({ name }) => name === 'EXTERNAL');
  return hasAttribute ? statement.entities.map(({ name }) => name) : [];
}

export class Library {
  /** The unit outside every FUNCTION. */
  readonly main: Scope;
  /** Whether the source is FUNCTIONs alone, to which `declarations` and `types` then apply. */
  runsFunction = false;
  readonly #units = new Map<string, FunctionUnit>();
  readonly #instances = new Map<FunctionUnit, Map<string, Instance>>();
  readonly #unchecked: Instance[] = [];

  constructor(
    readonly session: Session,
    source: Source,
  ) {
    this.main = new Scope(this, source);
  }

  add(tree: FunctionSubprogram, source: Source): void {
    const { name } = tree.name;
    if (this.#units.has(name) || this.session.external(name)) {
      this.session.report(source, tree.name, messages.functionDefinedTwice(name));
    }
    if (!this.#units.has(name)) this.#units.set(name, { kind: 'function', name, tree, source });
  }

  unitNamed(name: string): FunctionUnit | undefined {
    return this.#units.get(name);
  }

  /** Absent past the limit on checking a text again. */
  instanceOf(unit: FunctionUnit, passed: readonly Passed[]): Instance | undefined {
    const key = passed
      .map((each) => (each?.kind === 'unknown' ? '?' : each && `${each.kind} ${each.name}`))
      .join();
    const instances = this.#instances.get(unit) ?? new Map<string, Instance>();
    this.#instances.set(unit, instances);
    let instance = instances.get(key);
    if (instance === undefined && (instances.size === 0 || this.session.mayRepeat(unit.source, unit.tree))) {
      instance = this.#instantiate(unit, passed);
      instances.set(key, instance);
    }
    return instance;
  }

  /** The FUNCTION that a block runs. A dummy function is the function of the same name. */
  entry(unit: FunctionUnit): Instance | undefined {
    const externals = new Set(unit.tree.body.flatMap(externalsIn).map(({ name }) => name));
    const passed = unit.tree.parameters.map((dummy) => {
      const isDeclared = externals.has(dummy.name);
      const found = isDeclared ? externalNamed(this.main, dummy.name) : this.session.external(dummy.name);
      if (isDeclared && found === undefined) {
        this.session.report(unit.source, dummy, messages.unknownFunction(dummy.name));
      }
      return found;
    });
    return this.instanceOf(unit, passed);
  }

  /** Checks the bodies of the FUNCTIONs that are called, and then of the others. */
  checkBodies(): void {
    this.#drain();
    for (const unit of this.#units.values()) {
      if (this.#instances.has(unit)) continue;
      const instance = this.instanceOf(
        unit,
        unit.tree.parameters.map(() => undefined),
      ) as Instance;
      instance.scope.isUncalled = true;
      this.#drain();
    }
  }

  #drain(): void {
    for (let next = this.#unchecked.pop(); next !== undefined; next = this.#unchecked.pop()) {
      next.subprogram.body = checkStatements(next.scope, (next.scope.unit as FunctionUnit).tree.body);
    }
  }

  #scopeFor(unit: FunctionUnit): Scope {
    const scope = new Scope(this, unit.source);
    scope.unit = unit;
    if (this.runsFunction && unit.source.name === 'source') scope.defaults = this.main;
    if (scope.defaults || this.session.isExtended) scope.host = this.main;
    return scope;
  }

  #instantiate(unit: FunctionUnit, passed: readonly Passed[]): Instance {
    const { tree, name, source } = unit;
    const scope = this.#scopeFor(unit);
    declareHeader(scope, tree);
    checkSpecifications(scope, tree.body);
    const result = settleResult(scope, tree);
    scope.isSpecifying = false;

    const wantsFunction = tree.parameters.map(
      (dummy, position) =>
        passed[position] !== undefined || scope.declarations.get(dummy.name)?.procedure !== undefined,
    );
    const dummies = tree.parameters.map((dummy, position) => {
      if (wantsFunction[position]) return scope.settle(dummy.name, passed[position] ?? UNKNOWN);
      if (tree.prefixes.length > 0) scope.declare(dummy.name).fixedBy ??= 'PURE';
      return ownEntity(scope, dummy);
    });
    const isTyped = result.kind === 'variable';
    const subprogram: Subprogram = {
      kind: 'subprogram',
      name,
      source,
      parameters: dummies.flatMap((dummy) => (dummy.kind === 'variable' ? [dummy.variable] : [])),
      result: isTyped ? result.variable : newVariable(name, { type: 'real', typedBy: 'first-letter' }),
      body: [],
      header: { start: tree.name.start, end: tree.name.end },
    };
    const instance = { scope, subprogram, dummies, wantsFunction, isTyped };
    this.session.routines.push(subprogram);
    this.#unchecked.push(instance);
    return instance;
  }
}
