/** One operation on values that are at hand. */
import { joinValue, layouts, splitValue } from './layout.js';
import { type Family, faultUnder, Machine, type Parts, type Register } from './machine.js';
import { perform } from './perform.js';
import { type Kind, type PrimitiveName, primitives, type Scalar } from './primitives.js';
import type { Complex, Fault, FaultCode, Rules, TypedOperation, Value } from './vocabulary.js';

class Calculator extends Machine {
  readonly values: Scalar[] = [];
  readonly faults: Fault[] = [];

  constructor(readonly rules: Rules) {
    super();
  }

  constant(_kind: Kind, value: Scalar): Register {
    return this.values.push(value) - 1;
  }

  known(register: Register): Scalar {
    return this.values[register];
  }

  op(family: Family, kind: Kind, a: Register, b = a, c = a, d = a): Register {
    return this.constant(kind, this.#apply(family, kind, [a, b, c, d]) as Scalar);
  }

  pair(family: Family, kind: Kind, args: Parts): Parts {
    const { re, im } = this.#apply(family, kind, args) as Complex;
    return [this.constant(kind, re), this.constant(kind, im)];
  }

  check(code: FaultCode, when: Register): void {
    if (this.values[when] !== 0) this.faults.push(faultUnder(this.rules, code));
  }

  shield(_kind: Kind, argument: Register): Register {
    return argument;
  }

  #apply(family: Family, kind: Kind, args: Parts): Scalar | Complex {
    const primitive = primitives[`${family}_${kind}` as PrimitiveName];
    const values = primitive.args.map((_, index) => this.values[args[index]]);
    return primitive.apply(...(values as never[]));
  }
}

export interface Outcome {
  /** After a fault, the value that `faults: 'continue'` supplies. */
  readonly value: Value;
  readonly faults: Fault[];
}

export function evaluateOperation(node: TypedOperation, operands: readonly Value[], rules: Rules): Outcome {
  const calculator = new Calculator(rules);
  const held = operands.map((value, index) => {
    const { kind } = layouts[node.operands[index].type];
    return splitValue(value).map((part) => calculator.constant(kind, part));
  });
  const parts = perform(calculator, node, held).map((register) => calculator.known(register));
  return { value: joinValue(node.type, parts, 0), faults: calculator.faults };
}
