/** Chooses the routine that a block runs, and finds the procedures that it is passed. */
import type * as syntax from '@formula77/syntax/internal';
import { NOWHERE } from '../../draft.js';
import * as messages from '../../messages/index.js';
import type { ListedRoutine } from '../../options.js';
import { headingOf, type RoutineUnit } from '../entities.js';
import { externalNamed } from '../procedures.js';
import { type Catalogue, moduleOf, nameOf, type Runnable } from './catalogue.js';
import type { Instance, Passed } from './instance.js';
import type { Library } from './library.js';

const qualified = (runnable: Runnable): string => `${moduleOf(runnable)}.${runnable.name}`;

export const isInSource = ({ file }: Runnable): boolean => file.source.name === 'source';

export function listRoutines({ runnables }: Catalogue): ListedRoutine[] {
  const counts = new Map<string, number>();
  for (const { name } of runnables) counts.set(name, (counts.get(name) ?? 0) + 1);
  return runnables.filter(isInSource).map((runnable) => {
    const module = moduleOf(runnable);
    const { start, end } = nameOf(runnable);
    const name = module && counts.get(runnable.name) !== 1 ? qualified(runnable) : runnable.name;
    return {
      name,
      kind: runnable.tree.kind,
      ...(module && { module }),
      span: runnable.file.source.span(start, end),
    };
  });
}

/** What the option `entry` names. A routine outside any module is the first choice. */
export function runnableNamed({ catalogue, main, sources }: Library, name: string): Runnable | undefined {
  const named = catalogue.runnables.filter((each) => each.name === name || qualified(each) === name);
  const external = named.filter((each) => moduleOf(each) === undefined);
  const [chosen, rival] = external.length > 0 ? external : named;
  if (chosen === undefined && sources.failures.length > 0) {
    for (const failure of sources.failures) main.session.commit(failure);
  } else if (chosen === undefined) {
    main.report(
      NOWHERE,
      messages.unknownEntry(
        name,
        catalogue.runnables.map((each) => each.name),
      ),
    );
  } else if (rival !== undefined && external.length === 0) {
    main.report(NOWHERE, messages.ambiguousEntry(name, named.map(qualified)));
  } else if (rival !== undefined) {
    main.session.report(rival.file.source, nameOf(rival), messages.definedTwice(rival.tree.kind, name));
  }
  return chosen;
}

/** The names that a statement declares to be procedures. */
function proceduresIn(statement: syntax.Statement): readonly syntax.Name[] {
  if (statement.kind === 'external' || statement.kind === 'procedure') return statement.names;
  if (statement.kind === 'interface') return statement.bodies.map(({ name }) => name);
  const hasAttribute =
    statement.kind === 'type' && statement.attributes.some(({ name }) => name === 'EXTERNAL');
  return hasAttribute ? statement.entities.map(({ name }) => name) : [];
}

function declaresArray(statement: syntax.Statement, name: string): boolean {
  if (!('entities' in statement)) return false;
  const areAllArrays =
    statement.kind === 'type' && statement.attributes.some((each) => each.name === 'DIMENSION');
  return statement.entities.some(
    (entity) => entity.name.name === name && (areAllArrays || entity.dimensions),
  );
}

/** Whether a name stands after CALL or before parentheses, anywhere in a routine. The tree is plain data. */
function isApplied(tree: syntax.Routine, name: string): boolean {
  const pending: object[] = [tree.body];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if ('callee' in node && (node.callee as syntax.Name).name === name) return true;
    for (const part of Object.values(node)) if (typeof part === 'object') pending.push(part);
  }
  return false;
}

/** A dummy argument needs no EXTERNAL to be a procedure: it is enough that it is called (18.2.11). */
function isProcedureIn(tree: syntax.Routine, name: string): boolean {
  if (tree.body.flatMap(proceduresIn).some((each) => each.name === name)) return true;
  return !tree.body.some((statement) => declaresArray(statement, name)) && isApplied(tree, name);
}

/** A dummy procedure of the entry is the procedure of the same name. */
export function entryInstance(library: Library, runnable: Runnable & RoutineUnit): Instance | undefined {
  const { session, main } = library;
  const module = moduleOf(runnable);
  const inModule =
    module === undefined ? undefined : library.modules.named(module)?.contained?.get(runnable.name);
  const unit = inModule ?? runnable;
  const { parameters } = headingOf(unit);
  const passed = parameters.map((dummy): Passed => {
    if (dummy === '*') return undefined;
    const isRoutine = library.catalogue.routines.has(dummy.name) && isProcedureIn(unit.tree, dummy.name);
    return isRoutine ? externalNamed(main, dummy.name) : session.external(dummy.name);
  });
  if (module === undefined) externalNamed(main, unit.name);
  const instance = library.instanceOf(unit, passed, true);
  if (instance === undefined) return undefined;
  library.reach(instance);
  if (instance.obstacle) session.tell(instance.obstacle);
  for (const [position, { name, takes, isOptional }] of instance.dummies.entries()) {
    if (takes !== 'procedure' || passed[position] !== undefined || isOptional) continue;
    if (instance.scope.declarations.get(name)?.hasFailed) continue;
    instance.scope.report(parameters[position] as syntax.Name, messages.entryNeedsProcedure(name));
  }
  return instance;
}
