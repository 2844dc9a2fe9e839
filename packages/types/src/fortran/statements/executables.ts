/** The statements that are executed. Constructs hold more of them, so this is where checking recurses. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { compound, constant, jump, labelMark } from '../../nodes.js';
import type { Expression, If, Statement } from '../../tree.js';
import { checkWhere } from '../arrays/where.js';
import { checkData } from '../declarations/data.js';
import { isSpecification } from '../declarations/order.js';
import { checkSpecifications } from '../declarations/specifications.js';
import { checkExpression } from '../expressions/expressions.js';
import { requireLogical } from '../expressions/requirements.js';
import { Scope } from '../scope.js';
import { attempt } from '../tolerance.js';
import { checkAssignment } from './assignments.js';
import { associatedEntity } from './associations.js';
import { checkCall } from './call.js';
import { checkSelection } from './cases.js';
import type { Control, OpenConstruct } from './control.js';
import { checkForall, checkNest, looped } from './forall.js';
import * as jumps from './jumps.js';
import { countedHead } from './loops.js';
import { checkWrite } from './output.js';
import { checkPreamble, localDeclarations } from './preamble.js';

/** A statement that holds no other, or only assignments. */
function simple(scope: Scope, control: Control, statement: syntax.Statement): Statement[] {
  switch (statement.kind) {
    case 'assignment':
      return checkAssignment(scope, statement);
    case 'call':
      return checkCall(scope, statement, (use) => control.target(use));
    case 'go-to':
      return [jump(statement, control.target(statement.target))];
    case 'computed-go-to':
      return [jumps.computedGoTo(scope, control, statement)];
    case 'assigned-go-to':
      return jumps.assignedGoTo(scope, control, statement);
    case 'assign':
      return jumps.assignLabel(scope, statement);
    case 'arithmetic-if':
      return [jumps.arithmeticIf(scope, control, statement)];
    case 'exit':
    case 'cycle':
      return jumps.loopExit(control, statement);
    case 'return':
      return [jumps.checkReturn(scope, statement)];
    case 'stop':
    case 'error-stop':
      return [jumps.checkStop(scope, statement)];
    case 'write':
      return [checkWrite(scope, statement)];
    case 'where':
      return checkWhere(scope, statement);
    case 'forall':
      return checkForall(scope, statement);
    case 'unsupported':
      scope.refuse(statement, statement.name, statement.help);
      return [];
    default:
      if (isSpecification(statement)) scope.report(statement, messages.lateDeclaration());
      return [];
  }
}

function condition(scope: Scope, node: syntax.Expression, role: string): Expression {
  const { result, refusal } = attempt(scope, node, () =>
    requireLogical(scope, checkExpression(scope, node), role),
  );
  return refusal ? compound(node, [refusal], constant(node, 'logical', false)) : result;
}

function branches(scope: Scope, control: Control, statement: syntax.IfStatement): Statement[] {
  const arms: If['arms'][number][] = [];
  for (const arm of statement.arms) {
    arms.push({
      condition: condition(scope, arm.condition, 'the condition of an IF'),
      body: block(scope, control, arm.body),
    });
  }
  const otherwise = block(scope, control, statement.otherwise);
  return [{ kind: 'if', start: statement.start, end: statement.end, arms, otherwise }];
}

function selection(scope: Scope, control: Control, statement: syntax.SelectCase): Statement[] {
  const { start, end, selector, cases } = statement;
  const { result, refusal } = attempt(scope, selector, () => checkSelection(scope, statement));
  const bodies = cases.map(({ body }) => block(scope, control, body));
  if (refusal) return [refusal, ...bodies.flat()];
  const arms = result.conditions.flatMap((test, index) =>
    test ? { condition: test, body: bodies[index] } : [],
  );
  const otherwise = bodies[result.conditions.indexOf(undefined)] ?? [];
  return [
    ...result.before,
    ...(arms.length > 0 ? [{ kind: 'if', start, end, arms, otherwise } as const] : otherwise),
  ];
}

function turn(scope: Scope, control: Control, loop: syntax.DoLoop, open: OpenConstruct): Statement[] {
  const body = block(scope, control, loop.body);
  if (open.cycle) body.push(labelMark(loop, open.cycle));
  return body;
}

function doLoop(scope: Scope, control: Control, loop: syntax.DoLoop, open: OpenConstruct): Statement[] {
  const { control: counting, concurrent } = loop;
  const at = { start: loop.start, end: Math.min(loop.end, scope.source.lineAt(loop.start).end) };
  if (concurrent) {
    const { result: nest, refusal } = attempt(scope, at, () => checkNest(scope, loop, concurrent));
    const body = turn(nest.scope, control, loop, open);
    return refusal ? [refusal, ...body] : looped(nest, body);
  }
  if (counting === undefined) {
    const test = loop.condition && condition(scope, loop.condition, 'the condition of a DO WHILE');
    return [{ kind: 'while', ...at, condition: test, body: turn(scope, control, loop, open) }];
  }
  const { result: head, refusal } = attempt(scope, at, () => countedHead(scope, at, counting));
  const body = turn(scope, control, loop, open);
  if (refusal) return [refusal, ...body];
  return head ? [{ ...head, body }] : body;
}

function blockConstruct(outer: Scope, control: Control, statement: syntax.BlockConstruct): Statement[] {
  const scope = new Scope(outer.library, outer.source, 'construct', statement, outer);
  checkSpecifications(scope, statement.body);
  scope.isSpecifying = false;
  const body = block(scope, control, checkPreamble(scope, statement.body));
  outer.library.storage.add(scope);
  return [...localDeclarations(scope, statement), ...body];
}

function associate(outer: Scope, control: Control, statement: syntax.Associate): Statement[] {
  const scope = new Scope(outer.library, outer.source, 'construct', statement, outer);
  scope.isSpecifying = false;
  const before: Statement[] = [];
  for (const association of statement.associations) {
    const { name } = association.name;
    const { result, refusal } = attempt(outer, association, () =>
      associatedEntity(outer, association, before),
    );
    if (refusal) before.push(refusal);
    if (refusal)
      scope.condemn(name, { ...scope.finding(association, messages.unreachable(name)), isOfModule: true });
    else scope.settle(name, result);
  }
  return [...before, ...block(scope, control, statement.body)];
}

type Construct =
  syntax.IfStatement | syntax.DoLoop | syntax.SelectCase | syntax.BlockConstruct | syntax.Associate;

function construct(scope: Scope, control: Control, tree: Construct): Statement[] {
  const open: OpenConstruct = { tree };
  control.open.push(open);
  let checked: Statement[];
  if (tree.kind === 'if') checked = branches(scope, control, tree);
  else if (tree.kind === 'do') checked = doLoop(scope, control, tree, open);
  else if (tree.kind === 'select') checked = selection(scope, control, tree);
  else if (tree.kind === 'associate') checked = associate(scope, control, tree);
  else checked = blockConstruct(scope, control, tree);
  control.open.pop();
  if (open.exit) checked.push(labelMark(tree, open.exit));
  return checked;
}

const CONSTRUCTS: ReadonlySet<string> = new Set(['if', 'do', 'select', 'associate', 'block-construct']);

export function executables(scope: Scope, control: Control, body: readonly syntax.Statement[]): Statement[] {
  const checked: Statement[] = [];
  for (const statement of body) {
    if (statement.kind === 'label') {
      checked.push(labelMark(statement, control.mark(statement.value)));
    } else if (statement.kind === 'data') {
      checkData(scope, statement);
    } else if (CONSTRUCTS.has(statement.kind)) {
      for (const each of construct(scope, control, statement as Construct)) checked.push(each);
    } else {
      const { result, refusal } = attempt(scope, statement, () => simple(scope, control, statement));
      for (const each of refusal ? [refusal] : result) checked.push(each);
    }
  }
  return checked;
}

/** Statements that FORTRAN 77 lets nothing jump into. */
function block(scope: Scope, control: Control, body: readonly syntax.Statement[]): Statement[] {
  control.enterBlock();
  const checked = executables(scope, control, body);
  control.leaveBlock();
  return checked;
}
