/**
 * The program units that one check reaches. A call needs only its callee's specifications, so bodies wait in a
 * queue, and a long chain of calls takes no stack.
 */
import type * as syntax from '@formula77/syntax/internal';
import type { ParsedFile } from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import type { Finding, Session } from '../../session.js';
import type { Sources } from '../../sources.js';
import { arrayFunctions } from '../arrays/functions/index.js';
import { present } from '../calls/present.js';
import { checkData } from '../declarations/data.js';
import { checkSpecifications } from '../declarations/specifications.js';
import { type BuiltIn, type Procedure, type RoutineUnit, unitsOf } from '../entities.js';
import { Scope } from '../scope.js';
import { checkBody } from '../statements/body.js';
import { Storage } from '../storage/storage.js';
import { type Catalogue, moduleOf, type Starter } from './catalogue.js';
import { ERROR_PACKAGE, errorPackage, isSlatecsOwn } from './error-package.js';
import { checkRoutine, type Instance, instantiate, type Passed } from './instance.js';
import { lacksItsTable, MACHINE_CONSTANTS, machineConstants } from './machine-constants.js';
import { Modules } from './modules.js';

const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  [present, ...arrayFunctions].map((each) => [each.name, each]),
);

export class Library {
  /** The `declarations`, and the statements outside every routine. */
  readonly main: Scope;
  readonly modules = new Modules(this);
  readonly storage = new Storage();
  /** The intrinsic functions that are no rows of the table. */
  readonly builtIns = BUILT_INS;
  /** Whether a routine of the source is run. `declarations` and `types` then apply to the source's routines. */
  runsRoutine = false;
  /** How many routines' specifications are being checked, each for a call in the bounds of the one before. */
  specifying = 0;
  /** By their syntax, and then by what they are passed. */
  readonly #instances = new Map<object, Map<string, Instance>>();
  readonly #ids = new Map<object | string, number>();
  /** What is wrong with the specifications of each instance that nothing has reached yet. */
  readonly #unreached = new Map<Instance, readonly Finding[]>();
  readonly #unchecked: Instance[] = [];
  readonly #reachedTrees = new Set<object>();
  readonly #standIns = new Map<string, Procedure>();

  constructor(
    readonly session: Session,
    readonly catalogue: Catalogue,
    readonly sources: Sources,
  ) {
    this.main = new Scope(this, sources.first, 'main');
  }

  /** The parser's errors in a unit. */
  problemsOf(file: ParsedFile, unit: syntax.ProgramUnit | syntax.Block): readonly syntax.Diagnostic[] {
    const { diagnostics, extension } = file.problemsOf(unit);
    if (extension && !this.session.isExtended) this.session.lacksExtensions();
    return diagnostics;
  }

  /** Tells the parser's errors in a unit that is reached. */
  admit(file: ParsedFile, unit: syntax.ProgramUnit | syntax.Block): void {
    if (this.#reachedTrees.has(unit)) return;
    this.#reachedTrees.add(unit);
    for (const problem of this.problemsOf(file, unit)) this.session.commit(problem);
  }

  /** The routine of this name outside any module, or a built-in one that stands in for it. */
  routineNamed(name: string): Procedure | undefined {
    const { session } = this;
    const [first, second] = this.catalogue.routines.get(name) ?? [];
    if (first === undefined || this.#isReplaced(first)) return this.#standIn(name);
    const again = session.external(name) ? first : second;
    if (again !== undefined) {
      const { file, tree, entry } = again;
      session.commit(
        session.finding(file.source, (entry ?? tree).name, messages.definedTwice(tree.kind, name)),
      );
    }
    return first;
  }

  #standIn(name: string): Procedure | undefined {
    if (!this.#standIns.has(name)) {
      const constants = MACHINE_CONSTANTS.has(name) ? machineConstants(this.session.isDouble) : [];
      for (const { file } of constants) this.sources.add(file.source);
      for (const each of ERROR_PACKAGE.has(name) ? errorPackage() : constants)
        this.#standIns.set(each.name, each);
    }
    return this.#standIns.get(name);
  }

  #isReplaced(unit: RoutineUnit): boolean {
    if (ERROR_PACKAGE.has(unit.name)) {
      const [reporter] = this.catalogue.routines.get('XERMSG') ?? [];
      return isSlatecsOwn(unit) && (reporter === undefined || isSlatecsOwn(reporter));
    }
    if (!MACHINE_CONSTANTS.has(unit.name)) return false;
    const { isReplaced } = this.catalogue;
    if (!isReplaced.has(unit)) {
      // The trial may lead back here.
      isReplaced.set(unit, false);
      isReplaced.set(unit, lacksItsTable(unit) || !this.#canRun(unit));
    }
    return isReplaced.get(unit) as boolean;
  }

  /** Checks a routine on its own, and tells nothing. */
  #canRun(unit: RoutineUnit): boolean {
    const trial = new Library(this.session.forTrial(), this.catalogue, this.sources);
    const instance = trial.instanceOf(unit, []);
    if (instance !== undefined) trial.reach(instance);
    trial.finish();
    return instance?.isSound === true && !trial.session.hasErrors;
  }

  /** The routine of this name in a module, if just one module has such a routine. */
  moduleProcedure(name: string): Procedure | undefined {
    const holders = this.catalogue.runnables.flatMap((each) => (each.name === name && moduleOf(each)) || []);
    return holders.length === 1 ? this.modules.named(holders[0])?.contained?.get(name) : undefined;
  }

  /** Lets a scope see the routines after its CONTAINS. */
  contain(scope: Scope, { contains }: Pick<syntax.Block, 'contains'>, file: ParsedFile): void {
    if (contains === undefined) return;
    const contained = new Map(scope.contained);
    for (const unit of contains.flatMap((tree) => unitsOf(tree, file, scope))) {
      if (contained.has(unit.name))
        scope.report(unit.tree.name, messages.definedTwice(unit.tree.kind, unit.name));
      else contained.set(unit.name, unit);
    }
    scope.contained = contained;
  }

  /** A scope for a routine or a PROGRAM. */
  scopeFor(tree: syntax.Routine | syntax.MainProgram, file: ParsedFile, host?: Scope): Scope {
    const scope = new Scope(this, file.source, tree.kind === 'program' ? 'program' : 'routine', tree, host);
    if (this.runsRoutine && file.source.name === 'source') scope.defaults = this.main;
    if (scope.defaults || this.session.isExtended) scope.outside = this.main;
    this.contain(scope, tree, file);
    return scope;
  }

  #idOf(passed: Passed): number | string {
    if (passed === undefined) return '';
    if (passed.kind === 'unknown') return passed.isAbsent ? '' : '?';
    // Each look-up of one of the caller's functions gives a new object.
    const identity = passed.kind === 'external' ? passed.name : passed;
    if (!this.#ids.has(identity)) this.#ids.set(identity, this.#ids.size);
    return this.#ids.get(identity) as number;
  }

  /** Absent past the limit on checking a text again. */
  instanceOf(unit: RoutineUnit, passed: readonly Passed[], isEntry = false): Instance | undefined {
    const { tree, file } = unit;
    const key = [unit, ...passed]
      .map((each) => this.#idOf(each))
      .join()
      .replace(/,+$/, '');
    const instances = this.#instances.get(tree) ?? new Map<string, Instance>();
    this.#instances.set(tree, instances);
    const known = instances.get(key);
    if (known || (instances.size > 0 && !this.session.mayRepeat(file.source, tree))) return known;
    this.specifying++;
    const { result: instance, findings } = this.session.capture(() => {
      const scope = this.scopeFor(tree, file, unit.host);
      scope.unit = unit;
      scope.isEntry = isEntry;
      return instantiate(scope, unit, passed);
    });
    this.specifying--;
    instances.set(key, instance);
    this.#unreached.set(instance, findings);
    return instance;
  }

  /** From now on the routine's errors count, and its body is to be checked. */
  reach(instance: Instance): void {
    const findings = this.#unreached.get(instance);
    if (findings === undefined) return;
    this.#unreached.delete(instance);
    this.admit(instance.unit.file, instance.unit.tree);
    for (const finding of findings) this.session.commit(finding);
    this.#unchecked.push(instance);
    this.storage.add(instance.scope);
  }

  /** Checks the bodies of all that has been reached, and places their variables. */
  finish(): void {
    const completions: (() => void)[] = [];
    for (let next = this.#unchecked.pop(); next && !this.session.fallsBack; next = this.#unchecked.pop()) {
      completions.push(checkRoutine(next));
    }
    for (const complete of completions) complete();
    this.storage.placeAll();
    // A BLOCK DATA may add COMMON blocks, which the loop then meets too.
    for (const common of this.storage.commons.keys()) {
      for (const starter of this.catalogue.starters.get(common) ?? []) this.#start(starter);
      this.storage.placeAll();
    }
  }

  /** Takes the starting values of COMMON from a BLOCK DATA, or from a routine that nothing calls. */
  #start({ tree, file }: Starter): void {
    if (this.#reachedTrees.has(tree)) return;
    if (tree.kind !== 'block-data') {
      this.#reachedTrees.add(tree);
      const scope = this.instanceOf(unitsOf(tree, file)[0], [])?.scope;
      if (scope === undefined) return;
      for (const statement of tree.body) if (statement.kind === 'data') checkData(scope, statement);
      this.storage.add(scope);
      return;
    }
    this.admit(file, tree);
    const scope = new Scope(this, file.source, 'block-data', tree);
    checkSpecifications(scope, tree.body);
    scope.isSpecifying = false;
    for (const statement of checkBody(scope, tree.body).slice(0, 1))
      scope.report(statement, messages.executableIn('BLOCK DATA'));
    this.storage.add(scope);
  }
}
