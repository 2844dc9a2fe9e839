/** Tapes written by hand, with nothing folded or shared. */
import { newColumn, opcodes } from '@formula77/tape';

export class Sketch {
  tape = { instructions: [], constants: [], inputs: [], tables: [], outputs: [], checks: [], calls: [] };

  op(name, a = 0, b = 0, c = 0, d = 0) {
    return this.tape.instructions.push({ op: opcodes[name], a, b, c, d }) - 1;
  }

  constant(kind, value) {
    return this.op(`constant_${kind}`, this.tape.constants.push(value) - 1);
  }

  input(kind) {
    return this.op(`input_${kind}`, this.tape.inputs.push({ kind, width: 1 }) - 1);
  }

  check(condition, code = 'domain') {
    this.op('check', condition, this.constant('bool', 1), this.tape.checks.push({ code, fatal: true }) - 1);
  }

  output(...registers) {
    const kind = this.tape.instructions[registers[0]].op.result;
    this.tape.outputs.push({ kind, width: registers.length, registers });
    return this.tape;
  }
}

/** X / Y in binary64, with a fault where Y is zero. */
export function quotientTape() {
  const sketch = new Sketch();
  const [x, y] = [sketch.input('f64'), sketch.input('f64')];
  sketch.check(sketch.op('eq_f64', y, sketch.constant('f64', 0)), 'division-by-zero');
  return sketch.output(sketch.op('div_f64', x, y));
}

export function jobFor(tape, rows, inputs, more = {}) {
  const outputs = tape.outputs.map(({ kind, width }) => newColumn(kind, rows * width));
  return { rows, firstRow: 0, inputs, tables: [], outputs, ...more };
}
