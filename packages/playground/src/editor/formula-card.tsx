import type { Dialect, Span } from 'formula77';
import type { JSX } from 'preact';
import { dialects, type Sheet } from '../sheet.js';
import type { Study } from '../study/study.js';
import type { Edit } from '../use-sheet.js';
import { Editor } from './editor.js';
import { Inputs } from './inputs.js';
import { Problems } from './problems.js';

interface Props {
  readonly sheet: Sheet;
  readonly study?: Study;
  readonly isBusy: boolean;
  readonly highlight?: Span;
  readonly edit: Edit;
}

const dialectNames: Readonly<Record<Dialect, string>> = {
  f77: 'FORTRAN 77',
  'f77-extended': 'Extended',
  basic: 'Minimal BASIC',
};

export function FormulaCard({ sheet, study, isBusy, highlight, edit }: Props): JSX.Element {
  const shared = {
    dialect: sheet.dialect,
    ...(isBusy ? {} : { diagnostics: study?.diagnostics, highlight }),
  };
  return (
    <section class="card" aria-labelledby="formula-label">
      <div class="card-heading">
        <h2 id="formula-label">Formula</h2>
        <fieldset class="dialects" aria-label="Dialect">
          {dialects.map((dialect) => (
            <label key={dialect}>
              <input
                type="radio"
                name="dialect"
                checked={dialect === sheet.dialect}
                onChange={() => edit({ dialect })}
              />
              {dialectNames[dialect]}
            </label>
          ))}
        </fieldset>
      </div>
      <Editor
        {...shared}
        name="formula"
        text={sheet.formula}
        hint="A*X**2 + B"
        onInput={(formula) => edit({ formula })}
      />
      <Problems diagnostics={study?.diagnostics ?? []} />

      <h3 id="declarations-label">Declarations</h3>
      <Editor
        {...shared}
        name="declarations"
        text={sheet.declarations}
        hint="Types, arrays, functions"
        onInput={(declarations) => edit({ declarations })}
      />

      <h3>Inputs</h3>
      <Inputs sheet={sheet} fields={study?.fields ?? []} edit={edit} />
    </section>
  );
}
