import type { Span } from 'formula77';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { FormulaCard } from './editor/formula-card.js';
import { ResultCard } from './explanation/result-card.js';
import { Header } from './header.js';
import { ModuleCard } from './module/module-card.js';
import { PlotCard } from './plot/plot-card.js';
import { isTableFile, readSourceFile, withFiles } from './sources.js';
import type { Findings } from './study/study.js';
import { TableCard } from './table/table-card.js';
import { useDrop } from './use-drop.js';
import { useSheet } from './use-sheet.js';
import { useTask } from './work/use-task.js';
import { Working } from './work/working.js';

export function App(): JSX.Element {
  const { sheet, edit, open } = useSheet();
  const [table, setTable] = useState<File>();
  const [unread, setUnread] = useState<readonly string[]>([]);
  const [marked, setMarked] = useState<{ findings?: Findings; span: Span }>();
  const task = useTask('study', sheet);
  const { latest, isBusy } = task;
  const findings = useMemo((): Findings | undefined => {
    const result = latest?.result;
    return typeof result === 'string' ? { fields: [], result, sweep: result } : result;
  }, [latest]);

  async function takeFiles(files: File[]): Promise<void> {
    setTable(files.findLast(isTableFile) ?? table);
    const others = files.filter((file) => !isTableFile(file));
    const read = await Promise.all(others.map(readSourceFile));
    setUnread(others.filter((_, at) => read[at] === undefined).map(({ name }) => name));
    const sources = read.filter((file) => file !== undefined);
    if (sources.length > 0) open(withFiles(sheet, sources));
  }
  const isHovering = useDrop(takeFiles);

  const outline = findings?.outline;
  const canBuild =
    !isBusy && outline !== undefined && outline.diagnostics.every(({ severity }) => severity !== 'error');
  const highlight = marked?.findings === findings ? marked?.span : undefined;
  return (
    <>
      <Header sheet={sheet} open={open} onFiles={takeFiles} />
      <main data-busy={isBusy} data-hovering={isHovering}>
        {unread.length > 0 && (
          <p class="note warning banner" role="alert">
            Left out, as no text or over 4 MB: {unread.join(', ')}. A table must be a .csv or .tsv file.
          </p>
        )}
        <div class="column">
          <FormulaCard sheet={sheet} findings={findings} isBusy={isBusy} highlight={highlight} edit={edit} />
          {findings && <PlotCard sheet={sheet} findings={findings} edit={edit} />}
        </div>
        <div class="column">
          {latest && findings && (
            <ResultCard
              sheet={latest.request}
              findings={findings}
              onMark={(span) => setMarked({ findings, span })}
            />
          )}
          <TableCard
            sheet={sheet}
            inputs={outline?.inputs ?? []}
            file={table}
            onFiles={takeFiles}
            onClose={() => setTable(undefined)}
          />
          <ModuleCard sheet={sheet} canBuild={canBuild} />
        </div>
        <div class="floating">
          <Working task={task} label="Working" />
        </div>
      </main>
    </>
  );
}
