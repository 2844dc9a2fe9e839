import type { Dialect, Explanation } from 'formula77';
import type { JSX } from 'preact';
import { treeKey } from '../sheet.js';
import type { Study } from '../study/study.js';
import { typeName } from '../type-names.js';
import { AlternativeForms } from './alternatives.js';
import { Step } from './step.js';
import { Tree } from './tree.js';

interface Props {
  readonly study: Study;
  /** An index into the explanation's nodes. */
  readonly selected?: number;
  readonly onSelect: (index: number) => void;
}

export function ExplanationCard({ study: { explanation, sheet }, selected, onSelect }: Props): JSX.Element {
  const isExplained = typeof explanation !== 'string';
  // The step that most needs explaining, until the user picks one.
  const step = isExplained
    ? (selected ?? explanation.fault?.node ?? explanation.divergence?.node ?? explanation.root)
    : 0;
  return (
    <section class="card result-card" aria-labelledby="result-label">
      <h2 id="result-label">Result</h2>
      <output class="result" aria-labelledby="result-label">
        {isExplained ? (
          <Result explanation={explanation} dialect={sheet.dialect} />
        ) : (
          <span class="quiet">{explanation}</span>
        )}
      </output>
      {isExplained && (
        <>
          <Reading explanation={explanation} />
          <h3>Step by step</h3>
          <Tree
            key={treeKey(sheet)}
            explanation={explanation}
            dialect={sheet.dialect}
            selected={step}
            onSelect={onSelect}
          />
          <Step node={explanation.nodes[step]} />
          <AlternativeForms explanation={explanation} />
        </>
      )}
    </section>
  );
}

function Result(props: { readonly explanation: Explanation; readonly dialect: Dialect }): JSX.Element {
  const { display, type, fault, missing } = props.explanation;
  if (fault) {
    return (
      <span class="note error">
        <strong>fault</strong> <code>{fault.code}</code> {fault.message}
      </span>
    );
  }
  return (
    <>
      {display === undefined ? (
        <span class="quiet">Give a value for {missing.join(', ')}.</span>
      ) : (
        <code class="result-value">{display}</code>
      )}
      <span class={`type ${type}`}>{typeName(type, props.dialect)}</span>
    </>
  );
}

function Reading({ explanation }: { readonly explanation: Explanation }): JSX.Element {
  const { reading, divergence } = explanation;
  return (
    <dl class="facts">
      <dt>Read as</dt>
      <dd>
        <code>{reading}</code>
      </dd>
      {divergence && (
        <>
          <dt>Plain JavaScript</dt>
          <dd>
            <code>{divergence.result.display}</code>
            <p class="quiet">{divergence.reason}</p>
          </dd>
        </>
      )}
    </dl>
  );
}
