/**
 * Calls of routines that are too large to expand. One copy of the routine's nodes serves many calls: the caller
 * notes its own number and jumps there, and the last node picks the way back by that number.
 *
 * Scalars are copied in and out. Arrays, and scalars that the routine might also reach by another name, stay
 * where they are, so a copy serves only the calls that pass the same storage.
 */
import type { Kind, Parts, Register } from '@formula77/operations';
import type { Variable } from '@formula77/types';
import { definedBy, type Routine } from '@formula77/types/internal';
import { joinInNewNode, knowledgeAfter } from '../control/joining.js';
import type { DraftNode, Path } from '../control/paths.js';
import type { SharedRoutine } from '../graph/graph.js';
import type { Bank } from '../memory/bank.js';
import { forget, type Knowledge } from '../memory/knowledge.js';
import { contentsOf, type Place, read, store, wholeOf, write } from '../memory/place.js';
import type { Storage } from '../memory/storage.js';
import type { Context } from './context.js';
import type { Task } from './task.js';
import { banksOf, newStorage } from './variables.js';

type Passing = 'copied' | 'in-place' | 'absent';

/** The memory through which one argument is passed. */
interface Channel {
  /** What the caller writes: the value, or else the offset and whether it is valid. */
  readonly cells: readonly Place[];
  readonly passing: Passing;
}

export interface SharedCopy {
  readonly channels: readonly Channel[];
  /** Holds the number of the call that is under way. */
  readonly caller: Place;
  readonly callers: SharedRoutine['callers'][number][];
  readonly first: DraftNode;
  /** The registers of its result, and the path back. Absent if no row ever returns. */
  readonly exit?: { readonly result: Parts; readonly path: Path };
}

export class SharedCopies {
  /** In the order of `GraphCheck.shared`. */
  readonly copies: Pick<SharedCopy, 'caller' | 'callers' | 'first'>[] = [];
  readonly #byKey = new Map<string, SharedCopy>();
  readonly #numbers = new Map<Routine | Storage, number>();
  /** What is known wherever a call is made: that what the program never defines has its starting value. */
  readonly #knownEverywhere: Knowledge;

  constructor(private readonly context: Context) {
    const { body, outputs } = context.program;
    const { variables, areas } = definedBy([...body, ...outputs.map(({ value }) => value)]);
    const inputs = context.program.inputs.map(({ variable }) => variable);
    const lasting = [...variables, ...inputs].filter(({ data, storage }) => data || storage?.area.isSaved);
    this.#knownEverywhere = forget(undefined, banksOf(context, { variables: new Set(lasting), areas }), true);
  }

  /** Gives the routine's result, or undefined if this call must be expanded after all. */
  *call(
    callee: Routine,
    args: readonly Place[],
    hasAlternates: boolean,
    body: (places: readonly Place[]) => Task,
  ): Task<Parts | undefined> {
    const { context } = this;
    const { m, paths } = context;
    const passings = args.map((_, index) => this.#passingOf(callee, args, index));
    if (passings.includes(undefined)) return undefined;
    const shapes = args.map((place, index) => this.#describe(place, passings[index] as Passing));
    const key = [this.#numberOf(callee), hasAlternates, ...shapes].join(' ');
    const existing = this.#byKey.get(key);
    const channels =
      existing?.channels ?? args.map((place, index) => this.#newChannel(place, passings[index] as Passing));
    const caller = existing?.caller ?? this.#newCell({ type: 'integer' });
    const callers = existing?.callers ?? [];

    for (const [index, channel] of channels.entries()) this.#send(channel, args[index]);
    write(m, caller, [m.constant('i32', callers.length)]);
    callers.push({ link: m.link, shared: m.shared });
    const path = paths.take() as Path;
    path.stepCheck ??= m.describe('step-limit');
    const changed = this.#changedBy(callee, args, channels);
    const knownAfter = forget(knowledgeAfter(context, [path]), changed, true);

    const copy = existing ?? (yield* this.#lowerCopy({ channels, caller, callers }, args, body));
    this.#byKey.set(key, copy);
    path.to = copy.first;
    if (copy.exit === undefined) return [];
    joinInNewNode(context, [copy.exit.path.twin(m.everyRow)], knownAfter);
    const { variables } = definedBy(callee.body);
    for (const [index, { passing, cells }] of channels.entries()) {
      if (passing !== 'copied' || !variables.has(callee.parameters[index])) continue;
      store(m, args[index], contentsOf(context, cells[0]));
    }
    return copy.exit.result.map((register) => this.#keep(register));
  }

  #numberOf(thing: Routine | Storage): number {
    if (!this.#numbers.has(thing)) this.#numbers.set(thing, this.#numbers.size);
    return this.#numbers.get(thing) as number;
  }

  #passingOf(callee: Routine, args: readonly Place[], index: number): Passing | undefined {
    const { m } = this.context;
    const [place, dummy] = [args[index], callee.parameters[index]];
    const isPresent = m.known(place.isPresent ?? m.everyRow.mask);
    if (isPresent !== 1) return isPresent === 0 ? 'absent' : undefined;
    const { variables, areas } = definedBy(callee.body);
    const isDefined = (each: Variable): boolean => variables.has(each);
    const overlaps = (other: Place): boolean =>
      other.storage.banks.some((bank) => place.storage.banks.includes(bank));
    const twins = callee.parameters.filter((_, at) => at !== index && overlaps(args[at]));
    const hasTwin = twins.length > 0 && [dummy, ...twins].some(isDefined);
    const mayMeetItself = place.storage.isShared && (isDefined(dummy) || areas.size > 0);
    const staysInPlace = dummy.dimensions.length > 0 || hasTwin || mayMeetItself;
    // A string that is assigned must keep its length, which a copy would not know.
    if (!staysInPlace && !(dummy.type === 'character' && isDefined(dummy))) return 'copied';
    return place.window === undefined && place.storage.banks.length > 0 ? 'in-place' : undefined;
  }

  #describe({ storage, offset, valid }: Place, passing: Passing): string {
    if (passing !== 'in-place') return passing;
    const { m } = this.context;
    return `${this.#numberOf(storage)}${m.known(offset) === 0 && m.known(valid) === 1 ? '' : '+'}`;
  }

  #newCell(shape: Storage['shape'], start: 'scratch' | 'undefined' = 'scratch'): Place {
    const { context } = this;
    return wholeOf(context.m, newStorage(context, context.outermost, { type: shape.type }, 1, start));
  }

  #newChannel(place: Place, passing: Passing): Channel {
    if (passing === 'copied') return { passing, cells: [this.#newCell(place.storage.shape, 'undefined')] };
    if (!this.#describe(place, passing).endsWith('+')) return { passing, cells: [] };
    return { passing, cells: [this.#newCell({ type: 'integer' }), this.#newCell({ type: 'logical' })] };
  }

  #send({ passing, cells }: Channel, place: Place): void {
    const { context } = this;
    if (passing === 'copied') store(context.m, cells[0], contentsOf(context, place));
    else if (cells.length > 0) {
      write(context.m, cells[0], [place.offset]);
      write(context.m, cells[1], [place.valid]);
    }
  }

  #receive({ passing, cells }: Channel, place: Place): Place {
    if (passing === 'copied') return cells[0];
    if (cells.length === 0) return place;
    const [[offset], [valid]] = cells.map((cell) => read(this.context, cell));
    return { storage: place.storage, offset, valid };
  }

  /** The caller's banks that may be different after the call. */
  #changedBy(callee: Routine, args: readonly Place[], channels: readonly Channel[]): Set<Bank> {
    const { variables, areas } = definedBy(callee.body);
    const saved = new Set([...variables].filter(({ data }) => data !== undefined));
    const changed = banksOf(this.context, { variables: saved, areas });
    for (const [index, { passing, cells }] of channels.entries()) {
      if (!variables.has(callee.parameters[index])) continue;
      for (const bank of (passing === 'copied' ? cells[0] : args[index]).storage.banks) changed.add(bank);
    }
    return changed;
  }

  *#lowerCopy(
    parts: Pick<SharedCopy, 'channels' | 'caller' | 'callers'>,
    args: readonly Place[],
    body: (places: readonly Place[]) => Task,
  ): Task<SharedCopy> {
    const { context } = this;
    const { m, paths } = context;
    const { channels, caller } = parts;
    const passed = channels.flatMap(({ passing, cells }, index) =>
      passing === 'in-place' ? [args[index], ...cells] : cells,
    );
    const unknown = [caller, ...passed].flatMap(({ storage }) => storage.banks);
    const first = paths.openNode(forget(this.#knownEverywhere, unknown, true));
    const { link, shared } = m;
    m.link = undefined;
    m.shared = this.copies.push({ ...parts, first }) - 1;
    const result = yield body(channels.map((channel, index) => this.#receive(channel, args[index])));
    Object.assign(m, { link, shared });
    if (paths.current === undefined) return { ...parts, first };

    if (paths.current.node.paths.size > 1) joinInNewNode(context, [paths.current]);
    const [number] = read(context, caller);
    const path = paths.take() as Path;
    path.node.selector = number;
    path.node.paths.clear();
    paths.open = undefined;
    return { ...parts, first, exit: { result, path } };
  }

  /** The copy's own register is overwritten by its next call, so the caller takes the value into one of its own. */
  #keep(register: Register): Register {
    const { m } = this.context;
    if (m.known(register) !== undefined) return register;
    const kind = m.builder.instructions[register].op.result as Kind;
    return m.copy(kind, register);
  }
}
