/** Which editor a span lies in, and links that lead there. */
import type { Span } from 'formula77';
import type { JSX } from 'preact';

export type EditorName = 'formula' | 'declarations';

export function editorOf(span: Span): EditorName {
  return span.source ?? 'formula';
}

/** A link may be anywhere on the page, so it tells the editors through this. */
export const visits = new EventTarget();

/** Its text is the place, unless it has a label. */
export function PlaceLink({ span, label }: { readonly span: Span; readonly label?: string }): JSX.Element {
  const place = `${span.file ?? editorOf(span)} ${span.line}:${span.column}`;
  return (
    <button
      type="button"
      class="link"
      title={label && place}
      onClick={() => visits.dispatchEvent(new CustomEvent('visit', { detail: span }))}
    >
      {label ?? place}
    </button>
  );
}
