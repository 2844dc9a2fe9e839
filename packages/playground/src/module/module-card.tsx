import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Download } from '../download.js';
import { programKey, type Sheet } from '../sheet.js';
import { useTask } from '../work/use-task.js';
import { Working } from '../work/working.js';

interface Props {
  readonly sheet: Sheet;
  readonly canBuild: boolean;
}

export function ModuleCard({ sheet, canBuild }: Props): JSX.Element {
  const [request, setRequest] = useState<Sheet>();
  const task = useTask('module', request);
  const { latest } = task;
  const built = latest && programKey(latest.request) === programKey(sheet) ? latest.result : undefined;
  return (
    <section class="card module-card" aria-labelledby="module-label">
      <div class="card-heading">
        <h2 id="module-label">JavaScript module</h2>
        <button type="button" disabled={!canBuild} onClick={() => setRequest({ ...sheet })}>
          Build
        </button>
      </div>
      <Working task={task} label="Building" />
      {built === undefined && (
        <p class="quiet">One small file that imports nothing, gives the same bits, and has exact types.</p>
      )}
      {typeof built === 'string' && <p class="note warning">{built}</p>}
      {typeof built === 'object' && (
        <>
          <code>{`import { ${built.names.join(', ')} } from './${built.stem}.mjs';`}</code>
          <div class="actions wrapping downloads">
            <Download name={`${built.stem}.mjs`} content={built.code} />
            <Download name={`${built.stem}.d.mts`} content={built.declarations} />
          </div>
        </>
      )}
    </section>
  );
}
