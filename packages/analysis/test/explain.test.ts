import { intrinsics } from '@formula77/types';
import { describe, expect, test } from 'vitest';
import { explain as explainMap } from '../dist/index.js';

const explain = (source, inputs = {}, options = {}) =>
  explainMap(source, new Map(Object.entries(inputs)), options);
const steps = ({ nodes }) =>
  nodes.map(({ label, display, skipped }) => `${label} ${skipped ? 'skipped' : (display ?? '?')}`);
const basic = { dialect: 'basic' };
const extended = { dialect: 'f77-extended' };

test.each(intrinsics)('the example of $name in $dialect can be explained', ({ example, dialect }) => {
  const [source, value] = example;
  expect(explain(source, {}, { dialect }).value).toEqual(value);
});

test('each node has its type, value, bits and place', () => {
  const { nodes, root, value, type } = explain('1/2*X + 0.1D0', { X: 3 });
  expect([value, type, root]).toEqual([0.1, 'double', 8]);
  expect(
    nodes.map(({ kind, label, type, display, bits, operands }) => [
      kind,
      label,
      type,
      display,
      bits,
      operands,
    ]),
  ).toEqual([
    ['constant', '1', 'integer', '1', '0x00000001', []],
    ['constant', '2', 'integer', '2', '0x00000002', []],
    ['operator', '/', 'integer', '0', '0x00000000', [0, 1]],
    ['conversion', 'REAL', 'real', '0.0', '0x00000000', [2]],
    ['variable', 'X', 'real', '3.0', '0x40400000', []],
    ['operator', '*', 'real', '0.0', '0x00000000', [3, 4]],
    ['conversion', 'DBLE', 'double', '0.0', '0x0000000000000000', [5]],
    ['constant', '0.1D0', 'double', '0.1', '0x3FB999999999999A', []],
    ['operator', '+', 'double', '0.1', '0x3FB999999999999A', [6, 7]],
  ]);
  expect(nodes[5]).toMatchObject({ text: '1/2*X', span: { start: 0, end: 5, line: 1, column: 1 } });
  expect(explain('(1.,-2.)').nodes[0].bits).toBe('0x3F800000 0xC0000000');
  expect(explain('-1').nodes[1].bits).toBe('0xFFFFFFFF');
});

test.each([
  ['-A**2', '-(A**2)'],
  ['2**3**2', '2**(3**2)'],
  ['2^3^2', '(2^3)^2', basic],
  ['A - B - C', '(A - B) - C'],
  ['(A + B)*I', '(A + B)*REAL(I)'],
  ['1/2*X + 0.1D0', 'DBLE(REAL(1/2)*X) + 0.1D0'],
  ['X**I', 'X**I'],
  ['.NOT. A .LT. B .OR. .TRUE.', '(.NOT. (A .LT. B)) .OR. .TRUE.'],
  ['A**-B*C', '(A**(-B))*C', extended],
  ['REAL(I + 1, 8)*X', 'REAL(I + 1, 8)*DBLE(X)', extended],
  ['A(X+1)', 'A(INT(X+1+.5))', basic],
])('%s is read as %s', (source, reading, options) => {
  expect(explain(source, {}, options).reading).toBe(reading);
});

test.each([
  ['I/J', '/', ['X3.9-1978 6.1.5']],
  ['I*X', 'REAL', ['X3.9-1978 6.1.4']],
  ['I .LT. X', 'REAL', ['X3.9-1978 6.3.3']],
  ['MASS', 'MASS', ['X3.9-1978 4.1.2']],
  ['A**B**C', '**', ['X3.9-1978 6.1.4', 'X3.9-1978 6.1.2.2']],
  ['A/B*C', '/', ['X3.9-1978 6.1.4', 'X3.9-1978 6.1.2.3']],
  ['-A*B', '*', ['X3.9-1978 6.1.4', 'X3.9-1978 6.1.2']],
  ['A+B .GT. C', '+', ['X3.9-1978 6.1.4', 'X3.9-1978 6.5']],
  ['(A)', '( )', ['X3.9-1978 6.6.3']],
  ['SQRT(A)', 'SQRT', ['X3.9-1978 15.10.1']],
  ['A*-B', '-', ['X3.9-1978 6.1.4', 'f77-extended'], extended],
  ['A^B^C', '^', ['ECMA-55 8.4', 'ECMA-55 8.4'], basic],
  ['INT(A)', 'INT', ['ECMA-55 9.4'], basic],
])('in %s, %s is decided by %j', (source, label, references, options) => {
  const { clauses } = explain(source, {}, options).nodes.find((node) => node.label === label);
  expect(clauses.map(({ reference }) => reference)).toEqual(references);
});

describe('values', () => {
  test('go as far as the inputs allow', () => {
    const explanation = explain('2*I + J', { I: 4 });
    expect(steps(explanation)).toEqual(['2 2', 'I 4', '* 8', 'J ?', '+ ?']);
    expect(explanation.missing).toEqual(['J']);
    expect(explanation).not.toHaveProperty('value');
  });

  test("a skipped operand has no value, no fault and no call of the caller's function", () => {
    const calls = [];
    const functions = { F: { args: ['integer'], returns: 'integer', call: (n) => calls.push(n) } };
    const source = 'I .NE. 0 .AND. F(1/I) .GT. 0';
    const explanation = explain(source, { I: 0 }, { functions });
    expect(steps(explanation).slice(2)).toEqual([
      '.NE. .FALSE.',
      ...['1', 'I', '/', 'F', '0', '.GT.'].map((label) => `${label} skipped`),
      '.AND. .FALSE.',
    ]);
    expect([explanation.fault, calls]).toEqual([undefined, []]);
    expect([explain(source, { I: 1 }, { functions }).value, calls]).toEqual([true, [1]]);
    expect(steps(explain('MERGE(1/I, 2, .FALSE.)', { I: 0 }, extended))).toContain('/ skipped');
  });

  test('a fault ends the evaluation, unless told to go on', () => {
    const stopped = explain('1 + 1/X', { X: 0 });
    expect(stopped.fault).toMatchObject({
      code: 'division-by-zero',
      fatal: true,
      span: { start: 4, end: 7 },
    });
    expect(stopped.nodes[stopped.fault.node]).toMatchObject({
      text: '1/X',
      faults: [{ code: 'division-by-zero' }],
    });
    expect(stopped).not.toHaveProperty('value');
    const continued = explain('1 + 1/X', { X: 0 }, { faults: 'continue' });
    expect([continued.value, continued.display, continued.fault]).toEqual([Infinity, 'Infinity', undefined]);
  });

  test('a fault that may be skipped is shown, but not as the end', () => {
    const { fault, nodes } = explain('X .GT. 0 .AND. 1/I .GT. 0', { I: 0 });
    expect(fault).toBeUndefined();
    expect(nodes.filter(({ faults }) => faults).map(({ text }) => text)).toEqual(['1/I']);
  });

  test('BASIC recovers', () => {
    const { value, fault, nodes } = explain('1/0', {}, basic);
    expect([value, fault, nodes[2].faults[0].fatal]).toEqual([Number.MAX_VALUE, undefined, false]);
  });

  test('a statement function shows its body, and a FUNCTION its value', () => {
    const declarations = 'SQ(T) = T*T\nFUNCTION G(T)\nG = LOG(T)\nEND';
    const explanation = explain('SQ(3.) + G(X)', { X: 1 }, { declarations });
    expect(steps(explanation)).toEqual([
      '3. 3.0',
      'T 3.0',
      'T 3.0',
      '* 9.0',
      'SQ 9.0',
      'X 1.0',
      'G 0.0',
      '+ 9.0',
    ]);
    expect(explanation.nodes[4]).toMatchObject({ operands: [0], body: 3 });
    const { fault, nodes } = explain('G(X)', { X: 0 }, { declarations });
    expect([fault.code, fault.span.source, nodes[fault.node].label]).toEqual(['domain', 'declarations', 'G']);
  });

  test('elements and substrings', () => {
    const declarations = 'REAL A(0:1,2)\nCHARACTER*4 S';
    expect(explain('A(1,2)', { A: [1, 2, 3, 4] }, { declarations }).value).toBe(4);
    expect(steps(explain('S(2:)', { S: 'abc' }, { declarations }))).toEqual(["S 'abc '", '2 2', "(:) 'bc '"]);
  });
});

describe('plain JavaScript', () => {
  test.each([
    ['1/2*X', { X: 3 }, '1/2', 0.5, 1.5, /integer division/],
    ['2*0.1', {}, '0.1', 0.1, 0.2, /literal/],
    ['X + 1', { X: 0.1 }, 'X', 0.1, 1.1, /input/],
    ['A(2)', { A: [1, 0.1] }, 'A(2)', 0.1, 0.1, /input/, { declarations: 'REAL A(2)' }],
    ['1 + X/3', { X: 1 }, 'X/3', 1 / 3, 1 + 1 / 3, /rounded to REAL/],
    ['I + 0.', { I: 2 ** 24 + 1 }, 'I', 2 ** 24 + 1, 2 ** 24 + 1, /rounded to REAL/],
    ['2**(-1)', {}, '2**(-1)', 0.5, 0.5, /integer division/],
    ['NINT(-2.5)', {}, 'NINT(-2.5)', -2, -2, /Math.round/],
    ['I + 1', { I: 2 ** 31 - 1 }, 'I + 1', 2 ** 31, 2 ** 31, /too large/],
    ["'A' .EQ. 'A '", {}, "'A' .EQ. 'A '", false, false, /padded/],
    ['H(3)', {}, 'N/2', 1.5, 1.5, /integer division/, { declarations: 'H(N) = N/2' }],
    ['1/0', {}, '1/0', Infinity, Infinity, /division by zero/, basic],
  ])('parts from %s', (source, inputs, text, step, result, reason, options) => {
    const { divergence, nodes } = explain(source, inputs, options);
    expect([nodes[divergence.node].text, divergence.step.value, divergence.result.value]).toEqual([
      text,
      step,
      result,
    ]);
    expect(divergence.reason).toMatch(reason);
  });

  test.each(['0.1D0 + 0.2D0', '4/2*0.5', 'MOD(-7,3) + INT(-1.5)', "LEN('AB'//'C')", '(1.,2.)**2*2', 'X + 1'])(
    'agrees with %s',
    (source) => {
      expect(explain(source).divergence).toBeUndefined();
    },
  );
});

test('the alternatives are evaluated on request', () => {
  const inputs = { A: 1e8, B: -1e8, C: 1 };
  expect(explain('A + B + C', inputs)).not.toHaveProperty('alternatives');
  const { value, alternatives } = explain('A + B + C', inputs, { alternatives: true });
  expect(value).toBe(1);
  expect(alternatives).toContainEqual({ source: 'A + (B + C)', value: 0, display: '0.0', ulps: 0x3f80_0000 });
  expect(alternatives).toContainEqual({ source: 'B + A + C', value: 1, display: '1.0', ulps: 0 });
  const overflowing = explain('A/B/C', { A: 1e30, B: 1e30, C: 1e30 }, { alternatives: true });
  expect(overflowing.alternatives).toContainEqual({ source: 'A/(B*C)', fault: 'overflow' });
});

test('an explanation is plain data', () => {
  const explanation = explain('SQRT(1/2*X) + 0.1D0', { X: 3 }, { alternatives: true });
  expect(JSON.parse(JSON.stringify(explanation))).toStrictEqual(explanation);
});

test('a sum of 100,000 terms', () => {
  const explanation = explain(new Array(100_000).fill('I').join('+'), { I: 3 });
  expect([explanation.value, explanation.nodes.length]).toEqual([300_000, 199_999]);
  expect(JSON.stringify(explanation).length).toBeLessThan(500 * 199_999);
});

test('calls that multiply are expanded only so far', () => {
  const definitions = Array.from(
    { length: 14 },
    (_, level) => `F${level + 1}(T) = F${level}(T) + F${level}(T)`,
  );
  const { value, nodes } = explain(
    'F14(X)',
    { X: 1 },
    { declarations: ['F0(T) = T', ...definitions].join('\n') },
  );
  expect(value).toBe(2 ** 14);
  expect(nodes.length).toBeLessThan(25_000);
});
