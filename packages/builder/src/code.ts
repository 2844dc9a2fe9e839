/** The text of a module. */
import { fitsIn, LONGEST_GENERATED, literal, PRELUDE, screeningTapes } from '@formula77/evaluator/internal';
import type { Type } from '@formula77/operations';
import type { Entry } from './entries.js';
import type { FaultTable } from './fault-table.js';
import { withoutBlanks } from './minify.js';
import { ARRAYS, json, ModuleScope, newArray } from './module-scope.js';
import { RowWriter } from './rows.js';
import { writeShortcut } from './shortcut.js';

export const NOTICE = '// Written by formula77 build. Do not edit.';

/** V8 would not optimise a longer function, so screening would double the module for little. */
const LONGEST_SCREENED_TAPE = 2 * LONGEST_GENERATED;

function typeIn(scope: ModuleScope, type: Type): string {
  return scope.use(type === 'double-complex' ? 'doubleComplexType' : `${type}Type`);
}

/** An expression for the `Binder` of the input at a place. */
function binder(scope: ModuleScope, entry: Entry, place: number): string {
  const input = entry.inputs[place];
  const { index, missing, size } = entry.bindings[place];
  const [name, type] = [scope.text(input.name), typeIn(scope, input.type)];
  if (input.dimensions === undefined) {
    if (missing === undefined) return `${scope.use('scalarInput')}(${name}, ${type}, ${index})`;
    return `${scope.use('optionalInput')}(${name}, ${type}, ${index}, ${missing})`;
  }
  const bounds = input.dimensions.map(({ lower, upper }) => {
    if (lower === undefined) return [];
    return upper === undefined ? [lower] : [lower, Math.max(upper - lower + 1, 0)];
  });
  const count = size === undefined ? bounds.reduce((product, [, extent]) => product * extent, 1) : undefined;
  const rest = scope.text({
    table: index,
    bounds,
    count,
    missing,
    size,
    startsAtZero: entry.startsAtZero[place],
  });
  return `${scope.use('arrayInput')}({ name: ${name}, type: ${type}, ...${rest} })`;
}

/** The tables that DATA fills, and a row's arrays. */
function storage(scope: ModuleScope, { graph, fixedTables }: Entry): string[] {
  const tables = fixedTables.map(({ index, values }) => {
    const list = Array.from(values, (value) => literal(value, scope));
    return `const tables${index} = ${ARRAYS[graph.tables[index]]}.from([${list}]);`;
  });
  const arrays = graph.arrays.map(
    ({ kind, size }, array) => `const array${array} = ${newArray(kind, size)};`,
  );
  return [...tables, ...arrays];
}

/** The fields of a `Routine`, but for its functions. */
function routineFields(scope: ModuleScope, entry: Entry, faults: FaultTable): string[] {
  return [
    `inputs: [${entry.inputs.map((_, place) => binder(scope, entry, place))}]`,
    `outputs: [${entry.outputs.map(({ name, type }) => `[${scope.text(name)}, ${typeIn(scope, type)}]`)}]`,
    ...(entry.isValue ? ['isValue: true'] : []),
    ...(entry.faults === 'continue' ? ["faults: 'continue'"] : []),
    `kinds: ${scope.text(faults.kinds.values)}`,
    `places: [${faults.places.values}]`,
  ];
}

/** An expression for the function that is exported. */
function entryCode(scope: ModuleScope, entry: Entry): string {
  const { graph } = entry;
  const screening = screeningTapes(graph);
  const isOneNode = graph.nodes.length === 1;
  const isScreened = fitsIn(graph, screening, isOneNode ? LONGEST_SCREENED_TAPE : LONGEST_GENERATED);
  const writer = new RowWriter(entry, scope);
  const functions =
    isScreened || isOneNode ? writer.whole(isScreened ? screening : undefined) : writer.nodeByNode();
  const shortcut = isScreened ? writeShortcut(entry, scope) : undefined;
  return `(() => {
    ${storage(scope, entry).join('\n')}
    ${functions}
    const run = ${scope.use('runner')}({ quick, exact, ${routineFields(scope, entry, writer.faults)} });
    ${shortcut?.declaration ?? ''}
    return Object.assign((given, options) => {
      ${shortcut?.statements ?? ''}
      return run(false, given, options);
    }, { batch: (given, options) => run(true, given, options) });
  })()`;
}

/** A Fortran name in upper case is a JavaScript name too, and no keyword. Anything else is exported as a string. */
export function exportedName(name: string): string {
  return /^[A-Z][A-Z\d_$]*$/.test(name) ? name : json(name);
}

export function writeCode(entries: readonly Entry[]): string {
  const scope = new ModuleScope();
  const routines = entries.map((entry, at) =>
    withoutBlanks(`const $entry${at} = ${entryCode(scope, entry)};`),
  );
  const prelude = routines.some((code) => code.includes('choices[')) ? [withoutBlanks(PRELUDE)] : [];
  const exports = entries.map(({ name }, at) => `$entry${at} as ${exportedName(name)}`);
  return [NOTICE, ...scope.declarations(), ...prelude, ...routines, `export{${exports}};\n`].join('\n');
}
