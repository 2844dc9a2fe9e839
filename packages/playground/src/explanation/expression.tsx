import type { Dialect, Explanation, Span } from 'formula77';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { typeName } from '../type-names.js';
import { AlternativeForms } from './alternatives.js';
import { Step } from './step.js';
import { Tree } from './tree.js';

interface Props {
  readonly explanation: Explanation;
  readonly dialect: Dialect;
  readonly onMark: (span: Span) => void;
}

/** An expression's value, and how it came about. */
export function ExpressionResult({ explanation, dialect, onMark }: Props): JSX.Element {
  const [selected, setSelected] = useState<number>();
  // The step that most needs explaining, until the user picks one.
  const step = selected ?? explanation.fault?.node ?? explanation.divergence?.node ?? explanation.root;

  function select(index: number): void {
    setSelected(index);
    onMark(explanation.nodes[index].span);
  }

  return (
    <>
      <output class="result" aria-labelledby="result-label">
        <Result explanation={explanation} dialect={dialect} />
      </output>
      <Reading explanation={explanation} />
      <h3>Step by step</h3>
      <Tree explanation={explanation} dialect={dialect} selected={step} onSelect={select} />
      <Step node={explanation.nodes[step]} />
      <AlternativeForms explanation={explanation} />
    </>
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
            <code class="number">{divergence.result.display}</code>
            <p class="quiet">{divergence.reason}</p>
          </dd>
        </>
      )}
    </dl>
  );
}
