/**
 * An immutable map with whole numbers for keys. A changed copy shares all that it can with the original, so
 * two paths through a routine can each have their own, and be compared in the time that their changes take.
 */

class Entry<V> {
  constructor(
    readonly key: number,
    readonly value: V,
  ) {}
}

/** Empty, one entry, or a branch for each value of the key's next few bits. */
export type IntMap<V> = undefined | Entry<V> | readonly IntMap<V>[];

const BITS = 3;
const BRANCHES = 1 << BITS;

const branchOf = (key: number, shift: number): number => (key >>> shift) & (BRANCHES - 1);

export function get<V>(map: IntMap<V>, key: number): V | undefined {
  let node = map;
  for (let shift = 0; node !== undefined; shift += BITS) {
    if (node instanceof Entry) return node.key === key ? node.value : undefined;
    node = node[branchOf(key, shift)];
  }
  return undefined;
}

/** Gives a copy in which `key` has this value, or is absent if the value is undefined. */
export function put<V>(map: IntMap<V>, key: number, value: V | undefined, shift = 0): IntMap<V> {
  if (map === undefined || (map instanceof Entry && map.key === key)) {
    return value === undefined ? undefined : new Entry(key, value);
  }
  let branches: IntMap<V>[];
  if (map instanceof Entry) {
    if (value === undefined) return map;
    branches = new Array(BRANCHES).fill(undefined);
    branches[branchOf(map.key, shift)] = map;
  } else {
    branches = map.slice();
  }
  const at = branchOf(key, shift);
  branches[at] = put(branches[at], key, value, shift + BITS);
  return branches;
}

export function forEach<V>(map: IntMap<V>, visit: (value: V, key: number) => void): void {
  if (map instanceof Entry) visit(map.value, map.key);
  else if (map !== undefined) for (const branch of map) forEach(branch, visit);
}

/** Visits each key whose value is not the same in both maps. */
export function forEachDifference<V>(
  first: IntMap<V>,
  second: IntMap<V>,
  visit: (key: number, inFirst: V | undefined, inSecond: V | undefined) => void,
  shift = 0,
): void {
  if (first === second) return;
  if (Array.isArray(first) || Array.isArray(second)) {
    for (let at = 0; at < BRANCHES; at++) {
      forEachDifference(branch(first, at, shift), branch(second, at, shift), visit, shift + BITS);
    }
    return;
  }
  const [a, b] = [first, second] as (Entry<V> | undefined)[];
  if (a !== undefined && a.key === b?.key) {
    if (!Object.is(a.value, b.value)) visit(a.key, a.value, b.value);
    return;
  }
  if (a !== undefined) visit(a.key, a.value, undefined);
  if (b !== undefined) visit(b.key, undefined, b.value);
}

function branch<V>(map: IntMap<V>, at: number, shift: number): IntMap<V> {
  if (map instanceof Entry) return branchOf(map.key, shift) === at ? map : undefined;
  return map?.[at];
}
