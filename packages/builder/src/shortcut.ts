/** The way to one row's result that allocates nothing: it runs `quick` on columns that are kept for the purpose. */
import { outputValue } from '@formula77/evaluator/internal';
import type { Kind, Layout } from '@formula77/operations';
import type { Entry } from './entries.js';
import { type ModuleScope, newArray } from './module-scope.js';

/** A condition that stores `value` in `element`, and holds if the value is plainly of the kind. */
function fits(kind: Kind, value: string, element: string): string {
  if (kind === 'bool') return `typeof ${value} === 'boolean' && (${element} = ${value}, true)`;
  const isKept = kind === 'i32' ? `${element} === ${value}` : `Math.abs(${element}) < Infinity`;
  return `typeof ${value} === 'number' && (${element} = ${value}, ${isKept})`;
}

function isPlain({ inputs, graph }: Entry): boolean {
  const readsRowNumber = graph.nodes.some(({ tape }) =>
    tape.instructions.some(({ op }) => op.family === 'row'),
  );
  const takesPlainValues = graph.inputs.every(({ kind, width }) => kind !== 'text' && width === 1);
  return takesPlainValues && !readsRowNumber && inputs.every(({ dimensions }) => dimensions === undefined);
}

export interface Shortcut {
  readonly declaration: string;
  /** Returns the result for the object `given`, unless a value needs a second look or the row might have a fault. */
  readonly statements: string;
}

export function writeShortcut(entry: Entry, scope: ModuleScope): Shortcut | undefined {
  if (!isPlain(entry)) return undefined;
  const { inputs, outputs, bindings, graph, isValue } = entry;
  const columns = (ports: readonly Layout[]): string[] =>
    ports.map(({ kind, width }) => newArray(kind, width));
  // All are read before any is stored, since a getter may call the routine too.
  const reads = inputs.map(({ name }, place) => `const value${place} = given?.[${scope.text(name)}];`);
  const conditions = bindings.map(({ index }, place) =>
    fits(graph.inputs[index].kind, `value${place}`, `one.inputs[${index}][0]`),
  );
  const values = graph.outputs.map(({ kind, cells }, port) =>
    outputValue(
      kind,
      cells.map((_, part) => `one.outputs[${port}][${part}]`),
    ),
  );
  const fields = outputs.map(({ name }, port) => `[${scope.text(name)}]: ${values[port]}`);
  return {
    declaration: `const one = { inputs: [${columns(graph.inputs)}], outputs: [${columns(graph.outputs)}] };`,
    statements: `${reads.join(' ')}
      if (${[...conditions, 'quick(one, 0, 1)'].join(' && ')}) return ${isValue ? values[0] : `{ ${fields} }`};`,
  };
}
