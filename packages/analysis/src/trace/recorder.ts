/** Listens to the probes of one row. */
import { type Rules, splitValue, type Value } from '@formula77/operations';
import type { Source } from '@formula77/syntax';
import { type Assignment, type Expression, isReference, type Reference } from '@formula77/types';
import { MAX_LENGTH } from '@formula77/types/internal';
import { isSame, operationValue, roundedLiteral } from '../explain/javascript.js';
import { isSingle } from '../spelling.js';
import type { Event } from './events.js';
import { type Access, type Entry, Log } from './log.js';
import { Position } from './position.js';
import { isNamedInText } from './sites.js';

const MOST_ACCESSES = 6;

const PARTS = ['%RE', '%IM'];

function noteWrite(entry: Entry, access: Access): void {
  if (entry.writeCount++ < MOST_ACCESSES) entry.writes.push(access);
}

/** The first value that JavaScript would not have. */
interface Parting {
  readonly entry: Entry;
  readonly node: Expression;
  readonly source: Source;
  readonly own: Value;
  readonly javascript: Value;
}

export class Recorder {
  readonly log = new Log();
  readonly position = new Position(this.log);
  /** Up to here JavaScript has the same values, so each operation can be judged alone. */
  parting: Parting | undefined;
  /** The latest value of each node. */
  readonly #values = new Map<Expression, Value>();
  /** The inputs that single precision changed, by what it made of them. */
  readonly #unrounded = new Map<number, number>();

  constructor(
    readonly rules: Rules,
    singleInputs: Iterable<number>,
  ) {
    for (const given of singleInputs) {
      if (!Object.is(Math.fround(given), given)) this.#unrounded.set(Math.fround(given), given);
    }
  }

  hear(event: Event, value: Value): void {
    const { position } = this;
    switch (event.kind) {
      case 'begin':
        position.begin(event.site);
        break;
      case 'turn': {
        const turn = position.beginTurn(event.site);
        if (event.variable) noteWrite(turn, { name: event.variable.name, type: event.variable.type, value });
        break;
      }
      case 'decision':
        position.statementAt(event.site).decision = { type: event.node.type, value };
        break;
      case 'assigned':
        this.#noteAssignment(position.statementAt(event.site), event.assignment);
        break;
      case 'value':
        this.#values.set(event.node, value);
        if (event.site !== undefined) this.#noteRead(position.statementAt(event.site), event.node, value);
        this.parting ??= this.#findParting(event.node, event.source, value);
    }
  }

  #valueOf(node: Expression): Value | undefined {
    return node.kind === 'constant' ? node.value : this.#values.get(node);
  }

  #nameOf(reference: Reference): string {
    const shown = (node: Expression | undefined) => (node === undefined ? '' : this.#valueOf(node));
    if (reference.kind === 'variable') return reference.variable.name;
    if (reference.kind === 'element') return `${reference.variable.name}(${reference.subscripts.map(shown)})`;
    return `${this.#nameOf(reference.parent)}(${shown(reference.from)}:${shown(reference.to)})`;
  }

  #noteRead({ reads, site }: Entry, node: Expression, value: Value): void {
    if (reads.length === MOST_ACCESSES || !isReference(node) || !isNamedInText(node, site.unit.source))
      return;
    const name = this.#nameOf(node);
    if (!reads.some((read) => read.name === name)) reads.push({ name, type: node.type, value });
  }

  #noteAssignment(entry: Entry, { target, value: node, part }: Assignment): void {
    const name = this.#nameOf(target) + (part === undefined ? '' : PARTS[part]);
    const value = this.#valueOf(node) as Value;
    const length = this.#lengthOf(target);
    const isFitted = typeof value === 'string' && length !== undefined;
    noteWrite(entry, {
      name,
      type: node.type,
      value: isFitted ? value.padEnd(length).slice(0, length) : value,
    });
  }

  #lengthOf(target: Reference): number | undefined {
    if (target.kind !== 'substring') return target.variable.length;
    const from = target.from ? this.#valueOf(target.from) : 1;
    const to = target.to ? this.#valueOf(target.to) : target.parent.variable.length;
    if (to === undefined) return undefined;
    const length = Math.max(Number(to) - Number(from) + 1, 0);
    // A longer substring is out of bounds, and the row has a fault.
    return length <= (target.parent.variable.length ?? MAX_LENGTH) ? length : undefined;
  }

  #findParting(node: Expression, source: Source, own: Value): Parting | undefined {
    const javascript = this.#inJavaScript(node, source, own);
    if (javascript === undefined || isSame(own, javascript)) return undefined;
    const { path } = this.position;
    this.log.pin(path);
    return { entry: path[path.length - 1], node, source, own, javascript };
  }

  #inJavaScript(node: Expression, source: Source, own: Value): Value | undefined {
    if (node.type === 'character') return undefined;
    if (node.kind === 'constant') return roundedLiteral(node, source);
    if (node.kind === 'operation') {
      return operationValue(
        node,
        node.operands.map((operand) => this.#valueOf(operand)),
      );
    }
    if (!isReference(node) || !isSingle(node.type)) return undefined;
    // An input may be read under any name, so it is known by its value.
    const [re, im] = (splitValue(own) as number[]).map((part) => this.#unrounded.get(part) ?? part);
    return im === undefined ? re : { re, im };
  }
}
