import type { JSX } from 'preact';
import type { Sheet } from '../sheet.js';
import type { Study } from '../study/study.js';
import { canVary, type Sweep, variedInput } from '../study/sweep.js';
import type { Edit } from '../use-sheet.js';
import { Chart, type Line } from './chart.js';
import { brief } from './numbers.js';

interface Props {
  readonly sheet: Sheet;
  readonly study: Study;
  readonly edit: Edit;
}

const TABLE_ROWS = 11;

export function PlotCard({ sheet, study, edit }: Props): JSX.Element {
  const { sweep } = study;
  return (
    <section class="card plot-card" aria-labelledby="plot-label">
      <div class="card-heading">
        <h2 id="plot-label">Single and double precision</h2>
        <Range sheet={sheet} study={study} edit={edit} />
      </div>
      {typeof sweep === 'string' ? (
        <p class="quiet">{sweep}</p>
      ) : (
        <>
          <Chart
            sweep={sweep}
            linesOf={valueLines}
            height={180}
            description={`The formula over ${sweep.over.name}`}
          />
          <Chart
            sweep={sweep}
            linesOf={differenceLines}
            height={130}
            description="The difference between the precisions"
          />
          <p class="plot-summary">{summary(sweep)}</p>
          <Samples sweep={sweep} />
        </>
      )}
    </section>
  );
}

function Range({ sheet, study: { fields }, edit }: Props): JSX.Element | null {
  const over = variedInput(fields, sheet);
  if (!over) return null;
  return (
    <div class="range">
      <label for="over">over</label>
      <select
        id="over"
        value={over.name}
        onChange={({ currentTarget }) => edit({ over: currentTarget.value })}
      >
        {fields.filter(canVary).map(({ name }) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      {(['from', 'to'] as const).map((end) => (
        <label key={end}>
          {end}
          <input
            type="text"
            value={sheet[end]}
            autocomplete="off"
            onInput={({ currentTarget }) => edit({ [end]: currentTarget.value })}
          />
        </label>
      ))}
    </div>
  );
}

/** Where the two agree, the thin line lies within the thick one. */
function valueLines({ single, double, isComplex }: Sweep): Line[] {
  return [
    { label: asDrawn('double', isComplex), values: double, colour: '--double-line', width: 5 },
    { label: asDrawn('single', isComplex), values: single, colour: '--real', width: 1.5 },
  ];
}

function differenceLines({ difference, isComplex }: Sweep): Line[] {
  return [
    { label: asDrawn('single − double', isComplex), values: difference, colour: '--complex', width: 1.25 },
  ];
}

function asDrawn(label: string, isComplex: boolean): string {
  return isComplex ? `|${label}|` : label;
}

function summary({ over, xs, difference, faults }: Sweep): string {
  const sizes = difference.map((value) => (value === null ? -1 : Math.abs(value)));
  const largest = Math.max(...sizes);
  const gaps = faults.length > 0 ? ` Gaps are faults: ${faults.join(', ')}.` : '';
  if (largest < 0) return `No point has a value in both precisions.${gaps}`;
  if (largest === 0) return `The two precisions agree at every point drawn.${gaps}`;
  const x = brief(xs[sizes.indexOf(largest)], 7);
  return `The largest difference drawn is ${brief(largest, 3)}, at ${over.name} = ${x}.${gaps}`;
}

/** The plot for those who cannot see or point at it. */
function Samples({ sweep }: { readonly sweep: Sweep }): JSX.Element {
  const { over, xs } = sweep;
  const lines = [...valueLines(sweep).reverse(), ...differenceLines(sweep)];
  const spaced = Array.from({ length: TABLE_ROWS }, (_, row) => (row * (xs.length - 1)) / (TABLE_ROWS - 1));
  return (
    <details>
      <summary>Some of the points, as a table</summary>
      <table>
        <thead>
          <tr>
            {[over.name, ...lines.map(({ label }) => label)].map((label) => (
              <th scope="col" key={label}>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...new Set(spaced.map(Math.round))].map((point) => (
            <tr key={point}>
              <td>{brief(xs[point], 7)}</td>
              {lines.map(({ label, values }) => (
                <td key={label}>{values[point] === null ? 'none' : brief(values[point], 9)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
