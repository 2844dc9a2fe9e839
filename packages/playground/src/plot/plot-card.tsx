import type { ComponentChildren, JSX } from 'preact';
import { Scrolling } from '../scrolling.js';
import type { Sheet } from '../sheet.js';
import { chosen, plottable, variablesOf } from '../study/axes.js';
import type { Findings } from '../study/study.js';
import type { Sweep } from '../study/sweep.js';
import type { Edit } from '../use-sheet.js';
import { Chart, type Line } from './chart.js';
import { brief } from './numbers.js';

interface Props {
  readonly sheet: Sheet;
  readonly findings: Findings;
  readonly edit: Edit;
}

const TABLE_ROWS = 11;

export function PlotCard({ sheet, findings, edit }: Props): JSX.Element {
  const { sweep } = findings;
  return (
    <section class="card plot-card" aria-labelledby="plot-label">
      <div class="card-heading">
        <h2 id="plot-label">Single and double precision</h2>
        <Range sheet={sheet} findings={findings} edit={edit} />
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
          {sweep.difference && (
            <Chart
              sweep={sweep}
              linesOf={differenceLines}
              height={130}
              description="The difference between the precisions"
            />
          )}
          <p class="plot-summary">{summary(sweep)}</p>
          <Samples sweep={sweep} />
        </>
      )}
    </section>
  );
}

function Range({ sheet, findings: { fields, outline }, edit }: Props): JSX.Element | null {
  const [variables, outputs] = [variablesOf(fields), plottable(outline?.outputs ?? [])];
  const over = chosen(variables, sheet.over);
  if (!over) return null;
  return (
    <div class="range">
      {outputs.length > 1 && (
        <select
          aria-label="Output"
          value={chosen(outputs, sheet.output)?.name}
          onChange={({ currentTarget }) => edit({ output: currentTarget.value })}
        >
          {outputs.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
      <label for="over">over</label>
      <select
        id="over"
        value={over.name}
        onChange={({ currentTarget }) => edit({ over: currentTarget.value })}
      >
        {variables.map(({ name }) => (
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
  if (!double)
    return [{ label: asDrawn('as written', isComplex), values: single, colour: '--real', width: 1.5 }];
  return [
    { label: asDrawn('double', isComplex), values: double, colour: '--double-line', width: 5 },
    { label: asDrawn('single', isComplex), values: single, colour: '--real', width: 1.5 },
  ];
}

function differenceLines({ difference, isComplex }: Sweep): Line[] {
  if (!difference) return [];
  return [
    { label: asDrawn('single − double', isComplex), values: difference, colour: '--complex', width: 1.25 },
  ];
}

function asDrawn(label: string, isComplex: boolean): string {
  return isComplex ? `|${label}|` : label;
}

function summary({ over, xs, difference, faults }: Sweep): ComponentChildren {
  const gaps = faults.length > 0 ? ` Gaps are faults: ${faults.join(', ')}.` : '';
  if (!difference)
    return `This does not compile with every REAL made double, so it is drawn as written.${gaps}`;
  const sizes = difference.map((value) => (value === null ? -1 : Math.abs(value)));
  const largest = Math.max(...sizes);
  if (largest < 0) return `No point has a value in both precisions.${gaps}`;
  if (largest === 0) return `The two precisions agree at every point drawn.${gaps}`;
  const x = brief(xs[sizes.indexOf(largest)], 7);
  return (
    <>
      The largest difference drawn is <span class="number">{brief(largest, 3)}</span>, at {over.name} ={' '}
      <span class="number">{x}</span>.{gaps}
    </>
  );
}

/** The plot for those who cannot see or point at it. */
function Samples({ sweep }: { readonly sweep: Sweep }): JSX.Element {
  const { over, xs } = sweep;
  const lines = [...valueLines(sweep).reverse(), ...differenceLines(sweep)];
  const spaced = Array.from({ length: TABLE_ROWS }, (_, row) => (row * (xs.length - 1)) / (TABLE_ROWS - 1));
  return (
    <details>
      <summary>Some of the points, as a table</summary>
      <Scrolling label="Points">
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
      </Scrolling>
    </details>
  );
}
