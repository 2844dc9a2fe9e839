/**
 * An immutable set of whole numbers, kept as a binary tree of ranges. Sets that derive from one another share
 * their subtrees, so combining two costs as much as they differ, however large they are.
 */

/** All of a range, none of it, or its two halves. */
type Tree = boolean | { readonly low: Tree; readonly high: Tree };

/** Gives the result at once where the halves need not be looked at. */
type Shortcut = (a: Tree, b: Tree) => Tree | undefined;

const union: Shortcut = (a, b) => {
  if (a === b || a === true || b === false) return a;
  return b === true || a === false ? b : undefined;
};

const intersection: Shortcut = (a, b) => {
  if (a === b || a === false || b === true) return a;
  return b === false || a === true ? b : undefined;
};

const difference: Shortcut = (a, b) => {
  if (a === b || a === false || b === true) return false;
  return b === false ? a : undefined;
};

const lowOf = (tree: Tree): Tree => (typeof tree === 'boolean' ? tree : tree.low);
const highOf = (tree: Tree): Tree => (typeof tree === 'boolean' ? tree : tree.high);
const joined = (low: Tree, high: Tree): Tree =>
  low === high && typeof low === 'boolean' ? low : { low, high };

/** Gives `a` itself where the result equals it. */
function combine(a: Tree, b: Tree, shortcut: Shortcut): Tree {
  const known = shortcut(a, b);
  if (known !== undefined) return known;
  const low = combine(lowOf(a), lowOf(b), shortcut);
  const high = combine(highOf(a), highOf(b), shortcut);
  if (low === lowOf(a) && high === highOf(a)) return a;
  return low === lowOf(b) && high === highOf(b) ? b : joined(low, high);
}

function treeOf(from: number, to: number, span: number): Tree {
  if (to <= 0 || from >= span) return false;
  if (from <= 0 && to >= span) return true;
  const half = span / 2;
  return joined(treeOf(from, to, half), treeOf(from - half, to - half, half));
}

export class RangeSet {
  static readonly EMPTY = new RangeSet(false, 1);

  /** The tree covers the numbers below `span`, a power of two. */
  private constructor(
    private readonly tree: Tree,
    private readonly span: number,
  ) {}

  static of(from: number, count: number): RangeSet {
    if (count <= 0) return RangeSet.EMPTY;
    let span = 1;
    while (span < from + count) span *= 2;
    return new RangeSet(treeOf(from, from + count, span), span);
  }

  get isEmpty(): boolean {
    return this.tree === false;
  }

  union(other: RangeSet): RangeSet {
    return this.isEmpty ? other : this.#combine(other, union);
  }

  /** Gives this very object where nothing is taken away. */
  intersection(other: RangeSet): RangeSet {
    return this.#combine(other, intersection);
  }

  without(other: RangeSet): RangeSet {
    return this.#combine(other, difference);
  }

  covers(other: RangeSet): boolean {
    return other.without(this).isEmpty;
  }

  overlaps(other: RangeSet): boolean {
    return !other.intersection(this).isEmpty;
  }

  #combine(other: RangeSet, shortcut: Shortcut): RangeSet {
    const span = Math.max(this.span, other.span);
    const own = this.#widened(span);
    const tree = combine(own, other.#widened(span), shortcut);
    return tree === own ? this : new RangeSet(tree, span);
  }

  #widened(span: number): Tree {
    let { tree } = this;
    for (let reach = this.span; reach < span; reach *= 2) tree = joined(tree, false);
    return tree;
  }
}
