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

const INTRODUCTION = `# Intrinsic functions

<!-- Generated from packages/types/src/intrinsics by \`npm run generate\`. Do not edit. -->

Each form reads "arguments → result", followed by its specific names. The types are I (INTEGER), R (REAL),
D (DOUBLE PRECISION), C (COMPLEX), Z (double complex), L (LOGICAL) and CH (CHARACTER).

- The name in the first column takes every form. A specific name takes only its own.
- The arguments of one call share a type and are never converted, so \`SQRT(4)\` and \`MAX(1, 2.)\` are errors.
- An argument outside a function's range is the fault \`domain\`. [fortran.md](fortran.md) lists the faults, and
  [accuracy.md](accuracy.md) the accuracy.
- Under \`precision: 'double'\`, read D for every R and Z for every C.
- The Z forms, the \`KIND\` arguments and keywords such as \`KIND=8\` need \`f77-extended\`. So does giving CMPLX two
  arguments of different types.`;

const code = (text: string): string => `\`${text}\``;

function heading({ name, parameters }: Intrinsic): string {
  const list = parameters.map((parameter) => parameter.replace(/(.*)\?/, '[$1]'));
  return code(list.length > 0 ? `${name}(${list.join(', ')})` : name);
}

function forms(row: Intrinsic): string {
  const each = row.forms.map(({ argument, result, names }) =>
    [`${LETTERS[argument]} → ${LETTERS[result]}`, ...names.map(code)].join(' '),
  );
  return each.join('<br>');
}

function meaning({ summary, mixesPrecisions, withTwo }: Intrinsic): string {
  const extended = `${summary} In ${code('f77-extended')},`;
  if (withTwo) return `${extended} with two arguments it is ${withTwo}.`;
  return mixesPrecisions ? `${extended} R and D arguments may be mixed.` : summary;
}

function example({ example: [source, value], dialect }: Intrinsic): string {
  const type = checkExpression(source, { dialect }).type as Type;
  return `${code(source)} is ${dialect === 'basic' ? value : formatValue(value, type)}`;
}

function table(dialect: Intrinsic['dialect']): string {
  const columns: Record<string, (row: Intrinsic) => string> = {
    Function: heading,
    ...(dialect === 'basic' ? {} : { Forms: forms }),
    Meaning: meaning,
    Example: example,
    'Defined by': ({ clause }) => clause,
  };
  const titles = Object.keys(columns);
  const rows = intrinsics
    .filter((row) => row.dialect === dialect)
    .map((row) => Object.values(columns).map((cell) => cell(row)));
  return [titles, titles.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function generate(): GeneratedFile[] {
  const parts = [
    INTRODUCTION,
    '## FORTRAN 77',
    'These are all of Table 5 of ANSI X3.9-1978.',
    table('f77'),
    `## Added by ${code('f77-extended')}`,
    'A FUNCTION of your own takes the place of any of these, with no need for EXTERNAL. The inquiries about a type, such as KIND and DIGITS, do not evaluate their argument.',
    table('f77-extended'),
    '## Minimal BASIC',
    'Each takes and gives a number. [basic.md](basic.md) lists the exceptions.',
    table('basic'),
  ];
  return [{ path: 'docs/intrinsics.md', text: `${parts.join('\n\n')}\n` }];
}
