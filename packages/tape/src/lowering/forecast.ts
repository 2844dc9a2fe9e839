/**
 * Counts the instructions that a program will take, without expanding a call. A few lines of nested functions
 * can ask for millions, and to find that out by recording them would take a minute.
 */
import { layouts, type Parts, perform } from '@formula77/operations';
import type { Expression, OperationNode, Program } from '@formula77/types';
import {
  type Callee,
  type CallSite,
  calleesFirst,
  forEachNode,
  isCallSite,
  nodesOf,
  type TreeNode,
} from '@formula77/types/internal';
import type { Survey } from '../control/survey.js';
import { constantParts } from '../memory/contents.js';
import { opcodeOf } from '../opcodes.js';
import { Recorder } from './recorder.js';

/** A call leaves no instruction of its own, but to expand it takes as long as several do. */
const CALL_WEIGHT = 4;

interface Size {
  own: number;
  readonly calls: CallSite[];
}

/** A constant exponent decides how many multiplications a power takes. */
const isDecisive = ({ operation }: OperationNode, operand: Expression, place: number): boolean =>
  operation === 'power' && place === 1 && operand.kind === 'constant' && operand.type === 'integer';

/** Records one operation on operands of which nothing is known. */
function recordAlone(node: OperationNode, { rules, source }: Program): number {
  const m = new Recorder(rules, source);
  const operands = node.operands.map((operand, place): Parts => {
    if (operand.kind === 'constant' && isDecisive(node, operand, place))
      return constantParts(m, operand, operand.value);
    const { kind, width } = layouts[operand.type];
    return Array.from({ length: width }, (_, part) => m.builder.emit(opcodeOf('input', kind), place, part));
  });
  perform(m, node, operands);
  return m.builder.instructions.filter(({ op }) => op.family !== 'constant' && op.family !== 'input').length;
}

export function forecastInstructions(program: Program, survey: Survey): number {
  const byShape = new Map<string, number>();
  function sizeOfOperation(node: OperationNode): number {
    let shape = `${node.operation} ${node.type} ${node.folded !== undefined}`;
    for (const [place, operand] of node.operands.entries()) {
      shape += ` ${operand.kind === 'constant' && isDecisive(node, operand, place) ? `#${operand.value}` : operand.type}`;
    }
    if (!byShape.has(shape)) byShape.set(shape, recordAlone(node, program));
    return byShape.get(shape) as number;
  }

  function measure(nodes: readonly TreeNode[]): Size {
    const size: Size = { own: 0, calls: [] };
    forEachNode(nodes, (node) => {
      if (node.kind === 'operation') size.own += sizeOfOperation(node);
      if (isCallSite(node)) size.calls.push(node);
    });
    return size;
  }

  const main = measure([...program.body, ...program.outputs.map(({ value }) => value)]);
  const sizes = new Map<Callee, Size>();
  const { callees } = calleesFirst(
    main.calls.map(({ callee }) => callee),
    (callee) => (sizes.set(callee, measure(nodesOf(callee))).get(callee) as Size).calls,
  );
  /** What a call adds to its caller. A shared routine counts once instead. */
  const added = new Map<Callee, number>();
  const expanded = ({ own, calls }: Size): number =>
    calls.reduce((total, { callee }) => total + CALL_WEIGHT + (added.get(callee) ?? 0), own);
  let shared = 0;
  for (const callee of callees) {
    const size = expanded(sizes.get(callee) as Size);
    if (callee.kind !== 'statement-function' && survey.isShared(callee)) shared += size;
    else added.set(callee, size);
  }
  return shared + expanded(main);
}
