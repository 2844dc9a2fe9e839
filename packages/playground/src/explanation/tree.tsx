import type { Dialect, Explanation } from 'formula77';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { typeName } from '../type-names.js';
import { MOST_ROWS, type Row, rowAfterKey, visibleRows } from './rows.js';

interface Props {
  readonly explanation: Explanation;
  readonly dialect: Dialect;
  readonly selected: number;
  readonly onSelect: (index: number) => void;
}

/** Deeper rows are indented no further, or there would be no room left for them. */
const DEEPEST_INDENT = 12;
const SCROLLING_KEYS = /^(Arrow.*|Home|End| )$/;

export function Tree({ explanation, dialect, selected, onSelect }: Props): JSX.Element {
  const [closed, setClosed] = useState<ReadonlySet<number>>(new Set());
  const tree = useRef<HTMLDivElement>(null);
  const rows = visibleRows(explanation, closed);
  const current = rows.find(({ index }) => index === selected) ?? rows[0];

  function toggle({ index }: Row): void {
    const next = new Set(closed);
    if (!next.delete(index)) next.add(index);
    setClosed(next);
  }

  function onKeyDown(row: Row, event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (SCROLLING_KEYS.test(event.key)) event.preventDefault();
    const target = rowAfterKey(rows, row, event.key);
    if (target === row) toggle(row);
    else if (target) (tree.current?.children[rows.indexOf(target)] as HTMLElement | undefined)?.focus();
  }

  return (
    <>
      <div class="tree" role="tree" aria-label="Steps of the evaluation" ref={tree}>
        {rows.map((row) => (
          <div
            key={row.index}
            role="treeitem"
            class={row.node.skipped ? 'step skipped' : 'step'}
            style={{ '--depth': Math.min(row.depth, DEEPEST_INDENT) }}
            tabIndex={row === current ? 0 : -1}
            aria-level={row.depth + 1}
            aria-posinset={row.position}
            aria-setsize={row.siblings}
            aria-expanded={row.isOpen}
            aria-selected={row === current}
            onFocus={() => onSelect(row.index)}
            onKeyDown={(event) => onKeyDown(row, event)}
            onClick={({ target }) => (target as Element).matches('.twisty') && toggle(row)}
          >
            <Cells row={row} dialect={dialect} diverges={explanation.divergence?.node === row.index} />
          </div>
        ))}
      </div>
      {rows.length === MOST_ROWS && (
        <p class="quiet">Only {MOST_ROWS} steps are shown: close a branch to see others.</p>
      )}
    </>
  );
}

function Cells(props: {
  readonly row: Row;
  readonly dialect: Dialect;
  readonly diverges: boolean;
}): JSX.Element {
  const { node } = props.row;
  const isImpliedConversion = node.kind === 'conversion' && node.implied;
  return (
    <>
      <span class="step-name">
        <span class="twisty" aria-hidden="true" />
        <code class={isImpliedConversion ? 'label implied' : 'label'}>{node.label}</code>
        {isImpliedConversion && <span class="quiet">implied</span>}
        {!isImpliedConversion && node.text !== node.label && <code class="step-text">{node.text}</code>}
        {props.diverges && <span class="flag">JavaScript differs</span>}
        {node.faults?.map(({ code }) => (
          <span class="flag error" key={code}>
            {code}
          </span>
        ))}
      </span>
      <code class="step-value">{node.skipped ? 'skipped' : node.display}</code>
      <span class={`type ${node.type}`}>{typeName(node.type, props.dialect)}</span>
    </>
  );
}
