import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { examples } from './examples.js';
import { FileButton } from './file-button.js';
import { fitsInLink, isSameSheet, type Sheet, toFragment } from './sheet.js';

interface Props {
  readonly sheet: Sheet;
  readonly open: (sheet: Sheet) => void;
  readonly onFiles: (files: File[]) => void;
}

export function Header({ sheet, open, onFiles }: Props): JSX.Element {
  const shown = examples.findIndex((example) => isSameSheet(example.sheet, sheet));

  return (
    <header>
      <div class="title">
        <h1>
          <img src="icon.svg" alt="" width={28} height={28} /> formula77
        </h1>
        <p class="quiet">Paste Fortran, or drop its files and a table</p>
      </div>
      <div class="actions wrapping">
        <label for="example">Example</label>
        <select
          id="example"
          value={shown}
          onChange={({ currentTarget }) => open(examples[Number(currentTarget.value)].sheet)}
        >
          {shown < 0 && <option value={-1}>Your own formula</option>}
          {examples.map(({ title }, index) => (
            <option key={title} value={index}>
              {title}
            </option>
          ))}
        </select>
        <FileButton label="Open files" onFiles={onFiles} />
        <CopyLink sheet={sheet} />
      </div>
    </header>
  );
}

function CopyLink({ sheet }: { readonly sheet: Sheet }): JSX.Element {
  const [outcome, setOutcome] = useState<{ sheet: Sheet; text: string }>();

  async function copy(): Promise<void> {
    if (!fitsInLink(sheet)) return setOutcome({ sheet, text: 'Too long for a link' });
    history.replaceState(null, '', toFragment(sheet));
    try {
      await navigator.clipboard.writeText(location.href);
      setOutcome({ sheet, text: 'Link copied' });
    } catch {
      setOutcome({ sheet, text: 'Copy the address bar' });
    }
  }

  return (
    <button type="button" class="primary" aria-live="polite" onClick={copy}>
      {outcome?.sheet === sheet ? outcome.text : 'Copy link'}
    </button>
  );
}
