/** Puts statements in their places: in IF blocks, in FUNCTIONs, or outside both. */
import * as errors from '../errors.js';
import type { Reporter } from '../reporter.js';
import type { Range } from '../source.js';
import type { Arm, Block, Expression, FunctionUnit, Name, Statement } from '../tree.js';
import type { Header } from './header.js';

interface OpenIf {
  readonly arms: Arm[];
  otherwise: Statement[] | undefined;
  /** The branch that statements now go to. */
  body: Statement[];
}

interface OpenUnit {
  /** Absent where the unit has been refused, and is read only for further errors. */
  readonly header: Header | undefined;
  readonly body: Statement[];
}

export class Structure {
  readonly #reporter: Reporter;
  readonly #main: Statement[] = [];
  readonly #functions: FunctionUnit[] = [];
  readonly #ifs: OpenIf[] = [];
  #unit: OpenUnit | undefined;
  #mainHasEnded = false;
  /** Where the latest statement ended. */
  #end = 0;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  get startsUnit(): boolean {
    return !this.#unit && (this.#mainHasEnded || this.#main.length + this.#ifs.length === 0);
  }

  add(statement: Statement): void {
    this.#admit(statement);
    this.#body.push(statement);
  }

  /** Keeps the names of a FUNCTION statement that could not be read where every unit may look for them. */
  addOutside(statement: Statement): void {
    this.#main.push(statement);
  }

  openIf(condition: Expression, place: Range): void {
    this.#admit(place);
    this.#reporter.descend(place);
    const body: Statement[] = [];
    this.#ifs.push({
      arms: [{ condition, body, start: place.start, end: place.end }],
      otherwise: undefined,
      body,
    });
  }

  /** An ELSE IF, or without a condition an ELSE. */
  branch(condition: Expression | undefined, place: Range): void {
    const keyword = condition ? 'ELSE IF' : 'ELSE';
    const open = this.#ifs.at(-1);
    if (!open || open.otherwise) {
      this.#reporter.report(open ? errors.afterElse(keyword) : errors.withoutIf(keyword), place);
      return;
    }
    open.body = [];
    if (condition) open.arms.push({ condition, body: open.body, start: place.start, end: place.end });
    else open.otherwise = open.body;
    this.#end = place.end;
  }

  closeIf(place: Range): void {
    this.#end = place.end;
    if (this.#ifs.length === 0) this.#reporter.report(errors.withoutIf('END IF'), place);
    else this.#popIf();
  }

  openUnit(header: Header | undefined): void {
    this.#closeUnended();
    this.#unit = { header, body: [] };
  }

  closeUnit(place: Range): void {
    this.#closeIfs();
    if (this.#unit) this.#popUnit(this.#unit, place.end);
    else this.#mainHasEnded = true;
  }

  closeFunction(name: Name | undefined, place: Range): void {
    const opened = this.#unit?.header?.name.name;
    if (!this.#unit) this.#reporter.report(errors.withoutFunction(), place);
    else if (name && opened && name.name !== opened)
      this.#reporter.report(errors.endsAnotherFunction(opened), name);
    this.closeUnit(place);
  }

  finish(): Block {
    this.#closeUnended();
    return { kind: 'block', body: this.#main, functions: this.#functions };
  }

  get #body(): Statement[] {
    return this.#ifs.at(-1)?.body ?? this.#unit?.body ?? this.#main;
  }

  #admit(place: Range): void {
    this.#end = place.end;
    if (this.#unit || !this.#mainHasEnded) return;
    this.#reporter.report(errors.afterEnd(), place);
    this.#mainHasEnded = false;
  }

  #popIf(): void {
    const { arms, otherwise = [] } = this.#ifs.pop() as OpenIf;
    this.#reporter.ascend();
    this.#body.push({ kind: 'if', arms, otherwise, start: arms[0].start, end: this.#end });
  }

  #popUnit({ header, body }: OpenUnit, end: number): void {
    if (header) this.#functions.push({ kind: 'function', ...header, body, end: Math.max(end, header.end) });
    this.#unit = undefined;
  }

  #closeIfs(): void {
    for (let open = this.#ifs.at(-1); open; open = this.#ifs.at(-1)) {
      this.#reporter.report(errors.neverEnded('block IF', 'END IF'), open.arms[0]);
      this.#popIf();
    }
  }

  #closeUnended(): void {
    this.#closeIfs();
    if (this.#unit?.header) this.#reporter.report(errors.neverEnded('FUNCTION', 'END'), this.#unit.header);
    if (this.#unit) this.#popUnit(this.#unit, this.#end);
  }
}
