/**
 * The names of a BASIC program (ECMA-55 sections 7, 10 and 18). Every one is global but a DEF's parameter.
 */
import type { Type } from '@formula77/operations';
import type { Name, Range } from '@formula77/syntax';
import * as messages from '../messages/index.js';
import { constant } from '../nodes.js';
import { Context } from '../session.js';
import type { Dimension, StatementFunction, Variable } from '../tree.js';

export class Scope extends Context {
  /** The type of every number. */
  readonly numeric: Type = this.session.promoted('real');
  /** Simple variables and arrays, since no letter may name both. */
  readonly variables = new Map<string, Variable>();
  readonly definitions = new Map<string, StatementFunction>();
  /** Names whose error has been reported, or that a statement which could not be read may have defined. */
  readonly doubtful = new Set<string>();
  /** That of the DEF being checked. */
  parameter: Variable | undefined;
  base = 0;
  /** OPTION BASE comes once, before any array. */
  isBaseSettled = false;

  newVariable(name: string, dimensions: readonly Dimension[] = []): Variable {
    return { name, type: name.endsWith('$') ? 'character' : this.numeric, typedBy: 'dialect', dimensions };
  }

  define(node: Name, dimensions?: readonly Dimension[]): Variable {
    const variable = this.newVariable(node.name, dimensions);
    const option = this.session.typeOption(node.name);
    if (option !== undefined && this.session.promoted(option) !== variable.type) {
      this.report(node, messages.typedOtherwiseByOption(node.name, variable.type, option));
    }
    this.variables.set(node.name, variable);
    return variable;
  }

  dimension(at: Range, upper: number): Dimension {
    this.isBaseSettled = true;
    return { lower: constant(at, 'integer', this.base), upper: constant(at, 'integer', upper) };
  }
}
