/** Array constructors, with their implied DOs. */
import type { Value } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { foldedValue } from '../../fold.js';
import * as messages from '../../messages/index.js';
import {
  assignment,
  compound,
  declaredLength,
  failed,
  hasFailed,
  operation,
  variableAt,
} from '../../nodes.js';
import type { Expression, Statement, VariableReference } from '../../tree.js';
import { newStructure, type Structure, structureAt } from '../derived/structures.js';
import { describedType } from '../derived/types.js';
import type { DeclaredType, Entity } from '../entities.js';
import { checkExpression, checkOperand } from '../expressions/expressions.js';
import { assignable, quantityOf, requireInteger } from '../expressions/requirements.js';
import { specifiedType } from '../expressions/specifiers.js';
import { holdsFailure, isAggregate, isStructure, type Quantity, rankOf } from '../operands.js';
import type { Scope } from '../scope.js';
import { assign } from './assignment.js';
import {
  comparison,
  integer,
  knownInteger,
  minus,
  nth,
  plus,
  quotient,
  remainder,
  times,
  tripCount,
} from './integers.js';
import { asArray, newArray, wholeValue } from './sections.js';
import { Setup } from './setup.js';
import {
  type ArrayValue,
  arrayValue,
  atOffset,
  bounded,
  type Extent,
  fixedExtent,
  flattened,
  type Indices,
  indicesAt,
  knownCounts,
  knownSize,
  type Shape,
  shapeOf,
} from './values.js';

/** An implied DO or an array with more values than this stays a loop, except in a declaration. */
const MOST_LISTED = 64;

/** An implied DO that stays a loop. Its bounds are evaluated by `setup`. */
interface Loop {
  readonly kind: 'loop';
  readonly setup: readonly Statement[];
  readonly variable: VariableReference;
  readonly from: Expression;
  readonly step: Expression;
  readonly count: Expression;
  readonly items: readonly Item[];
}

type Conversion = (value: Expression) => Expression;

type Item = Expression | ArrayValue | Structure | Loop;

class ItemChecker {
  /** The first value, whose type all must have unless the constructor names one. */
  first: Quantity | undefined;
  hasFailed = false;

  constructor(
    private readonly scope: Scope,
    private readonly typed: DeclaredType | undefined,
  ) {}

  check(nodes: readonly syntax.Expression[], items: Item[] = []): Item[] {
    for (const node of nodes) {
      if (node.kind === 'implied-list') this.#impliedDo(node, items);
      else this.#value(quantityOf(this.scope, checkOperand(this.scope, node), this.typed?.type), items);
    }
    return items;
  }

  #isListed(count: number | undefined): count is number {
    return count !== undefined && (count * this.scope.copies <= MOST_LISTED || this.scope.isSpecifying);
  }

  #value(value: Quantity, items: Item[]): void {
    const { scope } = this;
    this.hasFailed ||= holdsFailure(value);
    if (this.hasFailed) return;
    this.first ??= value;
    const [wanted, given] = [describedType(this.typed ?? this.first), describedType(value)];
    const isConverted = this.typed !== undefined && !this.typed.derived && !isStructure(value);
    if (wanted !== given && !isConverted) {
      scope.report(value, messages.mixedConstructor(wanted, given));
      this.hasFailed = true;
    } else if (isStructure(value) || !isAggregate(value)) items.push(value);
    else this.#array(asArray(scope, value), items);
  }

  #array(array: ArrayValue, items: Item[]): void {
    const { scope } = this;
    const size = array.setup.length === 0 ? knownSize(array.shape) : undefined;
    if (!this.#isListed(size)) items.push(array);
    else if (!scope.session.mayRepeat(scope.source, array, size)) this.hasFailed = true;
    else {
      const counts = knownCounts(array.shape) as number[];
      for (let offset = 0; offset < size; offset++) items.push(array.at(indicesAt(array, counts, offset)));
    }
  }

  #impliedDo(node: syntax.ImpliedList, items: Item[]): void {
    const { scope } = this;
    const setup = new Setup(scope, node);
    const bounds = [node.from, node.to, node.step].map((bound) =>
      bound
        ? requireInteger(scope, checkExpression(scope, bound), 'a bound of an implied DO')
        : integer(node, 1),
    );
    this.hasFailed ||= bounds.some(hasFailed);
    if (this.hasFailed) return;
    const [from, to, step] = bounds.map((bound) => setup.hold(bound));
    const count = setup.hold(tripCount(from, to, step));
    const checkWith = (entity: Entity, into?: Item[]): Item[] =>
      scope.withLocals(new Map(scope.locals).set(node.variable.name, entity), () =>
        this.check(node.items, into),
      );

    const turns = knownInteger(count);
    if (turns === 0 || !this.#isListed(turns)) {
      const variable = variableAt(node.variable, scope.temporary(node.variable.name, 'integer'));
      const inner = checkWith({ kind: 'variable', variable: variable.variable });
      if (turns !== 0 && inner.length > 0)
        items.push({ kind: 'loop', setup: setup.statements, variable, from, step, count, items: inner });
      return;
    }
    this.hasFailed ||= !scope.session.mayRepeat(scope.source, node, turns);
    const outer = scope.copies;
    scope.copies *= turns;
    for (let turn = 1; turn <= turns && !this.hasFailed; turn++) {
      const value = knownInteger(nth(from, step, integer(node, turn))) as number;
      checkWith({ kind: 'constant', type: 'integer', value }, items);
    }
    scope.copies = outer;
  }
}

const isScalar = (item: Item): item is Expression => item.kind !== 'loop' && item.kind !== 'aggregate';

const shapeOfItem = (item: Quantity): Shape =>
  item.kind !== 'aggregate' ? [] : isStructure(item) ? shapeOf(item) : item.shape;

/** How many values the items have. Absent where that changes from one turn of an implied DO to the next. */
function extentOf(at: syntax.Range, items: readonly Item[]): Extent | undefined {
  let [count, limit] = [integer(at, 0), integer(at, 0)];
  for (const item of items) {
    let extent: Extent;
    if (item.kind === 'loop') {
      const turn = extentOf(at, item.items)?.count;
      if (turn?.kind !== 'constant') return undefined;
      extent = { count: times(item.count, turn) };
    } else extent = flattened(at, shapeOfItem(item));
    [count, limit] = [plus(count, extent.count), plus(limit, bounded(extent))];
  }
  return { count, limit };
}

/** Runs the setups of the items, so that their sizes are known. */
function prepared(setup: Setup, items: readonly Item[]): Item[] {
  return items.map((item) => (isScalar(item) ? item : setup.prepare(item)));
}

/** Assigns the items to the elements that follow the one that `cursor` counts. */
function fill(setup: Setup, items: readonly Item[], cursor: VariableReference, place: Quantity): void {
  const { scope, at } = setup;
  const append = (into: Setup, value: Quantity): Statement[] => {
    into.add([assignment(at, cursor, plus(cursor, 1))]);
    assign(into, place, value);
    return into.statements;
  };
  for (const item of items) {
    if (item.kind === 'loop') {
      setup.forEach(
        [{ count: item.count }],
        ([index]) => {
          const turn = new Setup(scope, at, [
            assignment(at, item.variable, nth(item.from, item.step, index)),
          ]);
          fill(turn, prepared(turn, item.items), cursor, place);
          return turn.statements;
        },
        { staysLoop: true },
      );
    } else if (item.kind === 'aggregate' && rankOf(item) > 0) {
      const elementAt = (indices: Indices) =>
        isStructure(item) ? structureAt(item, indices) : item.at(indices);
      setup.forEach(shapeOfItem(item), (indices) => append(new Setup(scope, at), elementAt(indices)));
    } else append(setup, item);
  }
}

/** A table, whose elements at constant indices are still the literals of the text. */
function constantList(setup: Setup, like: Expression, items: readonly Expression[]): ArrayValue | undefined {
  const { scope, at } = setup;
  const length = declaredLength(like);
  const data = new Map<number, Value>();
  for (const item of items) {
    const value = foldedValue(item, scope);
    if (value === undefined || (typeof value === 'string' && value.length !== length)) return undefined;
    data.set(data.size, value);
  }
  const dimensions = [{ lower: integer(at, 1), upper: integer(at, items.length) }];
  const temporary = scope.temporary(messages.TEMPORARY_ARRAY, like.type, dimensions, length);
  const table = wholeValue(scope, at, { ...temporary, data, fixedBy: 'PARAMETER' });
  const elementAt = ([index]: Indices): Expression =>
    items[(knownInteger(index) ?? 0) - 1] ?? table.at([index]);
  return { ...table, at: elementAt };
}

/** An array of single values, which have the type and length of `like`. */
export function listOf(setup: Setup, like: Expression, items: readonly Expression[]): ArrayValue {
  const table = items.length > 0 ? constantList(setup, like, items) : undefined;
  if (table !== undefined) return table;
  const list = newArray(setup, like, [fixedExtent(setup.at, items.length)]);
  for (const [offset, item] of items.entries()) assign(setup, list.at([integer(item, offset + 1)]), item);
  return { ...list, setup: setup.statements };
}

/** The value at an offset from 0 among prepared items, none of which is a structure. */
function valueAt(setup: Setup, items: readonly Item[], offset: Expression, convert: Conversion): Expression {
  const { scope, at } = setup;
  if (items.length > 1) {
    const middle = items.length >> 1;
    const [front, back] = [items.slice(0, middle), items.slice(middle)];
    const { count } = extentOf(at, front) as Extent;
    const values = [
      valueAt(setup, front, offset, convert),
      valueAt(setup, back, minus(offset, count), convert),
    ];
    return operation(at, 'merge', values[0].type, [...values, comparison('less', offset, count)]);
  }
  const [item] = items;
  if (item.kind !== 'loop') return convert(isScalar(item) ? item : atOffset(item as ArrayValue, offset));
  const { count: size } = extentOf(at, item.items) as Extent;
  const value = nth(item.from, item.step, plus(quotient(offset, size), 1));
  const turn = new Setup(scope, at, [assignment(at, item.variable, value)]);
  return compound(
    at,
    turn.statements,
    valueAt(turn, prepared(turn, item.items), remainder(offset, size), convert),
  );
}

/** Something of the type and length that every element has. */
function modelOf(setup: Setup, typed: DeclaredType | undefined, first: Expression | ArrayValue): Expression {
  const { scope, at } = setup;
  if (typed) return variableAt(at, scope.temporary('element', typed.type, [], typed.length));
  const array = first.kind === 'aggregate' || isAggregate(first) ? asArray(scope, first) : undefined;
  return array ? array.at(setup.anyIndices(array.shape)) : (first as Expression);
}

export function checkConstructor(scope: Scope, node: syntax.ArrayConstructor): Quantity {
  const typed = node.type && specifiedType(scope, node.type);
  const checker = new ItemChecker(scope, typed);
  const setup = new Setup(scope, node);
  const items = prepared(setup, checker.check(node.items));
  const { first } = checker;
  if (checker.hasFailed || (node.type && !typed)) return failed(node, items.filter(isScalar));
  const extent = extentOf(node, items);
  if (!typed && !first) scope.report(node, messages.emptyConstructor());
  else if (!extent)
    scope.refuse(node, 'an implied DO whose turns differ in size', 'fill the array in a DO loop');
  if (!extent || (!typed && !first)) return failed(node);

  const filled = (array: Structure | ArrayValue, placeAt: (indices: Indices) => Quantity): Quantity => {
    const cursor = setup.variable('position', integer(node, 0));
    fill(setup, items, cursor, placeAt([cursor]));
    return { ...array, setup: setup.statements };
  };
  const derived = typed?.derived ?? (first && isStructure(first) ? first.derived : undefined);
  if (derived !== undefined) {
    const structures = newStructure(setup, derived, [extent]);
    return filled(structures, (indices) => structureAt(structures, indices));
  }
  const like = modelOf(setup, typed, first as Expression | ArrayValue);
  const converted = (item: Expression) => assignable(scope, item, like.type, messages.TEMPORARY_ARRAY);
  if (items.every(isScalar)) return listOf(setup, like, items.map(converted));
  // With an implied DO such as `(F(I), I = 1, N)`, nothing bounds the room, so each value is found when it is read.
  if (
    items.some(({ kind }) => kind === 'loop') &&
    extent.count.kind !== 'constant' &&
    like.type !== 'character'
  ) {
    const elementAt = ([index]: Indices) => valueAt(setup, items, minus(index, 1), converted);
    return arrayValue(node, like.type, [{ count: extent.count }], setup.statements, elementAt);
  }
  const list = newArray(setup, like, [extent]);
  return filled(list, list.at);
}
