/** The statements of one program unit, as they are put in their constructs. */
import * as errors from '../../errors.js';
import type { Reporter } from '../../reporter.js';
import type { Range } from '../../source.js';
import type { Label, LoopExit, Name, Statement } from '../../tree.js';
import type { Branch, End, Opening } from '../markers.js';
import * as messages from '../messages.js';
import { OpenConstruct, ownerOf } from './construct.js';
import { Labels } from './labels.js';

/** The kinds of statement that are not executed, so that nothing may jump to one. */
const NOT_EXECUTED: ReadonlySet<string> = new Set<Statement['kind']>([
  ...([
    'type',
    'dimension',
    'implicit',
    'implicit-none',
    'parameter',
    'external',
    'intrinsic',
    'intent',
  ] as const),
  ...(['attribute', 'common', 'equivalence', 'save', 'data', 'entry', 'use', 'access', 'interface'] as const),
  ...(['procedure', 'type-definition', 'enumeration', 'unsupported-declaration'] as const),
]);

export class Body {
  readonly statements: Statement[] = [];
  /** No statement that is surely executable has come yet. */
  isDeclaring = true;
  readonly #labels = new Labels();
  readonly #open: OpenConstruct[] = [];
  readonly #reporter: Reporter;
  /** Where the latest statement ended. */
  #end = 0;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  get innermost(): OpenConstruct | undefined {
    return this.#open.at(-1);
  }

  get isEmpty(): boolean {
    return this.statements.length + this.#open.length === 0;
  }

  get #current(): Statement[] {
    return this.innermost?.body ?? this.statements;
  }

  add(statement: Statement, label: Label | undefined): void {
    const isExecuted = !NOT_EXECUTED.has(statement.kind);
    // `F(X) = 1` may be a statement function.
    const mayDeclare =
      statement.kind === 'invalid' ||
      (statement.kind === 'assignment' && statement.target.kind === 'application');
    if (isExecuted && !mayDeclare) this.isDeclaring = false;
    const action = statement.kind === 'if' ? statement.arms[0].body[0] : statement;
    if (action.kind === 'exit' || action.kind === 'cycle') this.#checkExit(action);
    this.#labels.use(action);
    this.#labels.define(label, isExecuted ? this.#current : 'other');
    this.#current.push(statement);
    this.#endLoops(label, statement);
  }

  /** A statement that leaves no node. */
  pass(place: Range, label: Label | undefined, labels: 'format' | 'other'): void {
    this.#labels.define(label, labels);
    this.#endLoops(label, place);
  }

  open(opening: Opening, label: Label | undefined): void {
    const isExecuted = !NOT_EXECUTED.has(opening.head.kind);
    if (isExecuted) this.isDeclaring = opening.keyword === 'BLOCK';
    this.#labels.define(label, isExecuted ? this.#current : 'other');
    this.#reporter.descend(opening);
    this.#open.push(new OpenConstruct(opening, this.#reporter));
    this.#end = opening.end;
  }

  branch(branch: Branch, label: Label | undefined): void {
    const owner = this.#reach(ownerOf(branch), branch.keyword, branch);
    if (owner && branch.construct) this.#checkName(owner, branch.keyword, branch.construct);
    owner?.branch(branch);
    this.pass(branch, label, 'other');
  }

  close(end: End, label: Label | undefined): void {
    const keyword = `END ${end.keyword}`;
    const owner = this.#reach(end.keyword, keyword, end);
    const isInside = end.keyword === 'DO' || end.keyword === 'BLOCK' || end.keyword === 'ASSOCIATE';
    if (isInside) this.#labels.define(label, this.#current);
    this.#end = end.end;
    if (owner) {
      if (end.name) this.#checkName(owner, keyword, end.name);
      if (owner.terminal !== undefined) this.#checkLabelledEnd(owner.terminal, end, label);
      this.#pop();
    }
    if (!isInside) this.#labels.define(label, this.#current);
    this.#endLoops(label, end);
  }

  /** Ends what is still open. `label` is that of the unit's END. */
  finish(label: Label | undefined): void {
    this.#abandonTo(0);
    this.#labels.define(label, this.statements);
    this.#labels.finish(this.#reporter);
  }

  /** The innermost construct with this keyword. Those within it lack their ends. */
  #reach(keyword: string, statement: string, place: Range): OpenConstruct | undefined {
    const depth = this.#open.findLastIndex(({ opening }) => opening.keyword === keyword);
    if (depth < 0) this.#reporter.report(messages.withoutConstruct(statement, keyword), place);
    else this.#abandonTo(depth + 1);
    return this.#open[depth];
  }

  /** Ends each DO that has this label as its terminal (11.10). */
  #endLoops(label: Label | undefined, place: Range): void {
    this.#end = place.end;
    const outermost = label ? this.#open.findIndex(({ terminal }) => terminal === label.value) : -1;
    if (outermost < 0) return;
    while (this.#open.length > outermost) {
      if (this.innermost?.terminal === label?.value) this.#pop();
      else this.#abandonTo(this.#open.length - 1);
    }
  }

  #abandonTo(depth: number): void {
    while (this.#open.length > depth) {
      const { opening, terminal } = this.innermost as OpenConstruct;
      this.#reporter.report(messages.constructNeverEnded(opening.keyword, terminal), opening);
      this.#pop();
    }
  }

  #pop(): void {
    const construct = this.#open.pop() as OpenConstruct;
    this.#reporter.ascend();
    let statement = construct.close(this.#end);
    if (statement.kind === 'unsupported') {
      statement = { ...statement, targets: this.#labels.forgetFrom(statement.start) };
      this.#labels.use(statement);
    }
    this.#current.push(statement);
  }

  #checkLabelledEnd(terminal: number, end: End, label: Label | undefined): void {
    if (label?.value === terminal) this.#reporter.report(errors.extension('END DO', 'write CONTINUE'), end);
    else this.#reporter.report(messages.endDoWithoutLabel(terminal), end);
  }

  #checkName({ opening }: OpenConstruct, statement: string, name: Name): void {
    const { head, construct } = opening;
    const own = head.kind === 'type-definition' ? head.name : construct;
    if (own?.name !== name.name) this.#reporter.report(messages.otherConstruct(statement, own?.name), name);
  }

  #checkExit(exit: LoopExit): void {
    const name = exit.construct?.name;
    const isTarget = ({ opening }: OpenConstruct): boolean =>
      name === undefined
        ? opening.keyword === 'DO'
        : opening.construct?.name === name && (exit.kind === 'exit' || opening.keyword === 'DO');
    if (!this.#open.some(isTarget))
      this.#reporter.report(messages.outsideLoop(exit.kind.toUpperCase(), name), exit);
  }
}
