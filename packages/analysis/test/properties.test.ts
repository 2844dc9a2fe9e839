import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alternatives, checkAlternative } from '../dist/index.js';
import { areEqual, exactFunction } from './exact.js';

const options = { types: { P: 'logical', Q: 'logical' } };

/** Operands with an operator before each but the first: a run that can be shuffled and regrouped. */
const runOf = (operand, operators, maxLength) =>
  fc.array(fc.tuple(fc.constantFrom(...operators), operand), { minLength: 1, maxLength });
const join = (run) =>
  run.map(([operator, operand], index) => (index === 0 ? operand : operator + operand)).join('');

const name = fc.constantFrom('A', 'B', 'I', 'J');
const atom = fc.oneof(
  { arbitrary: name, weight: 3 },
  { arbitrary: fc.constantFrom('1', '2', '4', '0.5', '5.0'), weight: 1 },
);
const factor = fc.oneof(
  { arbitrary: atom, weight: 8 },
  {
    arbitrary: fc
      .tuple(atom, fc.constantFrom('2', '3', '(-1)', '0', 'I', 'J', '(I+J)', '(I+1)'))
      .map((pair) => pair.join('**')),
    weight: 2,
  },
  { arbitrary: runOf(atom, ['+', '-', '*', '/'], 3).map((run) => `(${join(run)})`), weight: 2 },
);
const arithmetic = runOf(factor, ['+', '-', '*', '*', '/'], 5);
const side = runOf(atom, ['+', '-', '*', '/'], 2).map(join);
const relation = fc
  .tuple(side, fc.constantFrom('.LT.', '.LE.', '.EQ.', '.NE.', '.GT.', '.GE.'), side)
  .map((parts) => parts.join(' '));
const condition = fc.oneof(fc.constantFrom('P', 'Q', '.NOT. P', '(P .OR. Q)'), relation);
const logical = runOf(condition, [' .AND. ', ' .OR. ', ' .EQV. ', ' .NEQV. '], 4);
const run = fc.oneof({ arbitrary: arithmetic, weight: 2 }, { arbitrary: logical, weight: 1 });

/** The same operands in another order, some of them in new parentheses: right about as often as wrong. */
const pair = run.chain((links) =>
  fc
    .tuple(fc.shuffledSubarray(links, { minLength: links.length }), fc.nat(links.length), fc.boolean())
    .map(([order, cut, shuffles]) => {
      const others = shuffles ? order : links;
      const tail = others.slice(cut);
      const grouped = tail.length > 0 ? [...others.slice(0, cut), [tail[0][0], `(${join(tail)})`]] : others;
      return [join(links), join(grouped)];
    }),
);

const small = fc.integer({ min: -5, max: 5 });
const rows = fc.sample(
  fc.record({ A: small, B: small, I: small, J: small, P: fc.boolean(), Q: fc.boolean() }),
  { seed: 1, numRuns: 120 },
);

/** A row on which the original has a value and the candidate does not have the same. */
function disagreement(original, candidate) {
  const [ours, theirs] = [exactFunction(original), exactFunction(candidate)];
  return rows.find((row) => {
    const value = ours(row);
    return value !== undefined && !areEqual(value, theirs(row));
  });
}

const scale = Number(process.env.FORMULA77_TEST_SCALE ?? 1);

test('every listed alternative is allowed, new, and exactly equal', () => {
  let listed = 0;
  const property = fc.property(run.map(join), (source) => {
    const forms = alternatives(source, options);
    expect(forms.length).toBeLessThanOrEqual(20);
    expect(new Set([source, ...forms]).size).toBe(forms.length + 1);
    for (const form of forms) {
      expect([form, checkAlternative(source, form, options).verdict, disagreement(source, form)]).toEqual([
        form,
        'allowed',
        undefined,
      ]);
    }
    listed += forms.length;
  });
  fc.assert(property, { seed: 77, numRuns: 150 * scale });
  expect(listed).toBeGreaterThan(400);
});

test('a pair that is allowed agrees in exact arithmetic, and few pairs stay unknown', () => {
  const counts = { allowed: 0, forbidden: 0, unknown: 0 };
  const property = fc.property(pair, ([original, candidate]) => {
    const { verdict } = checkAlternative(original, candidate, options);
    counts[verdict]++;
    if (verdict === 'allowed') expect(disagreement(original, candidate)).toBeUndefined();
  });
  fc.assert(property, { seed: 77, numRuns: 1000 * scale });
  expect(counts.allowed).toBeGreaterThan(300 * scale);
  expect(counts.forbidden).toBeGreaterThan(200 * scale);
  expect(counts.unknown).toBeLessThan(20 * scale);
});

test.each([
  ['X + Y + Z', 'X + (Y + Z)'],
  ['X - Y + Z', 'X - (Y - Z)'],
  ['-X + Y', 'Y - X'],
  ['X*B/Z', 'X*(B/Z)'],
  ['X*Y - X*Z', 'X*(Y - Z)'],
  ['A/C + B/C', '(A + B)/C'],
  ['A/B/C', 'A/(B*C)'],
  ['A/5.0', 'A*0.2'],
  ['1/X**2', '1/(X*X)'],
  ['SIN(A*B)', 'SIN(B*A)'],
  ['I .GT. J', 'J - I .LT. 0'],
  ['P .AND. Q .AND. P', 'P .AND. (Q .AND. P)'],
  ["'A' // 'B' // 'C'", "'A' // ('B' // 'C')"],
])('the alternatives of %s include %s', (source, form) => {
  expect(alternatives(source, options)).toContain(form);
});

test('parentheses and integer division leave little choice', () => {
  expect(alternatives('A + (B - C)')).toEqual(['(B - C) + A', 'A + (-C + B)']);
  expect(alternatives('I/J')).toEqual([]);
  expect(alternatives('A*B+A*C', { dialect: 'basic' })).toEqual(['A*B+C*A', 'B*A+A*C', 'A*C + A*B']);
});
