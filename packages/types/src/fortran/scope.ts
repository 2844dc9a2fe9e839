/** The names of one Fortran program unit: what its statements say of each, and what each has become. */
import type { Type, Value } from '@formula77/operations';
import type { FunctionSubprogram, Source } from '@formula77/syntax';
import type { NamedIntrinsic } from '../intrinsics/table.js';
import { Context } from '../session.js';
import type { Dimension, ExternalFunction, StatementFunction, Variable } from '../tree.js';
import type { Library } from './library.js';

export interface DeclaredType {
  readonly type: Type;
  /** Absent for `*(*)`, and for every type but CHARACTER. */
  readonly length?: number;
}

/** What the specification statements say of a name. */
export interface Declaration {
  typed?: DeclaredType;
  dimensions?: readonly Dimension[];
  procedure?: 'external' | 'intrinsic';
  fixedBy?: Variable['fixedBy'];
  /** An error in it has been reported. */
  hasFailed?: true;
}

/** A FUNCTION subprogram, not yet checked. */
export interface FunctionUnit {
  readonly kind: 'function';
  readonly name: string;
  readonly tree: FunctionSubprogram;
  readonly source: Source;
}

export interface NamedConstant extends DeclaredType {
  readonly kind: 'constant';
  readonly value: Value;
}

/** A name whose error has been reported. Its uses raise no more. */
export const UNKNOWN = { kind: 'unknown' } as const;

export type Procedure = NamedIntrinsic | StatementFunction | ExternalFunction | FunctionUnit;

export type Entity =
  { readonly kind: 'variable'; readonly variable: Variable } | NamedConstant | Procedure | typeof UNKNOWN;

export function isProcedure(entity: Entity): entity is Procedure {
  return entity.kind !== 'variable' && entity.kind !== 'constant' && entity.kind !== 'unknown';
}

export class Scope extends Context {
  readonly declarations = new Map<string, Declaration>();
  /** A name's first use settles what it is. */
  readonly entities = new Map<string, Entity>();
  /** The type that IMPLICIT gives each letter. An entry without one stands for an error. */
  readonly implicit = new Map<string, DeclaredType | undefined>();
  isImplicitNone = false;
  /** The names in statements that could not be read, which may have declared them. */
  readonly doubtful = new Set<string>();
  /** The dummy arguments of a statement function, or the variables of implied DOs, which hide other names. */
  locals: ReadonlyMap<string, Entity> | undefined;
  /** Until the specification statements are done, no function of the user's can be called. */
  isSpecifying = true;
  isInCharacterAssignment = false;

  /** Absent outside a FUNCTION. */
  unit: FunctionUnit | undefined;
  readonly dummies = new Set<string>();
  /** The unit outside every FUNCTION, where this one sees its named constants. */
  host: Scope | undefined;
  /** The host again, where this FUNCTION sees its types and statement functions too. */
  defaults: Scope | undefined;
  /** Nothing calls this FUNCTION, so any dummy argument may stand for a function. */
  isUncalled = false;

  constructor(
    readonly library: Library,
    source: Source,
  ) {
    super(library.session, source);
  }

  /** The variable that holds a FUNCTION's result. */
  get resultName(): string | undefined {
    return this.unit?.tree.result?.name ?? this.unit?.name;
  }

  settled(name: string): Entity | undefined {
    return this.locals?.get(name) ?? this.entities.get(name);
  }

  settle<Settled extends Entity>(name: string, entity: Settled): Settled {
    this.entities.set(name, entity);
    return entity;
  }

  declare(name: string): Declaration {
    let declaration = this.declarations.get(name);
    if (declaration === undefined) {
      declaration = {};
      this.declarations.set(name, declaration);
    }
    return declaration;
  }

  declarationOf(name: string): Declaration | undefined {
    return this.declarations.get(name) ?? this.defaults?.declarations.get(name);
  }

  /** Runs `action` with some names hidden. */
  withLocals<Result>(locals: ReadonlyMap<string, Entity>, action: () => Result): Result {
    const outer = this.locals;
    this.locals = locals;
    const result = action();
    this.locals = outer;
    return result;
  }
}
