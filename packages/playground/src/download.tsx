import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';

/** A link that saves what the page has made. */
export function Download({
  name,
  content,
}: {
  readonly name: string;
  readonly content: Blob | string;
}): JSX.Element {
  const blob = useMemo(() => new Blob([content], { type: 'application/octet-stream' }), [content]);
  const url = useMemo(() => URL.createObjectURL(blob), [blob]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return (
    <a class="button" href={url} download={name}>
      Save {name} <span class="quiet">{Math.ceil(blob.size / 1000).toLocaleString('en-US')} KB</span>
    </a>
  );
}
