/** The names of one program unit or construct: what its statements say of each, and what each has become. */
import type { Type } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { unsupported } from '../messages/index.js';
import { Context, type Finding } from '../session.js';
import type { Dimension, Initializer, Variable } from '../tree.js';
import type { Declaration, DeclaredType, Entity, Generic, RoutineUnit } from './entities.js';
import type { Dummy } from './units/instance.js';
import type { Library } from './units/library.js';

/** `main` is the `declarations` with the statements outside any routine. BLOCK and ASSOCIATE are constructs. */
export type ScopeKind = 'main' | 'program' | 'routine' | 'module' | 'block-data' | 'construct';

/** The scope to which a name belongs, and what it is called there. */
export interface Home {
  readonly scope: Scope;
  readonly name: string;
}

/** A part of the syntax tree, with the text that holds it. */
export interface Placed<Node> {
  readonly node: Node;
  readonly source: syntax.Source;
}

/** What USE statements bring in. */
export interface Imports {
  /** The names after ONLY, and the renames. */
  readonly listed: Map<string, readonly Home[]>;
  /** The modules that are used without ONLY, each with its names that are renamed. */
  readonly opened: Map<Scope, Set<string>>;
  /** A cache of the searches of both. */
  readonly found: Map<string, readonly Home[]>;
}

export class Scope extends Context {
  readonly declarations = new Map<string, Declaration>();
  /** A name's first use settles what it is. */
  readonly entities = new Map<string, Entity>();
  /** The settled names that are only called here, and so are not this scope's to offer. */
  readonly called = new Set<string>();
  /** Its own variables, by the name that declares them. */
  readonly variables = new Map<string, Variable[]>();
  /** The type that IMPLICIT gives each letter. An entry without one stands for an error. */
  readonly implicit = new Map<string, DeclaredType | undefined>();
  isImplicitNone = false;
  /** The names in statements that could not be read, which may have declared them. */
  readonly doubtful = new Set<string>();
  /** The dummy arguments of a statement function, or the variables of implied DOs, which hide other names. */
  locals: ReadonlyMap<string, Entity> | undefined;
  /** Until the specification statements are done, no function of the user's can be called. */
  isSpecifying = true;
  /** Except in the bounds of a dummy or automatic array. */
  isInVaryingBound = false;
  isInCharacterAssignment = false;
  /** Set while what a WHERE controls is checked. */
  isMasked = false;
  /** How many copies unrolling is making of what is being checked. */
  copies = 1;
  /** Array bounds that wait for the names in them to be declared. */
  deferred: (() => void)[] = [];

  // Routines.
  unit: RoutineUnit | undefined;
  /** Whether this is the routine that a block runs. */
  isEntry = false;
  /** Those of every ENTRY too, as with `results`. */
  readonly dummies = new Set<string>();
  readonly results = new Set<string>();
  /** The dummy arguments of the routine or ENTRY that is being checked. */
  signature: readonly Dummy[] = [];
  contained: ReadonlyMap<string, RoutineUnit> | undefined;
  generics: Map<string, Generic> | undefined;

  // Names from elsewhere.
  imports: Imports | undefined;
  /** An absent module, from which any name that nothing declares may come. */
  absence: Finding | undefined;
  /** The main scope, where this routine sees its named constants. */
  outside: Scope | undefined;
  /** The main scope again, where this routine sees its types and statement functions too. */
  defaults: Scope | undefined;

  // Modules.
  /** What PUBLIC and PRIVATE say of each name. The default is under the empty name. */
  access: Map<string, syntax.Access> | undefined;
  /** The parser's errors that no declaration has answered for yet. */
  problems: readonly syntax.Diagnostic[] = [];
  /** Each name's starting values, which are worth a warning only once the name is used. */
  initializers: Map<string, Initializer[]> | undefined;

  // Storage.
  /** The members of each COMMON block, in order. */
  commons: Map<string, Placed<syntax.Name>[]> | undefined;
  readonly equivalences: Placed<readonly syntax.Reference[]>[] = [];
  savesAll = false;

  /** This scope, or for a construct the program unit around it. */
  readonly owner: Scope;

  constructor(
    readonly library: Library,
    source: syntax.Source,
    readonly kind: ScopeKind,
    readonly tree?: syntax.ProgramUnit | syntax.Construct,
    /** The scope around it, whose names it sees. */
    readonly host?: Scope,
  ) {
    super(library.session, source);
    this.owner = kind === 'construct' && host ? host.owner : this;
    this.absence = host?.absence;
  }

  /** Whether the name is this scope's own, and so hides the same name outside it. */
  owns(name: string): boolean {
    if (this.declarations.has(name) || this.dummies.has(name) || this.results.has(name)) return true;
    return this.settled(name) !== undefined && !this.called.has(name);
  }

  settled(name: string): Entity | undefined {
    return this.generics?.get(name) ?? this.contained?.get(name) ?? this.entities.get(name);
  }

  settle<Settled extends Entity>(name: string, entity: Settled): Settled {
    this.entities.set(name, entity);
    return entity;
  }

  /** Makes every use of a name the error `reason`. */
  condemn(name: string, reason: Finding): void {
    this.declare(name).hasFailed = true;
    this.settle(name, { kind: 'unknown', reason });
  }

  declare(name: string): Declaration {
    let declaration = this.declarations.get(name);
    if (declaration === undefined) {
      declaration = {};
      this.declarations.set(name, declaration);
      this.session.mention(name);
    }
    return declaration;
  }

  declarationOf(name: string): Declaration | undefined {
    return this.declarations.get(name) ?? this.defaults?.declarations.get(name);
  }

  /** Checks the bounds that have been waiting, in the order of the text. */
  resolveDeferred(): void {
    const { deferred } = this;
    this.deferred = [];
    for (const action of deferred) action();
  }

  /** Runs `action` with some names hidden. */
  withLocals<Result>(locals: ReadonlyMap<string, Entity>, action: () => Result): Result {
    const outer = this.locals;
    this.locals = locals;
    const result = action();
    this.locals = outer;
    return result;
  }

  /** A variable that the text does not name. An array needs a `declare` statement. */
  temporary(name: string, type: Type, dimensions: readonly Dimension[] = [], length?: number): Variable {
    return { name, type, typedBy: 'declaration', length, dimensions, isHidden: true };
  }

  /** Reports something that we cannot run, by its name and line. */
  refuse(at: syntax.Range, what: string, help: string): void {
    this.report(at, unsupported(what, this.lineOf(at), help));
  }

  lineOf({ start }: syntax.Range): number {
    return this.source.span(start, start).line;
  }
}
