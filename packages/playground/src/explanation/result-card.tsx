import type { Span } from 'formula77';
import type { JSX } from 'preact';
import { programKey, type Sheet } from '../sheet.js';
import type { Findings } from '../study/study.js';
import { BlockResult } from './block.js';
import { ExpressionResult } from './expression.js';

interface Props {
  /** The sheet that was studied. */
  readonly sheet: Sheet;
  readonly findings: Findings;
  /** Marks a place in the editor. */
  readonly onMark: (span: Span) => void;
}

export function ResultCard({ sheet, findings: { result }, onMark }: Props): JSX.Element {
  const { dialect } = sheet;
  return (
    <section class="card result-card" aria-labelledby="result-label">
      <h2 id="result-label">Result</h2>
      {typeof result === 'string' && (
        <output class="result" aria-labelledby="result-label">
          <span class="quiet">{result}</span>
        </output>
      )}
      {typeof result === 'object' && 'nodes' in result && (
        // A step that was picked means something only in its own tree.
        <ExpressionResult key={programKey(sheet)} explanation={result} dialect={dialect} onMark={onMark} />
      )}
      {typeof result === 'object' && 'statements' in result && (
        <BlockResult explanation={result} dialect={dialect} />
      )}
    </section>
  );
}
