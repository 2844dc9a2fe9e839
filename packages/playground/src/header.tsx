import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { examples } from './examples.js';
import { isSameSheet, type Sheet, toFragment } from './sheet.js';
import type { Edit } from './use-sheet.js';

export function Header({ sheet, edit }: { readonly sheet: Sheet; readonly edit: Edit }): JSX.Element {
  const shown = examples.findIndex((example) => isSameSheet(example.sheet, sheet));

  /** As a new entry in the history, so that Back returns to what the user had typed. */
  function open(example: Sheet): void {
    history.replaceState(null, '', toFragment(sheet));
    history.pushState(null, '', toFragment(example));
    edit(example);
  }

  return (
    <header>
      <div class="title">
        <h1>
          <img src="icon.svg" alt="" width={28} height={28} /> formula77
        </h1>
        <p class="quiet">Why does this formula give that number?</p>
      </div>
      <div class="actions">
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
        <CopyLink sheet={sheet} />
      </div>
    </header>
  );
}

function CopyLink({ sheet }: { readonly sheet: Sheet }): JSX.Element {
  const [outcome, setOutcome] = useState<{ sheet: Sheet; text: string }>();

  async function copy(): Promise<void> {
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
