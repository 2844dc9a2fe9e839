import { checkBlock, checkExpression } from '@formula77/types';
import fc from 'fast-check';
import { expect, test } from 'vitest';

/** A few names in every role at once: most such programs are wrong, each in its own way. */
const name = fc.constantFrom('A', 'F', 'G', 'I', 'S', 'SIN', 'LEN', 'MERGE', 'DP');

const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    name,
    fc.constantFrom('0', '2', '1.5', '1D0', "'AB'", '.TRUE.', '(1, I)', '1._A'),
    joined(name, '(', fc.array(tie('expression'), { maxLength: 3 }).map(String), ')'),
    joined(name, '(', tie('expression'), ':)'),
    joined(
      '(',
      tie('expression'),
      fc.constantFrom('+', '*', '**', '//', '.EQ.', '.OR.'),
      tie('expression'),
      ')',
    ),
  ),
}));

const type = fc.constantFrom(
  'REAL',
  'INTEGER',
  'CHARACTER*2',
  'CHARACTER*(*)',
  'LOGICAL',
  'COMPLEX',
  'REAL(A)',
);

const statement = fc.oneof(
  joined(type, ' ', name),
  joined(type, ' ', name, '(', fc.oneof(expression, fc.constant('*')), ')'),
  joined(type, fc.constantFrom('', ', PARAMETER', ', INTENT(IN)'), ' :: ', name, ' = ', expression),
  joined('PARAMETER (', name, ' = ', expression, ')'),
  joined(fc.constantFrom('EXTERNAL ', 'INTRINSIC '), name),
  joined('DATA ', name, fc.constantFrom('', '(1)', '(1:1)'), ' /', fc.constantFrom('1', '2*I', "'A'"), '/'),
  joined(name, fc.constantFrom('', '', '(I)', '(1)', '(1:)'), ' = ', expression),
  joined('IF (', expression, ') RETURN'),
);

const statements = fc.array(statement, { maxLength: 4 }).map((each) => each.join('\n'));
const subprogram = joined(
  'FUNCTION ',
  name,
  '(',
  fc.array(name, { maxLength: 2 }).map(String),
  ')\n',
  statements,
  '\nEND',
);
const block = joined(
  statements,
  '\n',
  fc.array(subprogram, { maxLength: 2 }).map((each) => each.join('\n')),
);

test('any text gives either a program or an error, and never an exception', () => {
  const dialect = fc.constantFrom('f77', 'f77-extended');
  const property = fc.property(block, expression, dialect, (text, lone, dialect) => {
    const options = { dialect, form: 'free' };
    for (const { program, diagnostics } of [
      checkBlock(text, options),
      checkExpression(lone, { ...options, declarations: text }),
    ]) {
      expect(program === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    }
  });
  fc.assert(property, { seed: 77, numRuns: 1000 });
});
