import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FormulaCard } from './editor/formula-card.js';
import { ExplanationCard } from './explanation/explanation-card.js';
import { Header } from './header.js';
import { PlotCard } from './plot/plot-card.js';
import { treeKey } from './sheet.js';
import { useStudy } from './study/use-study.js';
import { useSheet } from './use-sheet.js';

export function App(): JSX.Element {
  const [sheet, edit] = useSheet();
  const { study, isBusy } = useStudy(sheet);
  const [selection, select] = useState<{ tree?: string; index: number }>();

  // An index means a step only in the tree that it was picked from.
  const tree = study && treeKey(study.sheet);
  const selected = selection?.tree === tree ? selection?.index : undefined;
  const nodes = typeof study?.explanation === 'object' ? study.explanation.nodes : [];
  const highlight = selected === undefined ? undefined : nodes[selected]?.span;

  return (
    <>
      <Header sheet={sheet} edit={edit} />
      <main data-busy={isBusy}>
        <FormulaCard sheet={sheet} study={study} isBusy={isBusy} highlight={highlight} edit={edit} />
        {study && (
          <ExplanationCard study={study} selected={selected} onSelect={(index) => select({ tree, index })} />
        )}
        {study && <PlotCard sheet={sheet} study={study} edit={edit} />}
      </main>
    </>
  );
}
