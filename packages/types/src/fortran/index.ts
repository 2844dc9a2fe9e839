/** Checks Fortran. The `declarations` and the statements outside any routine are one program unit. */
import type * as syntax from '@formula77/syntax/internal';
import type { ParsedFile } from '@formula77/syntax/internal';
import { type BlockDraft, type ExpressionDraft, type Language, NOWHERE, type Text } from '../draft.js';
import * as messages from '../messages/index.js';
import { variableAt } from '../nodes.js';
import type { ListedRoutine } from '../options.js';
import type { Session } from '../session.js';
import type { Sources } from '../sources.js';
import type { Statement, Variable } from '../tree.js';
import { homesOf } from './association.js';
import { isCertainlyExecutable } from './declarations/order.js';
import { checkSpecifications } from './declarations/specifications.js';
import { applyDefaults } from './derived/defaults.js';
import { checkExpression, operandFor } from './expressions/expressions.js';
import { declaredEntity } from './names.js';
import { isExpression } from './operands.js';
import type { Scope } from './scope.js';
import { checkBody } from './statements/body.js';
import { Catalogue, type Runnable } from './units/catalogue.js';
import { entryInstance, isInSource, listRoutines, runnableNamed } from './units/entry.js';
import { lentBy } from './units/instance.js';
import { Library } from './units/library.js';
import { applyShapes } from './units/shapes.js';

const catalogues = new WeakMap<Sources, Catalogue>();

function catalogueOf(sources: Sources): Catalogue {
  const files = [...sources.declarations, ...sources.files];
  const catalogue = catalogues.get(sources) ?? new Catalogue(files);
  // An entry in a WeakMap would be a large part of the time that a short formula takes.
  if (files.length > 0) catalogues.set(sources, catalogue);
  return catalogue;
}

export const routinesIn = (sources: Sources): ListedRoutine[] => listRoutines(catalogueOf(sources));

/** A lone text answers for all its errors outside routines, and one of a list only if it has statements there. */
const hasOutside = ({ tree, source }: ParsedFile): boolean =>
  source.file === undefined || tree.body.length > 0;

/** Checks what the files declare outside any routine, and gives those that have statements to run there. */
function specifyMain({ main }: Library, files: readonly ParsedFile[]): ParsedFile[] {
  return files.filter((file) => {
    main.source = file.source;
    main.library.admit(file, file.tree);
    main.library.contain(main, file.tree, file);
    return checkSpecifications(main, file.tree.body);
  });
}

/** Checks the other statements outside any routine, and gives those of `runs`. */
function checkMain({ main, storage }: Library, files: readonly ParsedFile[], runs?: ParsedFile): Statement[] {
  main.isSpecifying = false;
  let body: Statement[] = [];
  for (const file of files) {
    main.source = file.source;
    const checked = checkBody(main, file.tree.body);
    if (file === runs) body = checked;
    else if (file.source.name === 'source')
      for (const each of checked.slice(0, 1)) main.report(each, messages.secondMainProgram());
    else for (const each of checked) main.report(each, messages.executableInDeclarations());
  }
  // A routine that takes its declarations from here sees these variables.
  for (const { node } of [...(main.commons?.values() ?? [])].flat()) declaredEntity(main, node);
  storage.add(main);
  return body;
}

function namesIn(scope: Scope): Pick<BlockDraft, 'lookUp' | 'componentsOf'> {
  const { unit } = scope;
  const heading = unit?.entry ?? unit?.tree;
  const result = heading && 'result' in heading ? heading.result?.name : undefined;
  const homeOf = (name: string) => homesOf(scope, (name === unit?.name && result) || name).at(0);
  const componentsOf = (name: string): readonly Variable[] => {
    const [base] = name.split('%');
    const home = homeOf(base);
    const entity = home?.scope.settled(home.name);
    const path = `${home?.name}${name.slice(base.length)}%`;
    return entity?.kind === 'structure'
      ? entity.variables.filter((each) => `${each.name}%`.startsWith(path))
      : [];
  };
  return {
    componentsOf,
    lookUp(name) {
      const [component, ...others] = name.includes('%') ? componentsOf(name) : [];
      if (component !== undefined && others.length === 0) return variableAt(NOWHERE, component);
      const home = homeOf(name);
      const entity = home?.scope.settled(home.name);
      const operand = entity ? operandFor({ kind: 'name', name, ...NOWHERE }, entity) : undefined;
      return operand && isExpression(operand) ? operand : undefined;
    },
  };
}

/** The draft of a main program whose body has been checked. */
function mainDraft(scope: Scope, body: readonly Statement[]): BlockDraft {
  applyShapes(scope);
  applyDefaults(scope, NOWHERE);
  scope.library.finish();
  const lends = scope.contained && lentBy(scope);
  return {
    source: scope.source,
    body: body,
    ...(lends && { lends }),
    ...namesIn(scope),
  };
}

function draftOf(library: Library, runnable: Runnable): BlockDraft | undefined {
  const { name, file } = runnable;
  if (runnable.kind === 'program') {
    const { tree } = runnable;
    library.admit(file, tree);
    const scope = library.scopeFor(tree, file);
    checkSpecifications(scope, tree.body);
    scope.isSpecifying = false;
    library.storage.add(scope);
    return { ...mainDraft(scope, checkBody(scope, tree.body)), name };
  }
  const instance = entryInstance(library, runnable);
  if (instance === undefined) return undefined;
  const { scope, routine } = instance;
  applyShapes(scope);
  library.finish();
  return { source: file.source, name, body: routine.body, entry: routine, ...namesIn(scope) };
}

/** Without the option `entry`: the PROGRAM, the FUNCTION that `outputs` names, or the first routine. */
function defaultRunnable(candidates: readonly Runnable[], wanted: readonly string[]): Runnable | undefined {
  const functions = new Map(
    candidates.filter(({ tree }) => tree.kind === 'function').map((each) => [each.name, each]),
  );
  return (
    candidates.find(({ kind }) => kind === 'program') ??
    functions.get(wanted.find((name) => functions.has(name)) ?? '')
  );
}

export function fortran(session: Session, sources: Sources): Language {
  const library = new Library(session, catalogueOf(sources), sources);
  // A routine that clashes with one of the caller's functions is an error, reached or not.
  for (const name of session.externalNames()) library.routineNamed(name);
  const declarations = sources.declarations.filter(hasOutside);

  function expression({ tree, source }: Text<syntax.Expression>): ExpressionDraft {
    specifyMain(library, declarations);
    checkMain(library, declarations);
    library.main.source = source;
    applyDefaults(library.main, NOWHERE);
    const value = checkExpression(library.main, tree);
    library.finish();
    return { value, ...namesIn(library.main) };
  }

  /** What lies outside the routines of its file is its declarations, unless that is a main program. */
  function named(entry: string): BlockDraft | undefined {
    const runnable = runnableNamed(library, entry);
    const own = sources.files.filter((file) => file === (runnable?.file ?? file) && hasOutside(file));
    const files = [...declarations, ...own.filter(({ tree }) => !tree.body.some(isCertainlyExecutable))];
    library.runsRoutine = true;
    specifyMain(library, files);
    checkMain(library, files);
    const draft = runnable && draftOf(library, runnable);
    return draft && { ...draft, isEntryNamed: true };
  }

  function unnamed(wanted: readonly string[]): BlockDraft | undefined {
    const files = [...declarations, ...sources.files.filter(hasOutside)];
    const runs = specifyMain(library, files).find(({ source }) => source.name === 'source');
    const candidates = runs ? [] : library.catalogue.runnables.filter(isInSource);
    library.runsRoutine = candidates.length > 0;
    const body = checkMain(library, files, runs);
    library.main.source = runs?.source ?? sources.first;
    if (candidates.length === 0) return mainDraft(library.main, body);
    const chosen = defaultRunnable(candidates, wanted);
    const draft = draftOf(library, chosen ?? candidates[0]);
    return draft && { ...draft, hasOtherRoutines: chosen === undefined && candidates.length > 1 };
  }

  return { expression, block: (wanted, entry) => (entry === undefined ? unnamed(wanted) : named(entry)) };
}
