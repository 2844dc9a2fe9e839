import type { Dialect, Span } from 'formula77';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { dialects, type Sheet } from '../sheet.js';
import { withText } from '../sources.js';
import type { Findings } from '../study/study.js';
import type { Edit } from '../use-sheet.js';
import { Editor } from './editor.js';
import { Inputs } from './inputs.js';
import { visits } from './places.js';
import { Problems } from './problems.js';
import { RoutineSettings } from './routine-settings.js';

interface Props {
  readonly sheet: Sheet;
  readonly findings?: Findings;
  readonly isBusy: boolean;
  readonly highlight?: Span;
  readonly edit: Edit;
}

const dialectNames: Readonly<Record<Dialect, string>> = {
  f77: 'FORTRAN 77',
  'f77-extended': 'Extended',
  basic: 'Minimal BASIC',
};

export function FormulaCard({ sheet, findings, isBusy, highlight, edit }: Props): JSX.Element {
  const [shownName, show] = useState<string>();
  const [visited, setVisited] = useState<Span>();
  useEffect(() => {
    const visit = (event: Event): void => {
      const span: Span = (event as CustomEvent).detail;
      if (span.file !== undefined) show(span.file);
      setVisited({ ...span });
    };
    visits.addEventListener('visit', visit);
    return () => visits.removeEventListener('visit', visit);
  }, []);

  const { files, dialect } = sheet;
  const outline = findings?.outline;
  const entryFile = outline?.entryFile;
  useEffect(() => {
    // An error may hide the entry for a moment, and then the user must stay where they type.
    if (entryFile !== undefined) show(entryFile);
  }, [entryFile]);
  const file = files.find(({ name }) => name === shownName) ?? files.at(0);
  const shared = {
    dialect,
    visited,
    ...(isBusy ? {} : { diagnostics: outline?.diagnostics ?? NONE, highlight }),
  };
  return (
    <section class="card formula-card" aria-labelledby="formula-label">
      <div class="card-heading">
        <h2 id="formula-label">Formula</h2>
        <Dialects chosen={dialect} edit={edit} />
      </div>
      {file && (
        <div class="settings">
          <label>
            File
            <select value={file.name} onChange={({ currentTarget }) => show(currentTarget.value)}>
              {files.map(({ name }) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
          <button type="button" class="link" onClick={() => edit({ files: [] })}>
            {files.length === 1 ? 'Close it' : `Close all ${files.length}`}
          </button>
        </div>
      )}
      <Editor
        {...shared}
        // Each file has a history of its own.
        key={file?.name ?? ''}
        name="formula"
        file={file?.name}
        text={file?.text ?? sheet.formula}
        hint="An expression, statements or routines"
        onInput={(text) => edit(withText(sheet, file?.name, text))}
      />
      {outline?.isBlock && dialect !== 'basic' && (
        <RoutineSettings sheet={sheet} outline={outline} edit={edit} />
      )}
      <Problems diagnostics={outline?.diagnostics ?? NONE} />

      <h3 id="declarations-label">Declarations</h3>
      <Editor
        {...shared}
        name="declarations"
        text={sheet.declarations}
        hint="Types, arrays, functions"
        onInput={(declarations) => edit({ declarations })}
      />

      <h3>Inputs</h3>
      <Inputs sheet={sheet} fields={findings?.fields ?? NONE} edit={edit} />
    </section>
  );
}

const NONE: readonly never[] = [];

function Dialects({ chosen, edit }: { readonly chosen: Dialect; readonly edit: Edit }): JSX.Element {
  return (
    <fieldset class="dialects" aria-label="Dialect">
      {dialects.map((dialect) => (
        <label key={dialect}>
          <input
            type="radio"
            name="dialect"
            checked={dialect === chosen}
            onChange={() => edit({ dialect })}
          />
          {dialectNames[dialect]}
        </label>
      ))}
    </fieldset>
  );
}
