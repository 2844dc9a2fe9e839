import type { BlockExplanation, ExplainedStatement } from 'formula77';
import type { JSX } from 'preact';
import { counted } from '../counted.js';
import { PlaceLink } from '../editor/places.js';

/** Deeper statements are indented no further, or there would be no room left for them. */
const DEEPEST_INDENT = 8;

/** The statements that one row ran, in order. */
export function Trace({ explanation }: { readonly explanation: BlockExplanation }): JSX.Element {
  const { statements, statementsRun, fault, divergence } = explanation;
  const listed = statements.filter(({ kind }) => kind !== 'turn').length;
  const leftOutAtEnd = statements.reduce((rest, { leftOut = 0 }) => rest - leftOut, statementsRun - listed);
  return (
    <>
      <h3 id="trace-label">Step by step: {counted(statementsRun, 'statement')}</h3>
      <ol class="trace" aria-labelledby="trace-label">
        {statements.flatMap((statement, at) => [
          <Gap key={`before ${at}`} count={statement.leftOut ?? 0} depth={statement.depth} />,
          <Statement
            key={at}
            statement={statement}
            fault={fault?.statement === at ? fault.code : undefined}
            diverges={divergence?.statement === at}
          />,
        ])}
        <Gap count={leftOutAtEnd} depth={0} />
      </ol>
    </>
  );
}

const indentAt = (depth: number) => ({ '--depth': Math.min(depth, DEEPEST_INDENT) });

function Gap({ count, depth }: { readonly count: number; readonly depth: number }): JSX.Element | null {
  if (count <= 0) return null;
  return (
    <li style={indentAt(depth)}>
      <p class="statement quiet">{counted(count, 'statement')} not shown</p>
    </li>
  );
}

function Statement(props: {
  readonly statement: ExplainedStatement;
  readonly fault: string | undefined;
  readonly diverges: boolean;
}): JSX.Element {
  const { kind, text, span, depth, display, turns, reads, writes, moreWrites } = props.statement;
  return (
    <li style={indentAt(depth)}>
      {kind !== 'turn' && <PlaceLink span={span} label={String(span.line)} />}
      <p class="statement">
        <code class={kind === 'turn' ? 'quiet' : undefined}>{text}</code>
        {props.diverges && <span class="flag">JavaScript differs</span>}
        {props.fault && <span class="flag error">{props.fault}</span>}
        <span class="values outcome">
          {turns !== undefined && <code>{counted(turns, 'turn')}</code>}
          {display !== undefined && <code>{display}</code>}
          <Values values={writes} />
          {moreWrites && <code>{moreWrites} more</code>}
        </span>
        {reads.length > 0 && (
          <span class="values reads">
            from <Values values={reads} />
          </span>
        )}
      </p>
    </li>
  );
}

function Values({ values }: { readonly values: ExplainedStatement['reads'] }): JSX.Element {
  return (
    <>
      {values.map(({ name, display }, at) => (
        <code key={at}>
          {name} = {display}
        </code>
      ))}
    </>
  );
}
