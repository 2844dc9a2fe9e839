import type { BlockExplanation, Dialect } from 'formula77';
import type { JSX } from 'preact';
import { PlaceLink } from '../editor/places.js';
import { Scrolling } from '../scrolling.js';
import { typeName } from '../type-names.js';
import { Trace } from './trace.js';

const MOST_SHOWN = 500;

interface Props {
  readonly explanation: BlockExplanation;
  readonly dialect: Dialect;
}

/** What one row of statements or of a routine gives, and how it came about. */
export function BlockResult({ explanation, dialect }: Props): JSX.Element {
  const { fault, faults, divergence, statements } = explanation;
  return (
    <>
      {fault === undefined && <Outputs explanation={explanation} dialect={dialect} />}
      <ul class="problems faults" aria-label="Faults">
        {[...faults.slice(0, MOST_SHOWN), ...(fault ? [fault] : [])].map((each, at) => (
          <Fault key={at} fault={each} />
        ))}
      </ul>
      {divergence && <Divergence divergence={divergence} />}
      {statements.length > 0 && <Trace explanation={explanation} />}
    </>
  );
}

function Outputs({ explanation: { outputs }, dialect }: Props): JSX.Element {
  return (
    <Scrolling label="Values">
      <output class={outputs.length === 1 ? 'results' : 'results several'} aria-labelledby="result-label">
        {outputs.slice(0, MOST_SHOWN).map(({ name, type, display }) => (
          <span class="result" key={name}>
            <code class="result-name">{name}</code>
            <code class="result-value">{display}</code>
            <span class={`type ${type}`}>{typeName(type, dialect)}</span>
          </span>
        ))}
        {outputs.length > MOST_SHOWN && <span class="quiet">and {outputs.length - MOST_SHOWN} more</span>}
      </output>
    </Scrolling>
  );
}

function Fault({ fault }: { readonly fault: BlockExplanation['faults'][number] }): JSX.Element {
  const { fatal, code, message, span, calls = [] } = fault;
  return (
    <li class={fatal ? 'note error' : 'note warning'}>
      <p class="note-heading">
        <strong>{fatal ? 'fault' : 'reported'}</strong>
        <code>{code}</code>
        <PlaceLink span={span} />
      </p>
      <p>{message}</p>
      {calls.map((call) => (
        <p class="note-heading quiet" key={call.routine}>
          in {call.routine}, called at <PlaceLink span={call.span} />
        </p>
      ))}
    </li>
  );
}

function Divergence(props: {
  readonly divergence: NonNullable<BlockExplanation['divergence']>;
}): JSX.Element {
  const { text, span, own, javascript, reason } = props.divergence;
  return (
    <dl class="facts divergence">
      <dt>Plain JavaScript</dt>
      <dd>
        first differs at <PlaceLink span={span} label={text} />: it has{' '}
        <code class="number">{javascript.display}</code>, not <code class="number">{own.display}</code>
        <p class="quiet">{reason}</p>
      </dd>
    </dl>
  );
}
