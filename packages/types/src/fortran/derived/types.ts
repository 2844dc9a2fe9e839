/** A derived type is the list of its leaves: the components of intrinsic type, however deep they lie. */
import type { Type, Value } from '@formula77/operations';
import { typeNames } from '../../messages/wording.js';
import type { Finding } from '../../session.js';
import type { Dimension } from '../../tree.js';

export interface Leaf {
  /** What follows the name of a variable: `%AT%X`. */
  readonly path: string;
  readonly type: Type;
  readonly length?: number;
  /** Its own, then those of the components around it. All are constant. */
  readonly dimensions: readonly Dimension[];
  /** How many of those each component has. */
  readonly ranks: readonly number[];
  /** Its default values in column-major order, which repeat to fill it. */
  readonly defaults?: readonly Value[];
}

export interface Component {
  readonly name: string;
  readonly derived?: DerivedType;
  readonly rank: number;
  /** Where its leaves lie among those of its type. */
  readonly first: number;
  readonly count: number;
  /** Set for one that we cannot hold, such as a pointer. It has no leaves, and any use of it is this error. */
  readonly obstacle?: Finding;
}

export interface DerivedType {
  readonly name: string;
  /** In the order of a constructor's arguments, with those that it inherits first. */
  readonly components: readonly Component[];
  /** The types that it extends, each of which is a component too. */
  readonly ancestors: readonly Component[];
  readonly leaves: readonly Leaf[];
}

export function componentNamed({ components, ancestors }: DerivedType, name: string): Component | undefined {
  return [...components, ...ancestors].find((component) => component.name === name);
}

const layoutOf = ({ name, leaves }: DerivedType): string =>
  [name, ...leaves.map(({ path, type, dimensions }) => `${path} ${type} ${dimensions.length}`)].join();

/** Two routines may each define the same type, as they do with SEQUENCE or through INCLUDE. */
export function isSameType(a: DerivedType, b: DerivedType): boolean {
  return a === b || layoutOf(a) === layoutOf(b);
}

/** `REAL`, or `TYPE(POINT)`. */
export function describedType({
  type,
  derived,
}: {
  readonly type?: Type;
  readonly derived?: DerivedType;
}): string {
  return derived ? `TYPE(${derived.name})` : typeNames[type as Type];
}
