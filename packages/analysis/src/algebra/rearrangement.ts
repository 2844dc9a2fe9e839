/** ECMA-55 8.4 lets an implementation use associativity and commutativity, and no other algebra. */
import type { Operation } from '@formula77/operations';
import { isRelation } from '../spelling.js';
import { nameOf, type Step } from './steps.js';

/** The operands of a run of additions or of multiplications, or a single value, each as the number of its shape. */
interface Run {
  readonly kind?: string;
  readonly members: number[];
}

const runKinds: Partial<Record<Operation, string>> = {
  add: 'sum',
  subtract: 'sum',
  multiply: 'product',
  divide: 'product',
};

/**
 * Whether two expressions hold the same sums and products of the same operands, in any order. It ignores signs and
 * which operands divide, so it is a test for expressions that are known to be equivalent.
 */
export function isRearrangement(original: readonly Step[], candidate: readonly Step[]): boolean {
  const shapes = new Map<string, number>();
  const numberOf = (shape: string): number => {
    const number = shapes.get(shape) ?? shapes.size;
    shapes.set(shape, number);
    return number;
  };
  const close = ({ kind, members }: Run): number =>
    kind === undefined ? members[0] : numberOf(`${kind} ${members.sort()}`);

  const runOf = (step: Step, operands: readonly Run[]): Run => {
    const { node } = step;
    if (node.kind === 'constant') return { members: [numberOf(`constant ${node.value}`)] };
    if (node.kind !== 'operation') return { members: [numberOf(`${nameOf(step)}(${operands.map(close)})`)] };
    if (node.operation === 'negate' || node.operation === 'plus') return operands[0];
    if (isRelation(node.operation)) return { kind: 'relation', members: operands.map(close) };
    const kind = runKinds[node.operation];
    if (kind === undefined) return { members: [numberOf(`${node.operation}(${operands.map(close)})`)] };
    const [members, more] = operands.map((operand) =>
      operand.kind === kind ? operand.members : [close(operand)],
    );
    for (const member of more) members.push(member);
    return { kind, members };
  };

  const [a, b] = [original, candidate].map((steps) => {
    const stack: Run[] = [];
    for (const step of steps) stack.push(runOf(step, stack.splice(stack.length - step.operands.length)));
    return close(stack[0]);
  });
  return a === b;
}
