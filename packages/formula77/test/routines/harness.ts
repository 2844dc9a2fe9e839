import { checkBlock, compileBlock, faultCodes } from 'formula77';
import { expect, test } from 'vitest';
import { errorOf, onEachBackend, repeated } from '../support.js';

const ROWS = 19;

/** A text is one file in free form, and an object gives several by name. In both, `; ` stands for a line break. */
export function filesOf(source) {
  const texts = typeof source === 'string' ? { 'a.f90': source } : source;
  return Object.entries(texts).map(([name, text]) => ({ name, text: text.replaceAll('; ', '\n') }));
}

const describeInput = ({ name, optional }) => (optional ? `${name}?` : name);

function expectChecked(files, { options, inputs, outputs, warnings, dialect }) {
  const checked = checkBlock(files, options);
  if (inputs !== undefined) expect(checked.inputs.map(describeInput).join(' ')).toBe(inputs);
  if (outputs !== undefined) expect(checked.outputs?.map(({ name }) => name).join(' ')).toBe(outputs);
  if (warnings !== undefined) expect(checked.diagnostics.map(({ code }) => code).join(' ')).toBe(warnings);
  if (dialect !== undefined) expect(checked.dialect).toBe(dialect);
}

function expectRow(files, options, [given, expected, status = 'none']) {
  const isFault = typeof expected === 'string';
  const block = compileBlock(files, options);
  if (isFault) expect(errorOf(() => block.evaluate(given)).code).toBe(expected);
  else expect(block.evaluate(given)).toMatchObject(expected);

  const codes = new Uint8Array(ROWS);
  const columns = compileBlock(files, { ...options, faults: 'continue' }).batch(given, {
    length: ROWS,
    status: codes,
  });
  expect(new Set([...codes].map((code) => faultCodes[code]))).toEqual(new Set([isFault ? expected : status]));
  for (const { name, type } of isFault ? [] : block.outputs) {
    if (name in expected) expect(columns[name], name).toEqual(repeated(type, expected[name], ROWS));
  }
}

/**
 * Each case is `title: [source, expected]`. `expected` may have `options`, and any of these:
 *
 * - `rejected`: the error's code, and `says`: a pattern for its message.
 * - `inputs`, `outputs`, `warnings`: names or codes between blanks. `?` marks an optional input.
 * - `dialect`: the one that is chosen.
 * - `rows`: each is `[inputs, results or a fault's code, the status if not 'none']`, and runs on both backends.
 */
export function routines(cases) {
  for (const [title, [source, expected]] of Object.entries(cases)) {
    const { options, rejected, says = '', rows, ...checked } = expected;
    const files = filesOf(source);
    if (rejected) {
      test(title, () => {
        const error = errorOf(() => compileBlock(files, options));
        expect(error).toMatchObject({ code: rejected, message: expect.stringMatching(says) });
      });
    }
    if (Object.keys(checked).length > 0) test(title, () => expectChecked(files, expected));
    if (rows === undefined) continue;
    onEachBackend((backend) => {
      test(title, () => {
        for (const row of rows) expectRow(files, { ...options, backend }, row);
      });
    });
  }
}
