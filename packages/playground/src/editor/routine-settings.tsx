import type { JSX } from 'preact';
import { emptySheet, type Sheet } from '../sheet.js';
import type { Outline } from '../study/program.js';
import type { Edit } from '../use-sheet.js';

interface Props {
  readonly sheet: Sheet;
  readonly outline: Outline;
  readonly edit: Edit;
}

/** Each under the name by which the library's messages call it. The first value is the default. */
const CHOICES = {
  form: ['', 'fixed', 'free'],
  columns: ['', '72', '132'],
  unsupported: ['error', 'fault'],
  uninitialized: ['fault', 'zero'],
} as const;

/** The options that are typed, each with a hint. */
const TEXTS = { shapes: 'P=0:40 A=3,3', defines: 'DEBUG N=3', maxSteps: '1000000' };

const CHOSEN = Object.keys(CHOICES) as (keyof typeof CHOICES)[];
const TYPED = Object.keys(TEXTS) as (keyof typeof TEXTS)[];
const NAMES = [...TYPED, ...CHOSEN];

/** The entry, and the options that statements and routines may need. */
export function RoutineSettings({ sheet, outline, edit }: Props): JSX.Element {
  const { routines, entry, dialect, diagnostics } = outline;
  const isAskedFor = diagnostics.some(
    ({ severity, help }) => severity === 'error' && NAMES.some((name) => help.includes(name)),
  );
  const isInUse = NAMES.some((name) => sheet[name] !== emptySheet[name]);
  return (
    <div class="settings">
      {routines.length > 0 && (
        <label>
          Entry
          <select
            value={routines.includes(sheet.entry) ? sheet.entry : (entry ?? '')}
            onChange={({ currentTarget }) => edit({ entry: currentTarget.value })}
          >
            {(entry === undefined || routines.includes(sheet.entry)) && <option value="">by default</option>}
            {routines.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
      )}
      {dialect !== sheet.dialect && <span class="fall-back">Not all FORTRAN 77, so read as Extended</span>}
      <details open={isAskedFor || isInUse}>
        <summary>Options</summary>
        <div class="settings">
          {TYPED.map((name) => (
            <label key={name}>
              {name}
              <input
                type="text"
                value={sheet[name]}
                placeholder={TEXTS[name]}
                size={12}
                autocomplete="off"
                onInput={({ currentTarget }) => edit({ [name]: currentTarget.value })}
              />
            </label>
          ))}
          {CHOSEN.map((name) => (
            <label key={name}>
              {name}
              <select
                value={sheet[name]}
                onChange={({ currentTarget }) => edit({ [name]: currentTarget.value })}
              >
                {CHOICES[name].map((value) => (
                  <option key={value} value={value}>
                    {value || 'detect'}
                  </option>
                ))}
              </select>
            </label>
          ))}
        </div>
      </details>
    </div>
  );
}
