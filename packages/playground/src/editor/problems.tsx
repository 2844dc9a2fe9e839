import type { Diagnostic } from 'formula77';
import type { JSX } from 'preact';
import { editorOf, PlaceLink } from './places.js';

const MOST_SHOWN = 20;

export function Problems({ diagnostics }: { readonly diagnostics: readonly Diagnostic[] }): JSX.Element {
  const errorsFirst = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const hidden = diagnostics.length - MOST_SHOWN;
  return (
    <ul class="problems" aria-label="Errors and warnings" aria-live="polite">
      {errorsFirst.slice(0, MOST_SHOWN).map(({ severity, code, message, help, span }) => (
        <li
          class={`note ${severity}`}
          key={`${code} ${span.file ?? editorOf(span)} ${span.start} ${span.end}`}
        >
          <p class="note-heading">
            <strong>{severity}</strong>
            <code>{code}</code>
            <PlaceLink span={span} />
          </p>
          <p>{message}</p>
          <p class="quiet">{help}</p>
        </li>
      ))}
      {hidden > 0 && <li class="quiet">and {hidden} more</li>}
    </ul>
  );
}
