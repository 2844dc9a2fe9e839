/** Every way of running a tape in JavaScript against the plainest: interpreting the exact tape. */
import { JsEngine, StagedEngine } from '@formula77/evaluator';
import { newColumn } from '@formula77/tape';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { awkward, countModules, runOn, tapeOf } from './support.js';

/** Too few for a new engine to do more than interpret. */
const ROWS = 60;

/** Enough for an engine to screen its tape. */
const WARMING_ROWS = 1000;

function expressions(leaves, shapes) {
  return fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.constantFrom(...leaves),
      ...shapes.map((shape) =>
        fc
          .tuple(tie('expression'), tie('expression'))
          .map(([a, b]) => `(${shape.replace('#', a).replace('#', b)})`),
      ),
    ),
  })).expression;
}

const shared = ['#+#', '#-#', '#*#', '#/#', '-#', 'ABS(#)'];

const fortran = expressions(
  ['X', 'D', 'I', 'J', 'Z', '2', '0.', '1E30'],
  [
    ...shared,
    '#**2',
    '#**J',
    'INT(#)',
    'EXP(REAL(#))',
    'SQRT(1.*#)',
    'MAX(DBLE(#), DBLE(#))',
    'MOD(INT(#), INT(#))',
  ],
);
const basic = expressions(
  ['X', 'Y', '2', '0', '1E-300'],
  [...shared, '#^#', 'LOG(#)', 'EXP(#)', 'SQR(#)', 'RND*#'],
);

const blocks = fc.oneof(
  fc.tuple(fortran, fortran, fortran).map(([test, first, second]) => ({
    source: `DOUBLE PRECISION D\nCOMPLEX Z, W\nW = ${first}\nIF (REAL(${test}) .GT. 0.) W = W + ${second}\nN = I`,
    options: { dialect: 'f77-extended', form: 'free' },
  })),
  basic.map((value) => ({ source: `LET A = ${value}`, options: { dialect: 'basic' } })),
);

function inputsFor(tape, random) {
  return tape.inputs.map(({ kind, width }) => {
    const column = newColumn(kind, random() % 4 === 0 ? width : ROWS * width);
    return column.map(() =>
      random() % 3 === 0 ? awkward[kind][random() % awkward[kind].length] : random() % 9,
    );
  });
}

test('screening, generated JavaScript, WebAssembly and stages change no bit and no fault', () => {
  const naturals = fc.infiniteStream(fc.noBias(fc.nat()));
  const property = fc.property(blocks, naturals, ({ source, options }, stream) => {
    const tape = tapeOf(source, options);
    const inputs = inputsFor(tape, () => stream.next().value);
    const expected = runOn(new JsEngine(tape), tape, ROWS, inputs);

    const interpreted = new JsEngine(tape, { generate: 'never' });
    runOn(
      interpreted,
      tape,
      WARMING_ROWS,
      tape.inputs.map(({ kind, width }) => newColumn(kind, width).fill(1)),
    );
    const generating = (part) => new JsEngine(part, { generate: 'always' });
    for (const engine of [
      interpreted,
      generating(tape),
      new JsEngine(tape, { generate: 'webassembly' }),
      new StagedEngine(tape, { engineFor: generating }, 25),
    ]) {
      expect(runOn(engine, tape, ROWS, inputs)).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 77, numRuns: 250 });
});

test.each([2, 200])('a tape too long for one function, with a fault in every %i rows', (period) => {
  const terms = Array.from({ length: 600 }, (_, at) => `1/(X - ${at})`);
  const tape = tapeOf(`Y = ${terms.join(' + ')}`, { form: 'free' });
  const rows = 1200;
  const inputs = [
    Float32Array.from({ length: rows }, (_, row) => row / 2 + (row % period === 0 ? 0 : 0.125)),
  ];
  const expected = runOn(new JsEngine(tape, { generate: 'never' }), tape, rows, inputs);
  expect(expected.tallies).toHaveLength(rows / period);
  for (const generate of ['always', 'webassembly']) {
    expect(runOn(new JsEngine(tape, { generate }), tape, rows, inputs)).toEqual(expected);
  }
});

test.each([
  { values: 500, expected: 1 },
  { values: 2100, expected: 0 },
])(
  'a tape that holds $values values at once gets $expected modules, to spare the stack',
  ({ values, expected }) => {
    const terms = Array.from({ length: values }, (_, at) => `(X + ${at + 1})`);
    const tape = tapeOf(`Y = ${terms.join(' + ')}\nZ = ${terms.toReversed().join(' - ')}`, { form: 'free' });
    const inputs = [Float32Array.of(0.1, 2, 3e30, -4, 5)];
    const modules = countModules();
    const actual = runOn(new JsEngine(tape, { generate: 'webassembly' }), tape, 5, inputs);
    expect(actual).toEqual(runOn(new JsEngine(tape), tape, 5, inputs));
    expect(modules.count).toBe(expected);
  },
);

test.each([3, 40, 5000])('WebAssembly works in place, with a fault or a NaN in every %i rows', (period) => {
  const tape = tapeOf('Y = 1/X', { form: 'free' });
  const rows = 40_003;
  const odd = (row) => (row % (2 * period) === 0 ? 0 : Number.NaN);
  const column = Float32Array.from({ length: rows }, (_, row) => (row % period === 0 ? odd(row) : row));
  const expected = runOn(new JsEngine(tape, { generate: 'always' }), tape, rows, [column]);
  const job = { rows, firstRow: 0, inputs: [column], tables: [], outputs: [column] };
  expect(new JsEngine(tape, { generate: 'webassembly' }).run(job)).toEqual(expected.tallies);
  expect(column).toEqual(expected.outputs[0]);
});

test('a string in the source stays data in generated code', () => {
  const text = '"`); throw 1; //\\';
  const tape = tapeOf(`CHARACTER*40 S\nS = '${text}' // CHAR(N)`);
  const { outputs } = runOn(new JsEngine(tape, { generate: 'always' }), tape, 2, [Int32Array.of(65, 66)]);
  expect(outputs[0][1].trimEnd()).toBe(`${text}B`);
});
