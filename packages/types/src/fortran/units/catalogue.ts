/** The program units of all the files, by name. Nothing here is checked, so every check of them can share it. */
import type * as syntax from '@formula77/syntax/internal';
import type { ParsedFile } from '@formula77/syntax/internal';
import { baseName, namesInData, type RoutineUnit, unitsOf } from '../entities.js';

export interface Filed<Tree> {
  readonly tree: Tree;
  readonly file: ParsedFile;
}

/** Something that a block can run. */
export type Runnable =
  | {
      readonly kind: 'program';
      readonly name: string;
      readonly file: ParsedFile;
      readonly tree: syntax.MainProgram;
    }
  | (RoutineUnit & { readonly module?: Filed<syntax.Module> });

export type Starter = Filed<syntax.BlockData | syntax.Routine>;

function add<Item>(index: Map<string, Item[]>, name: string, item: Item): void {
  const items = index.get(name) ?? [];
  items.push(item);
  index.set(name, items);
}

/** The names to which a unit gives starting values, with those that it equivalences to them. */
function startedNames({ body }: Starter['tree']): Set<string> {
  const started = new Set<string>();
  for (const statement of body) {
    const sets = statement.kind === 'data' ? statement.sets : [];
    for (const name of namesInData(sets.flatMap(({ targets }) => targets))) started.add(name);
    const entities = statement.kind === 'type' ? statement.entities : [];
    for (const { name, initial, values } of entities) if (initial ?? values) started.add(name.name);
  }
  for (const set of body.flatMap((statement) => (statement.kind === 'equivalence' ? statement.sets : []))) {
    const names = set.map((reference) => baseName(reference).name);
    if (names.some((name) => started.has(name))) for (const name of names) started.add(name);
  }
  return started;
}

/** The COMMON blocks to which a unit may give starting values. gfortran lets any routine do so. */
function commonsStartedBy(tree: Starter['tree']): Set<string> {
  const groups = tree.body.flatMap((statement) => (statement.kind === 'common' ? statement.groups : []));
  if (groups.length === 0) return new Set();
  const started = startedNames(tree);
  const isStarted = ({ entities }: syntax.CommonGroup): boolean =>
    tree.kind === 'block-data' || entities.some(({ name }) => started.has(name.name));
  return new Set(groups.filter(isStarted).map(({ name }) => name?.name ?? ''));
}

export class Catalogue {
  /** In the order of the text, those in `declarations` first. */
  readonly runnables: Runnable[] = [];
  /** The routines outside modules. */
  readonly routines = new Map<string, RoutineUnit[]>();
  readonly modules = new Map<string, Filed<syntax.Module>[]>();
  /** The units that give starting values to each COMMON block. */
  readonly starters = new Map<string, Starter[]>();
  /** A cache of whether a routine is to be replaced by the built-in one of its name. */
  readonly isReplaced = new Map<RoutineUnit, boolean>();

  constructor(readonly files: readonly ParsedFile[]) {
    for (const file of files) for (const tree of file.units) this.#add(tree, file);
  }

  #add(tree: syntax.ProgramUnit, file: ParsedFile): void {
    if (tree.kind === 'program') {
      this.runnables.push({ kind: 'program', name: tree.name.name, file, tree });
    } else if (tree.kind === 'module') {
      const module = { tree, file };
      add(this.modules, tree.name.name, module);
      for (const unit of (tree.contains ?? []).flatMap((each) => unitsOf(each, file)))
        this.runnables.push({ ...unit, module });
    } else {
      for (const common of commonsStartedBy(tree)) add(this.starters, common, { tree, file });
      if (tree.kind === 'block-data') return;
      for (const unit of unitsOf(tree, file)) {
        add(this.routines, unit.name, unit);
        this.runnables.push(unit);
      }
    }
  }
}

export const moduleOf = (runnable: Runnable): string | undefined =>
  runnable.kind === 'routine' ? runnable.module?.tree.name.name : undefined;

/** The place of its name. */
export const nameOf = (runnable: Runnable): syntax.Name =>
  (runnable.kind === 'routine' && runnable.entry?.name) || runnable.tree.name;
