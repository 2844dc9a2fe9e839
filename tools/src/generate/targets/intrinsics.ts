/** docs/intrinsics.md, from the intrinsic table. */
import { formatValue } from '@formula77/math/decimal';
import type { Type } from '@formula77/operations';
import { checkExpression, type Intrinsic, intrinsics } from '@formula77/types';
import type { GeneratedFile } from '../main.js';

const LETTERS: Readonly<Record<Type, string>> = {
  integer: 'I',
  real: 'R',
  double: 'D',
  complex: 'C',
  'double-complex': 'Z',
  logical: 'L',
  character: 'CH',
};

function namesOf(isWanted: (row: Intrinsic) => boolean | undefined): string {
  const names = intrinsics.filter(isWanted).map(({ name }) => name);
  return new Intl.ListFormat('en-GB').format(names);
}

const INTRODUCTION = `# Intrinsic functions

<!-- Generated from packages/types/src/intrinsics by \`npm run generate\`. Do not edit. -->

The types are I (INTEGER), R (REAL), D (DOUBLE PRECISION), C (COMPLEX), Z (double complex), L (LOGICAL) and
CH (CHARACTER). A result has its arguments' type, unless an arrow gives another. Specific names follow their type.

- The name in the first column takes every form. A specific name takes only its own.
- The arguments of one call share a type and are never converted, so \`SQRT(4)\` and \`MAX(1, 2.)\` are errors.
- An argument outside a function's range is the fault \`domain\`. [fortran.md](fortran.md) lists the faults, and
  [accuracy.md](accuracy.md) the accuracy.
- Under \`precision: 'double'\`, read D for every R and Z for every C.
- The Z forms, the \`KIND\` arguments and keywords such as \`KIND=8\` need \`f77-extended\`. So does giving CMPLX two
  arguments of different types, and mixing R with D in ${namesOf(({ mixesPrecisions }) => mixesPrecisions)}.`;

const code = (text: string): string => `\`${text}\``;

function heading({ name, parameters }: Intrinsic): string {
  const list = parameters.map((parameter) => parameter.replace(/(.*)\?/, '[$1]'));
  return code(list.length > 0 ? `${name}(${list.join(', ')})` : name);
}

/** One line for the forms that keep their type, and one for each other type of result. */
function forms(row: Intrinsic): string {
  const lines = new Map<string, string[]>();
  const keepsType = row.forms.every(({ argument, result }) => argument === result);
  for (const { argument, result, names } of row.forms) {
    const isShared = row.forms.filter((form) => form.result === result).length > 1;
    const arrow = keepsType || (argument === result && !isShared) ? '' : ` → ${LETTERS[result]}`;
    lines.set(arrow, [...(lines.get(arrow) ?? []), [LETTERS[argument], ...names.map(code)].join(' ')]);
  }
  return [...lines].map(([arrow, types]) => types.join(', ') + arrow).join('<br>');
}

function meaning(row: Intrinsic): string {
  const second = row.withTwo ? [`In ${code('f77-extended')}, with two arguments it is ${row.withTwo}.`] : [];
  return [row.summary, ...second, ...example(row)].join(' ');
}

/** Only an example with a negative argument is shown, since signs are where languages differ. */
function example({ example: [source, value], dialect }: Intrinsic): string[] {
  if (!source.includes('-')) return [];
  const type = checkExpression(source, { dialect }).type as Type;
  return [
    `${code(source)} is ${dialect === 'basic' ? value : formatValue(value, type)}.`.replace(/\.\.$/, '.'),
  ];
}

function table(rows: readonly Intrinsic[]): string {
  const columns: Record<string, (row: Intrinsic) => string> = {
    Function: heading,
    ...(rows[0].dialect === 'basic' ? {} : { Types: forms }),
    Meaning: meaning,
  };
  const titles = Object.keys(columns);
  const cells = rows.map((row) => Object.values(columns).map((cell) => cell(row)));
  return [titles, titles.map(() => '---'), ...cells].map((line) => line.join(' | ')).join('\n');
}

const rowsOf = (dialect: Intrinsic['dialect']): Intrinsic[] =>
  intrinsics.filter((row) => row.dialect === dialect);

/** A section for each standard, the oldest first, and then one for GNU Fortran. */
function extensions(): string[] {
  const rows = rowsOf('f77-extended');
  const era = (origin: string): number => (origin === 'Fortran 90' ? 0 : 1);
  const origins = [...new Set(rows.map(({ clause }) => clause))].sort().sort((a, b) => era(a) - era(b));
  return origins.flatMap((origin) => [
    `### ${origin}`,
    table(rows.filter(({ clause }) => clause === origin)),
  ]);
}

export function generate(): GeneratedFile[] {
  const parts = [
    INTRODUCTION,
    '## FORTRAN 77',
    'These are all of Table 5 in clause 15.10 of ANSI X3.9-1978.',
    table(rowsOf('f77')),
    `## Added by ${code('f77-extended')}`,
    'A name of your own hides any of these, with no need for EXTERNAL. The inquiries about a type, such as KIND and DIGITS, do not evaluate their argument.',
    ...extensions(),
    '## Minimal BASIC',
    'These are from clause 9.4 of ECMA-55. Each takes and gives a number. [basic.md](basic.md) lists the exceptions.',
    table(rowsOf('basic')),
  ];
  return [{ path: 'docs/intrinsics.md', text: `${parts.join('\n\n')}\n` }];
}
