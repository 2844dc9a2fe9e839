/** The statements of the syntax tree that lie inside others. */
import type * as syntax from '@formula77/syntax/internal';

function innerBodies(statement: syntax.Statement): readonly (readonly syntax.Statement[])[] {
  switch (statement.kind) {
    case 'if':
      return [...statement.arms.map(({ body }) => body), statement.otherwise];
    case 'select':
      return statement.cases.map(({ body }) => body);
    case 'do':
    case 'associate':
    case 'block-construct':
      return [statement.body];
    default:
      return [];
  }
}

/** Every statement of a run, those in its constructs included. */
export function flattened(body: readonly syntax.Statement[]): syntax.Statement[] {
  const all = [...body];
  for (const statement of all) for (const inner of innerBodies(statement).flat()) all.push(inner);
  return all;
}
