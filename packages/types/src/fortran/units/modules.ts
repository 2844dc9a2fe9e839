/** Modules. Each is checked once, when something first uses it, and its routines only where they are reached. */
import type * as syntax from '@formula77/syntax/internal';
import { MAX_USE_DEPTH } from '../../limits.js';
import * as messages from '../../messages/index.js';
import { checkSpecifications } from '../declarations/specifications.js';
import { applyDefaults } from '../derived/defaults.js';
import { declaredEntity } from '../names.js';
import { Scope } from '../scope.js';
import { checkPreamble } from '../statements/preamble.js';
import { withholding } from '../tolerance.js';
import type { Filed } from './catalogue.js';
import { INTRINSIC_MODULES } from './intrinsic-modules.js';
import type { Library } from './library.js';

interface Loaded {
  readonly scope: Scope;
  /** The longest chain of USE statements that starts from it. */
  depth: number;
}

/** Every declared name that is no procedure becomes a variable now, so that it has one place for all its users. */
function settleVariables(scope: Scope, at: syntax.Range): void {
  for (const [name, { procedure }] of scope.declarations) {
    if (procedure !== undefined || scope.settled(name)) continue;
    const node = { kind: 'name', name, start: at.start, end: at.end } as const;
    withholding(scope, { start: at.start, end: at.start }, [name], () => declaredEntity(scope, node));
  }
}

function checkModule(scope: Scope, { tree, file }: Filed<syntax.Module>): void {
  const { library } = scope;
  scope.problems = library.problemsOf(file, tree);
  library.contain(scope, tree, file);
  checkSpecifications(scope, tree.body);
  scope.isSpecifying = false;
  for (const statement of checkPreamble(scope, tree.body).slice(0, 1)) {
    scope.report(statement, messages.executableIn('a MODULE'));
  }
  settleVariables(scope, tree.name);
  applyDefaults(scope, tree.name);
  for (const problem of scope.problems) scope.session.tell(problem);
  library.storage.add(scope);
}

export class Modules {
  readonly #loaded = new Map<string, Loaded>();
  /** Those whose specifications are being checked, the outermost first. */
  readonly #loading: Loaded[] = [];

  constructor(private readonly library: Library) {}

  /** The module that a USE statement names. Absent where there is none, or after an error. */
  use(user: Scope, node: syntax.Name): Scope | undefined {
    const { session } = user;
    const isTooDeep = (depth: number): boolean => this.#loading.length + depth > MAX_USE_DEPTH;
    const module = this.#loaded.get(node.name) ?? (isTooDeep(0) ? undefined : this.#load(node.name));
    if (module && this.#loading.includes(module)) {
      session.commit(user.finding(node, messages.moduleUsesItself(node.name)));
      return undefined;
    }
    if (isTooDeep(module?.depth ?? 0)) {
      session.commit(user.finding(node, messages.modulesTooDeep()));
      return undefined;
    }
    const loading = this.#loading.at(-1);
    if (loading && module) loading.depth = Math.max(loading.depth, module.depth + 1);
    return module?.scope;
  }

  named(name: string): Scope | undefined {
    return (this.#loaded.get(name) ?? this.#load(name))?.scope;
  }

  #load(name: string): Loaded | undefined {
    const { library } = this;
    const { session } = library;
    const [filed, second] = library.catalogue.modules.get(name) ?? [];
    const builtIn = INTRINSIC_MODULES.get(name);
    if (filed === undefined && builtIn === undefined) return undefined;
    const scope = new Scope(library, filed?.file.source ?? library.main.source, 'module', filed?.tree);
    const module = { scope, depth: 0 };
    this.#loaded.set(name, module);
    if (filed === undefined) {
      for (const [member, entity] of builtIn ?? []) scope.settle(member, entity);
      return module;
    }
    if (second)
      session.commit(
        session.finding(second.file.source, second.tree.name, messages.definedTwice('module', name)),
      );
    this.#loading.push(module);
    // What is found here is the module's own, and no part of the statement that led to it.
    const { findings } = session.capture(() => checkModule(scope, filed));
    for (const finding of findings) session.commit(finding);
    this.#loading.pop();
    return module;
  }
}
