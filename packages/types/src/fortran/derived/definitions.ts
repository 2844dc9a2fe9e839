/** From TYPE to END TYPE. */
import type * as syntax from '@formula77/syntax/internal';
import { sizeOf } from '../../arrays.js';
import { MAX_ELEMENTS, MAX_LEAVES } from '../../limits.js';
import * as messages from '../../messages/index.js';
import type { Dimension } from '../../tree.js';
import { fitsShape, initialValues } from '../arrays/initial-values.js';
import { checkDimensions } from '../declarations/dimensions.js';
import { entityType } from '../declarations/type-statements.js';
import { UNKNOWN } from '../entities.js';
import { checkOperand } from '../expressions/expressions.js';
import { quantityOf } from '../expressions/requirements.js';
import { specifiedType } from '../expressions/specifiers.js';
import { Scope } from '../scope.js';
import { constructorOf } from './constructors.js';
import { typeNamed } from './names.js';
import type { Component, DerivedType, Leaf } from './types.js';

interface Declared {
  readonly derived?: DerivedType;
  readonly rank: number;
  readonly leaves: readonly Leaf[];
}

function boundsOf(
  scope: Scope,
  name: syntax.Name,
  bounds?: readonly syntax.Bounds[],
): Dimension[] | undefined {
  if (bounds === undefined) return [];
  // A scope of its own keeps the component's name apart from those around the type, and its bounds constant.
  const own = new Scope(scope.library, scope.source, 'block-data', undefined, scope);
  own.outside = scope.owner.outside;
  return checkDimensions(own, name, bounds);
}

/** Absent after an error. */
function checkComponent(
  scope: Scope,
  statement: syntax.TypeStatement,
  entity: syntax.Entity,
): Declared | undefined {
  const { name, initial } = entity;
  const { attributes } = statement;
  const dynamic = attributes.find((each) => each.name === 'POINTER' || each.name === 'ALLOCATABLE');
  if (dynamic !== undefined) {
    scope.refuse(
      name,
      `the ${dynamic.name} ${name.name}`,
      'declare a plain component, or an array with bounds',
    );
    return undefined;
  }
  const typed = entityType(scope, entity, specifiedType(scope, statement.type));
  const shared = attributes.find((attribute) => attribute.name === 'DIMENSION')?.dimensions;
  const dimensions = boundsOf(scope, name, entity.dimensions ?? shared);
  if (typed === undefined || dimensions === undefined) return undefined;
  const { type, length, derived } = typed;
  const value = initial && quantityOf(scope, checkOperand(scope, initial), type);
  const given = value && initialValues(scope, value, { ...typed, name: name.name });
  if (value && (given === undefined || !fitsShape(scope, value, given, dimensions))) return undefined;
  const inner: readonly Leaf[] = derived?.leaves ?? [{ path: '', type, length, dimensions: [], ranks: [] }];
  const leaves = inner.map((leaf, at) => ({
    ...leaf,
    path: `%${name.name}${leaf.path}`,
    dimensions: [...leaf.dimensions, ...dimensions],
    ranks: [...leaf.ranks, dimensions.length],
    defaults: given?.leaves[at] ?? leaf.defaults,
  }));
  return { derived, rank: dimensions.length, leaves };
}

class TypeBuilder {
  readonly components: Component[];
  readonly leaves: Leaf[];

  constructor(
    private readonly scope: Scope,
    parent: DerivedType | undefined,
  ) {
    this.components = [...(parent?.components ?? [])];
    this.leaves = [...(parent?.leaves ?? [])];
  }

  /** What is unsupported in one component matters only where that one is used. */
  add(node: syntax.Name, check: () => Declared | undefined): void {
    const { scope, components, leaves } = this;
    const { name } = node;
    if (components.some((component) => component.name === name))
      scope.report(node, messages.typedTwice(name));
    const { result, findings } = scope.session.capture(check);
    const obstacle = findings.find(({ severity }) => severity === 'error');
    for (const finding of findings) if (finding.tolerated === undefined) scope.session.tell(finding);
    const own = obstacle ? [] : (result?.leaves ?? []);
    const { derived, rank = 0 } = result ?? {};
    components.push({ name, derived, rank, first: leaves.length, count: own.length, obstacle });
    if (leaves.length <= MAX_LEAVES) for (const leaf of own) leaves.push(leaf);
  }

  addAll(statement: syntax.TypeDefinition['components'][number]): void {
    const { scope } = this;
    if (statement.kind === 'type') {
      for (const entity of statement.entities)
        this.add(entity.name, () => checkComponent(scope, statement, entity));
    } else if (statement.kind === 'unsupported-declaration') {
      scope.refuse(statement, statement.name, statement.help);
    } else if (statement.kind === 'procedure') {
      for (const node of statement.names) {
        this.add(
          node,
          () => void scope.refuse(node, `the POINTER ${node.name}`, 'pass the procedure as an argument'),
        );
      }
    }
  }

  /** Reports a type that has no leaves, or too many. */
  isSound(node: syntax.Name): boolean {
    const { scope, components, leaves } = this;
    const obstacle = components.find((component) => component.obstacle)?.obstacle;
    const isTooLarge = leaves.some(({ dimensions }) => (sizeOf(dimensions) ?? 0) > MAX_ELEMENTS);
    if (leaves.length > MAX_LEAVES) scope.report(node, messages.typeTooLarge(node.name));
    else if (isTooLarge) scope.report(node, messages.arrayTooLarge(node.name));
    else if (leaves.length > 0) return scope.session.spend('components', leaves.length, scope.source, node);
    else if (obstacle) scope.session.tell(obstacle);
    else scope.refuse(node, `the type ${node.name}, which has no components,`, 'give it one');
    return false;
  }
}

export function defineType(scope: Scope, definition: syntax.TypeDefinition): void {
  const { name } = definition.name;
  const parent = definition.parent && typeNamed(scope, definition.parent);
  const builder = new TypeBuilder(scope, parent);
  for (const statement of definition.components) builder.addAll(statement);
  if (scope.entities.has(name) || scope.declarations.has(name))
    scope.report(definition.name, messages.nameInUse(name));
  if ((definition.parent && !parent) || !builder.isSound(definition.name)) {
    scope.settle(name, UNKNOWN);
    return;
  }
  const ancestors = parent
    ? [
        ...parent.ancestors,
        { name: parent.name, derived: parent, rank: 0, first: 0, count: parent.leaves.length },
      ]
    : [];
  scope.settle(
    name,
    constructorOf({ name, components: builder.components, ancestors, leaves: builder.leaves }),
  );
}
