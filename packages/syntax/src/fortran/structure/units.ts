/** Puts statements in their program units. An error in one unit leaves the next as it should be. */
import { afterEnd } from '../../errors.js';
import type { Reporter } from '../../reporter.js';
import type { Range } from '../../source.js';
import type * as tree from '../../tree.js';
import { UNIT_KEYWORDS } from '../header.js';
import type { End, Read, Surroundings, UnitStart } from '../markers.js';
import * as messages from '../messages.js';
import { Body } from './body.js';

interface OpenInterface {
  readonly head: Omit<tree.InterfaceBlock, 'bodies' | 'procedures'>;
  readonly bodies: tree.Routine[];
  readonly procedures: tree.Name[];
}

interface OpenUnit {
  /** Absent for the statements outside every unit. */
  readonly opening?: UnitStart;
  readonly body: Body;
  contains?: tree.Routine[];
  openInterface?: OpenInterface;
}

/** The text of a unit, or without `unit` that of one which leaves no node. */
export interface Extent extends Range {
  readonly unit?: tree.ProgramUnit;
}

export interface Layout {
  readonly tree: tree.Block;
  readonly units: readonly tree.ProgramUnit[];
  /** Those of every unit but the bodies of interfaces. */
  readonly extents: readonly Extent[];
}

const ROUTINE_KEYWORDS = ['FUNCTION', 'SUBROUTINE', 'PROCEDURE'];

export class Structure implements Surroundings {
  readonly #reporter: Reporter;
  readonly #main: OpenUnit;
  readonly #open: OpenUnit[] = [];
  readonly #units: tree.ProgramUnit[] = [];
  readonly #extents: Extent[] = [];
  #mainHasEnded = false;
  #mainEndLabel: tree.Label | undefined;
  /** Where the latest statement ended. */
  #end = 0;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
    this.#main = { body: new Body(reporter) };
  }

  get #unit(): OpenUnit {
    return this.#open.at(-1) ?? this.#main;
  }

  get #isBetweenUnits(): boolean {
    return this.#open.length === 0 && this.#mainHasEnded;
  }

  get startsUnit(): boolean {
    const { part } = this;
    if (part === 'interface' || part === 'contains') return true;
    return this.#open.length === 0 && (this.#mainHasEnded || this.#main.body.isEmpty);
  }

  get isDeclaring(): boolean {
    return this.#unit.body.isDeclaring;
  }

  get part(): Surroundings['part'] {
    const { openInterface, contains, body } = this.#unit;
    if (this.#isBetweenUnits) return 'body';
    if (openInterface) return 'interface';
    if (contains) return 'contains';
    if (body.innermost?.opening.keyword !== 'TYPE') return 'body';
    return body.innermost.hasBindings ? 'bindings' : 'type';
  }

  place(read: Read, label: tree.Label | undefined): void {
    if (read.kind === 'unit') this.#openUnit(read);
    else if (read.kind === 'end' && (read.keyword === '' || UNIT_KEYWORDS.includes(read.keyword)))
      this.#closeUnit(read, label);
    else if (read.kind === 'end' && read.keyword === 'INTERFACE') this.#closeInterface(read);
    else if (read.kind === 'module-procedure')
      for (const name of read.names) this.#unit.openInterface?.procedures.push(name);
    else this.#placeInBody(read, label);
    this.#end = read.end;
  }

  finish(): Layout {
    this.#abandonTo(0);
    this.#finishBody(this.#main, this.#mainEndLabel);
    const { body, contains } = this.#main;
    const others = this.#units.filter((unit) => unit.kind !== 'function');
    const block: tree.Block = {
      kind: 'block',
      body: body.statements,
      ...(contains && { contains }),
      functions: this.#units.filter((unit) => unit.kind === 'function'),
      ...(others.length > 0 && { units: others }),
    };
    return { tree: block, units: this.#units, extents: this.#extents };
  }

  #placeInBody(read: Read, label: tree.Label | undefined): void {
    this.#admit(read);
    const unit = this.#unit;
    const { body } = unit;
    switch (read.kind) {
      case 'open':
        body.open(read, label);
        break;
      case 'branch':
        body.branch(read, label);
        break;
      case 'end':
        body.close(read, label);
        break;
      case 'open-interface':
        unit.openInterface = { head: read.head, bodies: [], procedures: [] };
        break;
      case 'contains':
        if (this.part === 'type' && body.innermost) body.innermost.hasBindings = true;
        else unit.contains ??= [];
        break;
      case 'format':
      case 'ignored':
        body.pass(read, label, read.kind === 'format' ? 'format' : 'other');
        break;
      default:
        body.add(read as tree.Statement, label);
    }
  }

  /** Reports a statement that may not stand here. */
  #admit(read: Read): void {
    const { opening, body } = this.#unit;
    const { part } = this;
    if (this.#isBetweenUnits) {
      this.#reporter.report(afterEnd(), read);
      this.#mainHasEnded = false;
    } else if ((part === 'interface' || part === 'contains') && read.kind !== 'invalid') {
      this.#reporter.report(messages.onlyRoutinesAfter(part.toUpperCase()), read);
    } else if (
      read.kind === 'entry' &&
      (body.innermost || !ROUTINE_KEYWORDS.includes(opening?.keyword ?? ''))
    ) {
      this.#reporter.report(messages.misplacedEntry(), read);
    }
  }

  #openUnit(opening: UnitStart): void {
    const isRoutine = ROUTINE_KEYWORDS.includes(opening.keyword);
    const host = this.#open.findLastIndex(({ contains, openInterface }) => contains ?? openInterface);
    this.#abandonTo(isRoutine ? host + 1 : 0);
    if (!isRoutine && this.#main.contains) this.#mainHasEnded = true;
    const unit = { opening, body: new Body(this.#reporter) };
    // The names of a header with an error are kept where whoever needs them will look.
    if (opening.invalid) (opening.header ? unit : this.#unit).body.statements.push(opening.invalid);
    // An outermost unit is no nesting.
    if (this.#open.length > 0) this.#reporter.descend(opening);
    this.#open.push(unit);
  }

  #closeUnit(end: End, label: tree.Label | undefined): void {
    const depth = this.#open.findLastIndex(({ opening }) => opening?.keyword === end.keyword);
    if (depth >= 0) this.#abandonTo(depth + 1);
    const { opening } = this.#unit;
    const own = opening?.header?.name?.name;
    const isMainProgram = !opening && end.keyword === 'PROGRAM';
    if (end.keyword !== '' && depth < 0 && !isMainProgram) {
      this.#reporter.report(messages.withoutUnit(end.keyword), end);
    } else if (end.name && own !== undefined && end.name.name !== own) {
      this.#reporter.report(messages.endsAnotherUnit(end.keyword, own), end.name);
    }
    this.#end = end.end;
    if (opening) this.#popUnit(label);
    else {
      this.#mainHasEnded = true;
      this.#mainEndLabel ??= label;
    }
  }

  #closeInterface(end: End): void {
    const depth = this.#open.findLastIndex(({ openInterface }) => openInterface);
    if (depth < 0 && !this.#main.openInterface) {
      this.#reporter.report(messages.withoutConstruct('END INTERFACE', 'INTERFACE'), end);
      return;
    }
    this.#abandonTo(depth + 1);
    this.#end = end.end;
    this.#popInterface(this.#unit);
  }

  #popInterface(unit: OpenUnit): void {
    const { head, bodies, procedures } = unit.openInterface as OpenInterface;
    unit.openInterface = undefined;
    unit.body.add({ ...head, bodies, procedures, end: this.#end }, undefined);
  }

  #finishBody(unit: OpenUnit, label: tree.Label | undefined): void {
    if (unit.openInterface) {
      this.#reporter.report(messages.constructNeverEnded('INTERFACE'), unit.openInterface.head);
      this.#popInterface(unit);
    }
    unit.body.finish(label);
  }

  #abandonTo(depth: number): void {
    while (this.#open.length > depth) {
      const opening = this.#unit.opening as UnitStart;
      if (opening.header) this.#reporter.report(messages.neverEnded(opening.keyword, 'END'), opening);
      this.#popUnit(undefined);
    }
  }

  #popUnit(label: tree.Label | undefined): void {
    const open = this.#open.pop() as OpenUnit;
    if (this.#open.length > 0) this.#reporter.ascend();
    this.#finishBody(open, label);
    const { header, start, end: headerEnd } = open.opening as UnitStart;
    const { body, contains } = open;
    const end = this.#end;
    if (!header) {
      // The error in its first statement is left to the enclosing text, or nobody would hear of it.
      this.#extents.push({ start: headerEnd + 1, end });
      return;
    }
    const unit = { ...header, body: body.statements, ...(contains && { contains }), end };
    const host = this.#isBetweenUnits ? undefined : this.#unit;
    const siblings = host?.openInterface?.bodies ?? host?.contains;
    if (siblings && (unit.kind === 'function' || unit.kind === 'subroutine')) siblings.push(unit);
    else this.#units.push(unit);
    if (!host?.openInterface) this.#extents.push({ unit, start, end });
  }
}
