import type { Type } from 'formula77';
import type { JSX } from 'preact';
import type { Sheet } from '../sheet.js';
import type { Field } from '../study/values.js';
import { typeName } from '../type-names.js';
import type { Edit } from '../use-sheet.js';

interface Props {
  readonly sheet: Sheet;
  readonly fields: readonly Field[];
  readonly edit: Edit;
}

const hints: Readonly<Record<Type, string>> = {
  integer: 'a whole number',
  real: 'a number',
  double: 'a number',
  complex: '(real, imaginary)',
  'double-complex': '(real, imaginary)',
  logical: 'T or F',
  character: 'a text, without quotes',
};

function hintFor({ type, dimensions, optional }: Field): string {
  if (optional) return 'optional';
  return dimensions ? 'elements, with commas' : hints[type];
}

export function Inputs({ sheet, fields, edit }: Props): JSX.Element {
  if (fields.length === 0) return <p class="quiet">Each name in the formula gets a field here.</p>;
  return (
    <div class="inputs">
      {fields.map(({ name, type, dimensions, optional, problem }) => (
        <div class="input" key={name}>
          <label class="input-name" for={`input-${name}`}>
            {name}
          </label>
          <input
            id={`input-${name}`}
            type="text"
            value={sheet.inputs.get(name) ?? ''}
            placeholder={hintFor({ name, type, dimensions, optional })}
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            aria-invalid={problem !== undefined}
            aria-describedby={`type-${name} problem-${name}`}
            onInput={({ currentTarget }) =>
              edit({ inputs: new Map(sheet.inputs).set(name, currentTarget.value) })
            }
          />
          <span id={`type-${name}`} class={`type ${type}`}>
            {typeName(type, sheet.dialect)}
            {dimensions?.length ? ' array' : ''}
          </span>
          <p id={`problem-${name}`} class="input-problem" aria-live="polite">
            {problem}
          </p>
        </div>
      ))}
    </div>
  );
}
