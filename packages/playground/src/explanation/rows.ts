/** The explanation's tree as the rows that show it, and the keys that move among them. */
import type { ExplainedNode, Explanation } from 'formula77';

/** A long sum is as deep as it is long. */
export const MOST_ROWS = 500;

export interface Row {
  /** An index into the explanation's nodes. */
  readonly index: number;
  readonly node: ExplainedNode;
  readonly parent?: Row;
  readonly depth: number;
  readonly position: number;
  readonly siblings: number;
  /** Absent on a leaf. */
  readonly isOpen?: boolean;
}

export function visibleRows({ nodes, root }: Explanation, closed: ReadonlySet<number>): Row[] {
  const rows: Row[] = [];
  const add = (indices: readonly number[], parent?: Row): void => {
    for (const [offset, index] of indices.entries()) {
      if (rows.length === MOST_ROWS) return;
      const node = nodes[index];
      const children = node.body === undefined ? node.operands : [...node.operands, node.body];
      const isOpen = children.length > 0 ? !closed.has(index) : undefined;
      const depth = parent ? parent.depth + 1 : 0;
      const row = { index, node, parent, depth, position: offset + 1, siblings: indices.length, isOpen };
      rows.push(row);
      if (isOpen) add(children, row);
    }
  };
  add([root]);
  return rows;
}

/** The row that a key goes to, as the ARIA tree pattern has it. The row itself means: open or close it. */
export function rowAfterKey(rows: readonly Row[], row: Row, key: string): Row | undefined {
  const at = rows.indexOf(row);
  switch (key) {
    case 'ArrowDown':
      return rows[at + 1];
    case 'ArrowUp':
      return rows[at - 1];
    case 'ArrowRight':
      if (row.isOpen === undefined) return undefined;
      return row.isOpen ? rows[at + 1] : row;
    case 'ArrowLeft':
      return row.isOpen ? row : row.parent;
    case 'Home':
      return at > 0 ? rows[0] : undefined;
    case 'End':
      return at < rows.length - 1 ? rows.at(-1) : undefined;
    case 'Enter':
    case ' ':
      return row;
    default:
      return undefined;
  }
}
