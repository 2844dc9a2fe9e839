import type { Explanation } from 'formula77';
import type { JSX } from 'preact';
import { Scrolling } from '../scrolling.js';

type Alternatives = NonNullable<Explanation['alternatives']>;

export function AlternativeForms({ explanation }: { readonly explanation: Explanation }): JSX.Element | null {
  const { alternatives = [], display } = explanation;
  if (alternatives.length === 0) return null;
  return (
    <details open>
      <summary>
        Other forms that a compiler may evaluate <span class="quiet">{tally(alternatives, display)}</span>
      </summary>
      <Scrolling label="Other forms">
        <table>
          <thead>
            <tr>
              <th scope="col">Form</th>
              <th scope="col">Value</th>
              <th scope="col">ULPs away</th>
            </tr>
          </thead>
          <tbody>
            {alternatives.map(({ source, display, fault, ulps }) => (
              <tr key={source}>
                <td>{source}</td>
                <td>{fault ?? display}</td>
                <td>{ulps?.toLocaleString('en-US')}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
    </details>
  );
}

function tally(alternatives: Alternatives, asWritten: string | undefined): string {
  if (asWritten === undefined) return `(${alternatives.length})`;
  const different = alternatives.filter(({ display }) => display !== asWritten);
  if (different.length === 0) return '(all agree here)';
  return `(${different.length} of ${alternatives.length} ${different.length === 1 ? 'differs' : 'differ'} here)`;
}
