/** Random expressions, blocks and FUNCTIONs, each with the declarations and functions that it uses. */
import type { Type } from 'formula77';
import { type Constants, randomLiteral } from './constants.js';
import { type Callable, Expressions, type Language, type Scope } from './expressions.js';
import type { Random } from './random.js';
import { Statements } from './statements.js';
import { declaration, elementNames, operands, typeName, type Variable } from './variables.js';

/** Statements, with placeholders for their constants. */
type Lines = readonly string[];

export interface Subprogram extends Callable {
  readonly header: string;
  /** All between the header and END. */
  readonly body: Lines;
}

export type Case = {
  /** Ends the names that must differ from those of other cases. */
  readonly id: number;
  /** Type and PARAMETER statements for the named constants. */
  readonly parameters: Lines;
  /** Other declarations, DATA and statement functions. */
  readonly specifications: Lines;
  readonly subprograms: readonly Subprogram[];
} & (
  | { readonly kind: 'expression'; readonly type: Type; readonly text: string }
  | { readonly kind: 'block'; readonly statements: Lines }
  | { readonly kind: 'function'; readonly main: Subprogram }
);

const NOTHING: Scope = { variables: [], functions: [], parameters: [], allowsSubstrings: true };

export class Cases {
  readonly #random: Random;
  readonly #expressions: Expressions;
  readonly #statements: Statements;
  /** Those that the dialect has. */
  readonly operands: readonly Variable[];
  #id = 0;

  constructor(random: Random, constants: Constants, language: Language) {
    this.#random = random;
    this.#expressions = new Expressions(random, constants, language);
    this.#statements = new Statements(random, this.#expressions);
    this.operands = operands.filter(({ type }) => this.#expressions.types.includes(type));
  }

  next(): Case {
    const random = this.#random;
    const id = ++this.#id;
    const kind = random.pick(['expression', 'expression', 'expression', 'block', 'function'] as const);
    const subprograms: Subprogram[] = [];
    for (let count = random.pick([0, 0, 1, 2]); count > 0; count--) {
      subprograms.push(this.#subprogram(`F${count}N${id}`, this.#dummies('A', true), subprograms, false));
    }
    if (kind === 'function') {
      const dummies = this.operands.filter(() => random.chance(0.3));
      const main = this.#subprogram(`MAIN${id}`, dummies, subprograms, false);
      return { kind, id, parameters: [], specifications: [], subprograms, main };
    }

    const { scope, ...unit } = this.#declarations(id, subprograms);
    if (kind === 'expression') {
      const type = random.pick(this.#expressions.types);
      return {
        kind,
        id,
        ...unit,
        subprograms,
        type,
        text: this.#expressions.of(type, scope, random.integer(1, 4)),
      };
    }
    const definer = this.#subprogram(
      `GN${id}`,
      [this.#scalar('A1', this.#expressions.numericTypes)],
      [],
      true,
    );
    const statements = this.#statements.run(
      { scope, targets: this.operands, definers: [definer], mayReturn: false },
      6,
    );
    const specifications = [declaration(definer.result), ...unit.specifications];
    return { kind, id, ...unit, specifications, subprograms: [...subprograms, definer], statements };
  }

  #scalar(name: string, types = this.#expressions.types): Variable {
    const type = this.#random.pick(types);
    return type === 'character' ? { name, type, length: this.#random.pick([1, 4, 7]) } : { name, type };
  }

  #dummies(prefix: string, withArrays: boolean): Variable[] {
    return this.#random.several(0, 3, (index) => {
      const name = `${prefix}${index}`;
      return withArrays && this.#random.chance(0.3)
        ? { ...this.#random.pick(this.operands), name }
        : this.#scalar(name);
    });
  }

  /** Named constants, a table in DATA, and statement functions. */
  #declarations(
    id: number,
    subprograms: readonly Subprogram[],
  ): Pick<Case, 'parameters' | 'specifications'> & { scope: Scope } {
    const random = this.#random;
    const named = random.several(0, 2, (index) => this.#scalar(`P${index}N${id}`));
    const parameters = named.flatMap((one) => [
      declaration(one),
      `PARAMETER (${one.name} = ${this.#constantExpression(one.type)})`,
    ]);
    const tables = random.several(0, 1, (): Variable => ({ ...this.#scalar('TABLE'), bounds: [[0, 2]] }));
    const data = tables.map((table) => `DATA ${this.#data(table)}`);

    const variables = [...this.operands, ...tables];
    const functions: Callable[] = [...subprograms];
    const typed = [...tables, ...subprograms.map(({ result }) => result)];
    const definitions = random.several(0, 2, (index) => {
      const result = this.#scalar(`SF${index}`);
      const dummies = this.#dummies(`B${index}`, false);
      // Through a function, a character value could read what it is assigned to.
      const free = variables.filter(({ type }) => type !== 'character' && random.chance(0.2));
      const inner = {
        variables: [...dummies, ...free],
        functions,
        parameters: named,
        allowsSubstrings: false,
      };
      const definition = this.#statements.assignment(
        result,
        inner,
        `${result.name}(${dummies.map(({ name }) => name)})`,
      );
      typed.push(result, ...dummies);
      functions.push({ result, dummies });
      return definition;
    });
    const specifications = [...typed.map(declaration), ...data, ...definitions];
    return { parameters, specifications, scope: { ...NOTHING, variables, functions, parameters: named } };
  }

  /** Only operations that gfortran's folder rounds as its code does. */
  #constantExpression(type: Type): string {
    const literal = (): string => randomLiteral(this.#random, type, false).text;
    if (type === 'character') return `${literal()}//${literal()}`;
    if (type === 'logical') return `${literal()}.NEQV.${literal()}`;
    return type.endsWith('complex')
      ? `${literal()}-${literal()}`
      : `${literal()}*${literal()}/7-${literal()}`;
  }

  #data(table: Variable): string {
    const isSigned = ['integer', 'real', 'double'].includes(table.type);
    const value = (): string =>
      (isSigned && this.#random.chance(0.3) ? '-' : '') + randomLiteral(this.#random, table.type, false).text;
    const targets = this.#random.pick([
      table.name,
      elementNames(table).reverse().join(','),
      `(${table.name}(N),N=2,0,-1)`,
    ]);
    return `${targets} /${value()}, 2*${value()}/`;
  }

  /** Defines its locals and result first, so that no row reads what is undefined. */
  #subprogram(
    name: string,
    dummies: readonly Variable[],
    functions: readonly Subprogram[],
    definesDummy: boolean,
  ): Subprogram {
    const result = this.#scalar(name, definesDummy ? this.#expressions.numericTypes : undefined);
    const own = [...this.#random.several(0, 2, (index) => this.#scalar(`T${index}`)), result];
    const declared = [...dummies, ...own.slice(0, -1), ...functions.map((callee) => callee.result)];
    const first = own.map((target, index) =>
      this.#statements.assignment(target, {
        ...NOTHING,
        variables: [...dummies, ...own.slice(0, index)],
        functions,
      }),
    );
    const scope = { ...NOTHING, variables: [...dummies, ...own], functions };
    const targets = definesDummy ? [...own, ...dummies] : own;
    const rest = this.#statements.run({ scope, targets, definers: [], mayReturn: true }, 3, 1);
    const header = `${typeName(result)} FUNCTION ${name}(${dummies.map((dummy) => dummy.name)})`;
    return { result, dummies, header, body: [...declared.map(declaration), ...first, ...rest] };
  }
}
