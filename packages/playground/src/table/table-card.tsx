import type { InputDescription } from 'formula77';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { counted } from '../counted.js';
import { Download } from '../download.js';
import { FileButton } from '../file-button.js';
import { Scrolling } from '../scrolling.js';
import type { Sheet } from '../sheet.js';
import { useTask } from '../work/use-task.js';
import { Working } from '../work/working.js';
import type { Evaluated, TableResult } from './run.js';

interface Props {
  readonly sheet: Sheet;
  readonly inputs: readonly InputDescription[];
  readonly file: File | undefined;
  readonly onFiles: (files: File[]) => void;
  readonly onClose: () => void;
}

export function TableCard({ sheet, inputs, file, onFiles, onClose }: Props): JSX.Element {
  const [binds, setBinds] = useState<ReadonlyMap<string, string>>(new Map());
  const request = useMemo(() => file && { sheet, file, binds }, [sheet, file, binds]);
  const task = useTask('table', request);
  const result = task.latest?.request.file === file ? task.latest?.result : undefined;
  const outcome = typeof result === 'object' ? result.outcome : result;
  return (
    <section class="card table-card" aria-labelledby="table-label" aria-busy={task.isBusy}>
      <div class="card-heading">
        <h2 id="table-label">{file ? `Table: ${file.name}` : 'Table'}</h2>
        <div class="actions">
          <FileButton label="Open a CSV" accept=".csv,.tsv" onFiles={onFiles} />
          {file && (
            <button type="button" onClick={onClose}>
              Close
            </button>
          )}
        </div>
      </div>
      {!file && (
        <p class="quiet">Drop a CSV on the page to run this over its rows. It stays on your computer.</p>
      )}
      {typeof result === 'object' && (
        <Columns
          inputs={inputs}
          result={result}
          onBind={(name, title) => setBinds(new Map(binds).set(name, title))}
        />
      )}
      <Working task={task} label="Running the table" />
      {typeof outcome === 'string' && <p class="note warning table-problem">{outcome}</p>}
      {file && typeof outcome === 'object' && (
        <Results name={file.name} evaluated={outcome} isStale={task.isBusy} />
      )}
    </section>
  );
}

function Columns(props: {
  readonly inputs: readonly InputDescription[];
  readonly result: TableResult;
  readonly onBind: (name: string, title: string) => void;
}): JSX.Element {
  const { titles, sources } = props.result;
  return (
    <div class="settings">
      {props.inputs
        .filter(({ dimensions }) => !dimensions)
        .map(({ name }) => (
          <label key={name}>
            {name} from
            <select
              value={sources.get(name) ?? ''}
              onChange={({ currentTarget }) => props.onBind(name, currentTarget.value)}
            >
              <option value="">its field</option>
              {[...new Set(titles)].filter(Boolean).map((title) => (
                <option key={title} value={title}>
                  {title}
                </option>
              ))}
            </select>
          </label>
        ))}
    </div>
  );
}

function Results(props: {
  readonly name: string;
  readonly evaluated: Evaluated;
  readonly isStale: boolean;
}): JSX.Element {
  const { rows, preview, faults, text } = props.evaluated;
  const [header, ...body] = preview;
  const notes = [...faults].map(([code, count]) => `${code} in ${counted(count, 'row')}`);
  return (
    <>
      <Scrolling label="The first rows">
        <table>
          <thead>
            <tr>
              {header.map((title, column) => (
                <th scope="col" key={column}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {body.map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      <div class="card-footing">
        <p class="table-summary">{[counted(rows, 'row'), ...notes].join('; ')}.</p>
        {!props.isStale && <Download name={props.name.replace(/(\.\w+)$/, '-results$1')} content={text} />}
      </div>
    </>
  );
}
