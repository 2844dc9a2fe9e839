import { NativeEngine } from '@formula77/native';
import { opcodes } from '@formula77/tape';
import { describe, expect, test } from 'vitest';
import { status } from '../../tools/src/native/ways.js';
import { encode } from '../dist/encode.js';
import { loadAddon } from '../dist/load.js';
import { jobFor, quotientTape, Sketch } from './support/tapes.js';

const ROWS = 10_000;
const column = (value, rows = ROWS) => new Float64Array(rows).fill(value);
const quotientJob = (more = {}) => jobFor(quotientTape(), ROWS, [column(6), column(3)], more);
const detach = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });
const resizable = () => new Float64Array(new ArrayBuffer(8 * ROWS, { maxByteLength: 8 * ROWS }));

function expectRefusal(action, message) {
  expect(action).toThrow(TypeError);
  expect(action).toThrow(message);
}

describe.skipIf(!status.available)('a tape is refused if it has', () => {
  const [INPUT, CONSTANT, CHECK, DIVISION] = [0, 2, 5, 6];
  const changing = (at, fields) => (tape) => Object.assign(tape.instructions[at], fields);

  test.each([
    [
      'an unknown opcode',
      changing(DIVISION, { op: { code: 9999 } }),
      'instruction 6 of the tape has an unknown opcode',
    ],
    ['an opcode for strings', changing(DIVISION, { op: opcodes.length_text }), 'only JavaScript can run'],
    ['a register from the future', changing(DIVISION, { a: DIVISION }), 'has no value yet'],
    ['a register that would wrap to 0', changing(DIVISION, { a: 2 ** 32 }), 'has no value yet'],
    ['a register of another kind', changing(DIVISION, { op: opcodes.div_f32 }), 'of the wrong kind'],
    ['a missing input', changing(INPUT, { a: 2 }), 'an input that does not exist'],
    ['a missing part', changing(INPUT, { b: 1 }), 'a part that its input lacks'],
    ['a missing constant', changing(CONSTANT, { a: -1 }), 'a constant that does not exist'],
    ['a missing check', changing(CHECK, { c: 1 }), 'a check that does not exist'],
    ['a stray imaginary part', changing(1, { op: opcodes.imaginary_f64, a: 0 }), 'with two results'],
    ['a doubt', changing(CHECK, { op: opcodes.doubt }), 'give the exact tape'],
    [
      'an input of strings',
      (tape) => Object.assign(tape.inputs[0], { kind: 'text' }),
      'input 0 of the tape has a kind',
    ],
    ['an output of width 3', (tape) => Object.assign(tape.outputs[0], { width: 3 }), 'has a width'],
    ['an unknown fault', (tape) => Object.assign(tape.checks[0], { code: 'oops' }), 'unknown fault code'],
    ['no list of tables', (tape) => Object.assign(tape, { tables: null }), 'must have arrays'],
  ])('%s', (_, spoil, message) => {
    const tape = quotientTape();
    spoil(tape);
    expectRefusal(() => new NativeEngine(tape), message);
  });
});

describe.skipIf(!status.available)('a job is refused if it has', () => {
  test.each([
    ['too many rows', { rows: ROWS + 1 }, 'input 0 of the job has 10000 elements, but 10001 rows need 10001'],
    ['negative rows', { rows: -1 }, 'rows must be a whole number'],
    ['rows that would wrap', { rows: 2 ** 64 }, 'rows must be a whole number'],
    ['rows in a string', { rows: '1' }, 'rows must be a number'],
    ['no firstRow', { firstRow: undefined }, 'firstRow must be a number'],
    ['NaN threads', { threads: Number.NaN }, 'threads must be a whole number'],
    ['too few inputs', { inputs: [column(1)] }, 'the job has 1 inputs, but the tape has 2'],
    ['a huge sparse list', { inputs: new Array(2 ** 32 - 1) }, 'but the tape has 2'],
    ['no list', { tables: { length: 0 } }, 'tables must be an array'],
    ['a plain array', { inputs: [column(1), [1]] }, 'input 1 of the job must be a Float64Array'],
    ['another type of array', { outputs: [new BigInt64Array(ROWS)] }, 'must be a Float64Array'],
    ['a proxy of an array', { outputs: [new Proxy(column(0), {})] }, 'must be a Float64Array'],
    [
      'a false length',
      { outputs: [Object.defineProperty(column(0, 5), 'length', { value: ROWS })] },
      'has 5 elements',
    ],
    ['a single output', { outputs: [column(0, 1)] }, 'has 1 elements'],
    ['a short status', { status: new Uint8Array(ROWS - 1) }, 'status must be a Uint8Array'],
    ['a null status', { status: null }, 'status must be a Uint8Array'],
  ])('%s', async (_, fields, message) => {
    const engine = new NativeEngine(quotientTape());
    expectRefusal(() => engine.run(quotientJob(fields)), message);
    await expect(engine.runAsync(quotientJob(fields))).rejects.toThrow(message);
  });

  test('a getter that detaches a column which was read before it', () => {
    const job = quotientJob();
    const get = () => detach(job.inputs[0]) && column(0);
    Object.defineProperty(job.outputs, 0, { get });
    expect(() => new NativeEngine(quotientTape()).run(job)).toThrow('input 0 of the job has 0 elements');
  });

  test('a getter that shrinks one', () => {
    const job = quotientJob({ inputs: [resizable(), column(3)] });
    const get = () => job.inputs[0].buffer.resize(16) ?? column(0);
    Object.defineProperty(job.outputs, 0, { get });
    expect(() => new NativeEngine(quotientTape()).run(job)).toThrow('input 0 of the job has 2 elements');
  });
});

describe.skipIf(!status.available)('while a job runs off the event loop', () => {
  test('its inputs may be changed or transferred', async () => {
    const job = quotientJob();
    const running = new NativeEngine(quotientTape()).runAsync(job);
    detach(job.inputs[0]);
    job.inputs[1].fill(0);
    expect(await running).toEqual([]);
    expect(job.outputs[0].every((value) => value === 2)).toBe(true);
  });

  test.each([
    ['transferring an output', (job) => detach(job.outputs[0])],
    ['shrinking an output', (job) => job.outputs[0].buffer.resize(64)],
    ['transferring the status', (job) => detach(job.status)],
  ])('%s rejects it, and nothing is written', async (_, spoil) => {
    const job = quotientJob({ outputs: [resizable()], status: new Uint8Array(ROWS) });
    const running = new NativeEngine(quotientTape()).runAsync(job);
    spoil(job);
    await expect(running).rejects.toThrow('transferred or shrunk');
    expect(job.outputs[0][0] ?? 0).toBe(0);
  });
});

describe.skipIf(!status.available)('the engine', () => {
  test('reads nothing outside a table', () => {
    const sketch = new Sketch();
    const tape = sketch.output(
      sketch.op('load_f64', sketch.input('i32'), sketch.tape.tables.push('f64') - 1),
    );
    const offsets = Int32Array.of(0, 1, 2, -1, 2 ** 31 - 1, -(2 ** 31));
    const job = jobFor(tape, 6, [offsets], { tables: [Float64Array.of(9, 7, 8, 9).subarray(1, 3)] });
    new NativeEngine(tape).run(job);
    expect([...job.outputs[0]]).toEqual([7, 8, ...Array(4).fill(Number.NaN)]);
  });

  test('survives the release of its program by a getter, and refuses a program that is gone', () => {
    const addon = loadAddon();
    const sketch = new Sketch();
    const words = encode(sketch.output(sketch.constant('f64', 5)));
    const program = addon.create(words, words, 0, 0, 0);
    const result = column(0);
    const outputs = Object.defineProperty([], 0, { get: () => addon.release(program) ?? result });
    addon.run(program, ROWS, 0, 1, [], [], outputs, undefined);
    expect(result[ROWS - 1]).toBe(5);
    expectRefusal(() => addon.run(program, ROWS, 0, 1, [], [], [result], undefined), 'no such program');
  });

  test('refuses an encoded tape that is cut short anywhere', () => {
    const [addon, words] = [loadAddon(), encode(quotientTape())];
    for (let length = 0; length < words.length; length++) {
      expectRefusal(() => addon.checkTape(words.subarray(0, length)), 'cut short');
    }
  });
});
