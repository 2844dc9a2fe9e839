/**
 * Follows a run of statements, to learn which variables are read before they are assigned and which every
 * path assigns.
 */
import type { Source } from '@formula77/syntax';
import { sizeOf } from '../arrays.js';
import type { Session } from '../session.js';
import type { Expression, If, Input, Statement, Variable } from '../tree.js';
import type { Access, AccessFinder, Effect } from './accesses.js';
import { checkDefinitions } from './side-effects.js';

/** A scalar, or an element with constant subscripts, that something defines. */
export interface Cell {
  readonly usage: Usage;
  readonly offset: number;
  /** Its first appearance as the target of an assignment. */
  target: Access | undefined;
  /** While it is assigned on the path being followed: the number of exits passed before that. */
  since: number | undefined;
  /** The exits at which it was assigned. */
  exits: number;
}

export interface Usage {
  readonly variable: Variable;
  readonly mention: Input['mention'];
  need: Effect['need'];
  /** Absent until some part of it is defined. */
  cells: Map<number, Cell> | undefined;
  /** The cells that are assigned on the path being followed. */
  assigned: number;
}

export class Flow {
  /** In the order of first mention. */
  readonly usages = new Map<Variable, Usage>();
  /** The cells that assignments name, in order. */
  readonly targets: Cell[] = [];
  /** The cells that are assigned on the path being followed, oldest first. */
  readonly #trail: Cell[] = [];
  /** RETURN and END statements passed so far. */
  #exits = 0;

  constructor(
    private readonly session: Session,
    private readonly finder: AccessFinder,
    private readonly source: Source,
  ) {}

  evaluate(node: Expression, isCertain = true): void {
    this.#apply(this.finder.inExpression(node, this.source), isCertain);
  }

  /** Follows a whole unit to its END. */
  run(body: readonly Statement[]): void {
    if (this.#follow(body)) this.#exits++;
    this.#backTo(0);
  }

  /** Once `run` is done: whether it is assigned however the unit ends. */
  isAlwaysAssigned(cell: Cell | undefined): boolean {
    return cell?.exits === this.#exits;
  }

  effectOn(variable: Variable): Effect {
    const usage = this.usages.get(variable);
    if (usage === undefined) return { need: 'optional', defines: 'never' };
    if (usage.cells === undefined) return { need: usage.need, defines: 'never' };
    const isWhole = variable.dimensions.length === 0 && this.isAlwaysAssigned(usage.cells.get(0));
    return { need: usage.need, defines: isWhole ? 'always' : 'sometimes' };
  }

  /** Gives whether any path goes on past the statements. */
  #follow(body: readonly Statement[]): boolean {
    let goesOn = true;
    for (const statement of body) {
      if (statement.kind === 'assignment') {
        this.#apply(this.finder.inAssignment(statement, this.source), true);
      } else if (statement.kind === 'if') {
        goesOn = this.#branch(statement) && goesOn;
      } else {
        this.#exits++;
        goesOn = false;
      }
    }
    return goesOn;
  }

  #branch({ arms, otherwise }: If): boolean {
    let common: Cell[] | undefined;
    for (let index = 0; index <= arms.length; index++) {
      const arm = arms.at(index);
      if (arm !== undefined) this.evaluate(arm.condition, index === 0);
      const fork = this.#trail.length;
      if (this.#follow(arm?.body ?? otherwise)) {
        common = common?.filter(({ since }) => since !== undefined) ?? this.#trail.slice(fork);
      }
      this.#backTo(fork);
    }
    for (const cell of common ?? []) this.#assign(cell);
    return common !== undefined;
  }

  #assign(cell: Cell): void {
    if (cell.since !== undefined) return;
    cell.since = this.#exits;
    cell.usage.assigned++;
    this.#trail.push(cell);
  }

  #backTo(length: number): void {
    for (const cell of this.#trail.splice(length)) {
      cell.exits += this.#exits - (cell.since as number);
      cell.since = undefined;
      cell.usage.assigned--;
    }
  }

  /** All of a statement's reads come before its definitions, since 6.6 keeps the two apart. */
  #apply(accesses: readonly Access[], isCertain: boolean): void {
    checkDefinitions(this.session, accesses);
    for (const access of accesses) this.#read(access);
    for (const access of accesses) if (access.defines !== 'never') this.#define(access, isCertain);
  }

  #read({ reference, source, offset, need }: Access): void {
    const { variable, start, end } = reference;
    let usage = this.usages.get(variable);
    if (usage === undefined) {
      usage = { variable, mention: { start, end, source }, need: 'none', cells: undefined, assigned: 0 };
      this.usages.set(variable, usage);
    }
    if (need === 'none' || usage.need === 'required') return;
    if (usage.cells === undefined) {
      usage.need = need;
      return;
    }
    const isAssigned =
      offset === undefined
        ? usage.assigned === sizeOf(variable.dimensions)
        : usage.cells.get(offset)?.since !== undefined;
    if (!isAssigned) usage.need = 'optional';
  }

  #define(access: Access, isCertain: boolean): void {
    const { offset } = access;
    const usage = this.usages.get(access.reference.variable) as Usage;
    usage.cells ??= new Map();
    if (offset === undefined) return;
    const cell = usage.cells.get(offset) ?? { usage, offset, target: undefined, since: undefined, exits: 0 };
    usage.cells.set(offset, cell);
    if (access.callee === undefined && cell.target === undefined) {
      cell.target = access;
      this.targets.push(cell);
    }
    if (isCertain && access.defines === 'always') this.#assign(cell);
  }
}
