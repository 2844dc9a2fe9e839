/** Prints the statements that hold no others. */
import type { Dialect } from '../options.js';
import type * as tree from '../tree.js';
import { controlText, printExpression } from './expression.js';
import {
  attribute,
  dataSet,
  entity,
  implicitRule,
  list,
  names,
  typeSpecifier,
  typeStatement,
} from './specification.js';

export type SimpleStatement = Exclude<
  tree.Statement,
  | tree.IfStatement
  | tree.Construct
  | tree.TypeDefinition
  | tree.Enumeration
  | tree.InterfaceBlock
  | tree.LabelStatement
>;

function labels(all: readonly tree.Label[]): string {
  return all.map(({ value }) => value).join(', ');
}

export function dummies(parameters: readonly (tree.Name | '*')[]): string {
  return `(${parameters.map((each) => (each === '*' ? each : each.name)).join(', ')})`;
}

/** Leaves out the words that are absent or empty. */
export function words(...all: (string | false | undefined)[]): string {
  return all.filter((word) => word).join(' ');
}

export function forallHeader({ controls, mask }: tree.ForallHeader, dialect: Dialect): string {
  const parts = controls.map((control) => controlText(control, ':', dialect));
  return `(${[...parts, ...(mask ? [printExpression(mask, dialect)] : [])].join(', ')})`;
}

export function simpleStatement(statement: SimpleStatement, dialect: Dialect): string {
  return action(statement, dialect) ?? specification(statement, dialect);
}

/** The text of a statement that a logical IF may run. */
export function action(statement: tree.Statement, dialect: Dialect): string | undefined {
  const text = (expression: tree.Expression): string => printExpression(expression, dialect);
  switch (statement.kind) {
    case 'assignment':
      return `${dialect === 'basic' ? 'LET ' : ''}${text(statement.target)} = ${text(statement.value)}`;
    case 'continue':
    case 'return':
      return words(statement.kind.toUpperCase(), statement.alternate && text(statement.alternate));
    case 'go-to':
      return `GO TO ${statement.target.value}`;
    case 'computed-go-to':
      return `GO TO (${labels(statement.targets)}), ${text(statement.index)}`;
    case 'assigned-go-to':
      return words('GO TO', statement.variable.name, statement.targets && `(${labels(statement.targets)})`);
    case 'assign':
      return `ASSIGN ${statement.label.value} TO ${statement.variable.name}`;
    case 'arithmetic-if':
      return `IF (${text(statement.value)}) ${labels(statement.targets)}`;
    case 'exit':
    case 'cycle':
      return words(statement.kind.toUpperCase(), statement.construct?.name);
    case 'call':
      return call(statement, dialect);
    case 'stop':
    case 'error-stop':
      return words(statement.kind === 'stop' ? 'STOP' : 'ERROR STOP', statement.code && text(statement.code));
    case 'write':
      return words(
        `WRITE (${statement.unit === '*' ? '*' : text(statement.unit)}, *)`,
        list(statement.items, printExpression, dialect),
      );
    default:
      return undefined;
  }
}

function call({ callee, args, keywords = [] }: tree.CallStatement, dialect: Dialect): string {
  const all = [
    ...args.map((each) =>
      each.kind === 'alternate-return' ? `*${each.target.value}` : printExpression(each, dialect),
    ),
    ...keywords.map(({ name, value }) => `${name.name}=${printExpression(value, dialect)}`),
  ];
  return all.length > 0 ? `CALL ${callee.name}(${all.join(', ')})` : `CALL ${callee.name}`;
}

export function definitions(all: readonly tree.Definition[], sign: string, dialect: Dialect): string {
  return all.map(({ name, value }) => `${name.name} ${sign} ${printExpression(value, dialect)}`).join(', ');
}

function specification(statement: SimpleStatement, dialect: Dialect): string {
  switch (statement.kind) {
    case 'type':
      return typeStatement(statement, dialect);
    case 'dimension':
      return `${dialect === 'basic' ? 'DIM' : 'DIMENSION'} ${list(statement.entities, entity, dialect)}`;
    case 'implicit':
      return `IMPLICIT ${list(statement.rules, implicitRule, dialect)}`;
    case 'implicit-none':
      return 'IMPLICIT NONE';
    case 'parameter':
      return `PARAMETER (${definitions(statement.definitions, '=', dialect)})`;
    case 'data':
      return `DATA ${list(statement.sets, dataSet, dialect)}`;
    case 'external':
    case 'intrinsic':
      return `${statement.kind.toUpperCase()} ${names(statement.names)}`;
    case 'intent':
      return `INTENT(${statement.intent}) ${names(statement.names)}`;
    case 'attribute':
      return `${statement.name} ${list(statement.entities, entity, dialect)}`;
    case 'common':
      return `COMMON ${list(statement.groups, commonGroup, dialect)}`;
    case 'equivalence':
      return `EQUIVALENCE ${list(statement.sets, (set) => `(${list(set, printExpression, dialect)})`, dialect)}`;
    case 'save':
      return words(
        'SAVE',
        [
          ...statement.names.map(({ name }) => name),
          ...statement.commons.map(({ name }) => `/${name}/`),
        ].join(', '),
      );
    case 'entry':
      return words(
        `ENTRY ${statement.name.name}${dummies(statement.parameters)}`,
        statement.result && `RESULT(${statement.result.name})`,
      );
    case 'use':
      return use(statement);
    case 'access':
      return words(statement.access, names(statement.names));
    case 'procedure':
      return procedure(statement, dialect);
    case 'def':
      return `DEF ${statement.name.name}${statement.parameter ? `(${statement.parameter.name})` : ''} = ${printExpression(statement.body, dialect)}`;
    case 'option-base':
      return `OPTION BASE ${statement.base}`;
    default:
      return '?';
  }
}

function commonGroup({ name, entities }: tree.CommonGroup, dialect: Dialect): string {
  return `/${name?.name ?? ''}/ ${list(entities, entity, dialect)}`;
}

function use({ module, isOnly, names: used }: tree.UseStatement): string {
  const listed = used.map(({ local, name }) =>
    isOnly && local.name === name.name ? name.name : `${local.name} => ${name.name}`,
  );
  const rest = words(isOnly && 'ONLY:', listed.join(', '));
  return rest === '' ? `USE ${module.name}` : `USE ${module.name}, ${rest}`;
}

function procedure(
  { model, type, attributes, names: declared }: tree.ProcedureDeclaration,
  dialect: Dialect,
): string {
  const head = `PROCEDURE(${type ? typeSpecifier(type, dialect) : (model?.name ?? '')})`;
  return `${[head, ...attributes.map((one) => attribute(one, dialect))].join(', ')} :: ${names(declared)}`;
}
