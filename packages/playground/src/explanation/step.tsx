import type { ExplainedNode } from 'formula77';
import type { JSX } from 'preact';

/** The selected step in full: its value, its bits, and the clauses that decided it. */
export function Step({ node }: { readonly node: ExplainedNode }): JSX.Element {
  return (
    <dl class="facts step-facts">
      <dt>Step</dt>
      <dd>
        <code>
          {node.text}
          {node.display !== undefined && ' → '}
          <span class="number">{node.display}</span>
        </code>
      </dd>
      {node.bits !== undefined && (
        <>
          <dt>Bits</dt>
          <dd>
            {node.bits.split(' ').map((hexadecimal, part) => (
              <Bits key={part} hexadecimal={hexadecimal} isFloat={node.type !== 'integer'} />
            ))}
          </dd>
        </>
      )}
      {node.clauses.map(({ reference, rule }) => (
        <Fact key={reference + rule} term={reference} text={rule} />
      ))}
      {node.faults?.map(({ code, message }) => (
        <Fact key={code} term={code} text={message} />
      ))}
    </dl>
  );
}

function Fact({ term, text }: { readonly term: string; readonly text: string }): JSX.Element {
  return (
    <>
      <dt>{term}</dt>
      <dd>{text}</dd>
    </>
  );
}

function Bits({
  hexadecimal,
  isFloat,
}: {
  readonly hexadecimal: string;
  readonly isFloat: boolean;
}): JSX.Element {
  const width = 4 * (hexadecimal.length - '0x'.length);
  const digits = BigInt(hexadecimal).toString(2).padStart(width, '0');
  const fractionStart = width === 32 ? 9 : 12;
  const fields = isFloat
    ? { sign: digits[0], exponent: digits.slice(1, fractionStart), fraction: digits.slice(fractionStart) }
    : { whole: digits.replace(/\d{8}(?!$)/g, '$& ') };
  return (
    <code class="bits">
      {hexadecimal}
      {Object.entries(fields).map(([name, bits]) => (
        <span key={name} class={name} title={name}>
          {bits}
        </span>
      ))}
    </code>
  );
}
