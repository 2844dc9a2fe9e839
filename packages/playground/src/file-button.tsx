import type { JSX } from 'preact';

interface Props {
  readonly label: string;
  readonly accept?: string;
  readonly onFiles: (files: File[]) => void;
}

/** For those who cannot drag. */
export function FileButton({ label, accept, onFiles }: Props): JSX.Element {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        multiple={accept === undefined}
        accept={accept}
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          currentTarget.value = '';
        }}
      />
    </label>
  );
}
