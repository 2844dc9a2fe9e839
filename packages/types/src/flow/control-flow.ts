/** Cuts a unit's statements into basic blocks, which list what is read and defined. */
import type { Source } from '@formula77/syntax';
import type { CountedLoop, Label, OpenLoop, Raise } from '../routine-tree.js';
import { expressionsOf } from '../traverse.js';
import type { Expression, If, Statement, Variable } from '../tree.js';
import { type Access, type AccessFinder, type Action, emptyAction } from './accesses.js';
import { fillsOf, intervalOf } from './fills.js';

export class BasicBlock {
  readonly actions: Action[] = [];
  readonly successors: BasicBlock[] = [];
  /** Its place in the order of the text. */
  index = -1;
}

export class ControlFlow {
  /** In the order of the text. The first is the entry, and the last the exit. */
  readonly blocks: BasicBlock[] = [];
  /** Automatic arrays, temporaries and the variables of BLOCKs. */
  readonly declared = new Set<Variable>();
  /** WRITE and PRINT statements. */
  readonly writes: Raise[] = [];
  readonly exit = new BasicBlock();
  #labels = new Map<Label, BasicBlock>();
  #current = new BasicBlock();

  /** `first` is evaluated before the body. */
  constructor(
    private readonly finder: AccessFinder,
    private source: Source,
    first: readonly Expression[],
    body: readonly Statement[],
  ) {
    this.#begin(this.#current);
    this.#evaluate(first);
    this.#follow(body);
    this.#goOnTo(this.exit);
  }

  #begin(block: BasicBlock): void {
    block.index = this.blocks.push(block) - 1;
    this.#current = block;
  }

  /** The current block falls through into this one. */
  #goOnTo(block: BasicBlock): void {
    this.#current.successors.push(block);
    this.#begin(block);
  }

  /** Some paths leave for the targets, and the others go on. */
  #fork(targets: readonly BasicBlock[]): void {
    for (const target of targets) this.#current.successors.push(target);
    this.#goOnTo(new BasicBlock());
  }

  /** Every path leaves for the targets. */
  #leave(targets: readonly BasicBlock[]): void {
    for (const target of targets) this.#current.successors.push(target);
    this.#begin(new BasicBlock());
  }

  #blockAt(label: Label): BasicBlock {
    const block = this.#labels.get(label) ?? new BasicBlock();
    this.#labels.set(label, block);
    return block;
  }

  #blocksAt(labels: readonly Label[]): BasicBlock[] {
    return labels.map((label) => this.#blockAt(label));
  }

  #evaluate(nodes: readonly Expression[]): void {
    if (nodes.length > 0) this.#add(this.finder.inExpressions(nodes, this.source));
  }

  #add(action: Action): void {
    const [labels, source] = [this.#labels, this.source];
    for (const compound of action.compounds) {
      const after = new BasicBlock();
      if (!compound.isCertain) this.#fork([after]);
      // In a statement function, the same labels are met again at each call.
      [this.#labels, this.source] = [new Map(), compound.source];
      this.#follow(compound.node.body);
      this.#goOnTo(after);
    }
    [this.#labels, this.source] = [labels, source];
    this.#current.actions.push(action);
  }

  #follow(body: readonly Statement[]): void {
    for (const statement of body) {
      if (statement.kind === 'assignment') this.#add(this.finder.inAssignment(statement, this.source));
      else if (statement.kind === 'if') this.#branch(statement);
      else if (statement.kind === 'do') this.#countedLoop(statement);
      else if (statement.kind === 'while') this.#openLoop(statement);
      else this.#transfer(statement);
    }
  }

  #transfer(statement: Statement): void {
    if (statement.kind === 'subroutine-call') this.#add(this.finder.inCall(statement, this.source));
    else this.#evaluate(expressionsOf(statement));

    if (statement.kind === 'label') this.#goOnTo(this.#blockAt(statement.label));
    else if (statement.kind === 'jump') this.#leave([this.#blockAt(statement.target)]);
    else if (statement.kind === 'arithmetic-if') this.#leave(this.#blocksAt(statement.targets));
    else if (statement.kind === 'computed-jump') this.#fork(this.#blocksAt(statement.targets));
    else if (statement.kind === 'subroutine-call') this.#fork(this.#blocksAt(statement.alternates));
    else if (statement.kind === 'return') this.#leave([this.exit]);
    else if (statement.kind === 'raise' && statement.code !== 'output') this.#leave([]);
    else if (statement.kind === 'raise') this.writes.push(statement);
    else if (statement.kind === 'declare') this.declared.add(statement.variable);
  }

  #branch({ arms, otherwise }: If): void {
    const after = new BasicBlock();
    for (const { condition, body } of arms) {
      const next = new BasicBlock();
      this.#evaluate([condition]);
      this.#fork([next]);
      this.#follow(body);
      this.#current.successors.push(after);
      this.#begin(next);
    }
    this.#follow(otherwise);
    this.#goOnTo(after);
  }

  #countedLoop(loop: CountedLoop): void {
    const { source } = this;
    const [top, after] = [new BasicBlock(), new BasicBlock()];
    this.#evaluate([loop.from, loop.to, loop.step]);
    this.#add(this.finder.inCounting(loop.variable, source));
    // Unless its bounds are constants, it may take no turn at all.
    if (intervalOf(loop) === undefined) this.#current.successors.push(after);
    this.#goOnTo(top);
    this.#follow(loop.body);
    this.#fork([top]);
    // After a loop that fills an array, those elements are certainly assigned.
    const accesses = fillsOf(loop).map(
      (fill): Access => ({ ...fill, source, need: 'none', defines: 'always' }),
    );
    this.#add({ ...emptyAction(), accesses });
    this.#goOnTo(after);
  }

  #openLoop({ condition, body }: OpenLoop): void {
    const [top, after] = [new BasicBlock(), new BasicBlock()];
    this.#goOnTo(top);
    if (condition !== undefined && !(condition.kind === 'constant' && condition.value === true)) {
      this.#evaluate([condition]);
      this.#fork([after]);
    }
    this.#follow(body);
    this.#current.successors.push(top);
    this.#begin(after);
  }
}
