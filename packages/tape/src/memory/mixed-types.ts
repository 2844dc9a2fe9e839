/**
 * Storage that is reused for another type. Each class of members has its own bank, and a tag for each word of
 * four bytes tells which class wrote it last. No bits ever pass from one type to another.
 */
import { layouts, type Register, type Scalar } from '@formula77/operations';
import type { Context } from '../lowering/context.js';
import type { Bank } from './bank.js';
import { type Contents, type Shape, undefinedContents } from './contents.js';
import { classOf, type Group, type Member, plainStorages } from './groups.js';
import { FixedValue, type Storage } from './storage.js';

const WORD = 4;

/** The tag of a word that has not been written. Classes have tags from 1. */
const UNWRITTEN = 0;

const wordsOf = ({ variable, unit }: Member): number => (unit / WORD) * layouts[variable.type].width;

class TaggedStorage implements Storage {
  readonly shape: Shape;
  readonly size: Register;
  readonly banks: readonly Bank[];
  readonly hidesStart = true;
  readonly isShared = true;

  constructor(
    private readonly context: Context,
    private readonly member: Member,
    private readonly values: Storage,
    private readonly tags: Bank,
    private readonly tag: number,
    private readonly startsAtZero: boolean,
  ) {
    this.shape = values.shape;
    this.size = values.size;
    this.banks = [...values.banks, tags];
  }

  read(element: Register): Contents {
    const { m, memory } = this.context;
    let [holes, isForeign] = [m.noRow.mask, m.noRow.mask];
    for (const word of this.#wordsAt(element)) {
      const tag = memory.read(this.tags, word);
      const isUnwritten = m.equals('i32', tag, UNWRITTEN);
      isForeign = m.or(isForeign, m.not(m.or(isUnwritten, m.equals('i32', tag, this.tag))));
      if (!this.startsAtZero) holes = m.or(holes, isUnwritten);
    }
    return { parts: this.values.read(element).parts, holes, isForeign };
  }

  write(element: Register | undefined, contents: Contents, when: Register): void {
    const { m, memory } = this.context;
    const tag = m.select('i32', contents.holes, m.constant('i32', UNWRITTEN), m.constant('i32', this.tag));
    this.values.write(element, contents, when);
    const words = element === undefined ? [undefined] : this.#wordsAt(element);
    for (const word of words) memory.write(this.tags, word, tag, when);
  }

  #wordsAt(element: Register): Register[] {
    const { m } = this.context;
    const count = wordsOf(this.member);
    const first = m.plus(m.op('mul', 'i32', element, m.constant('i32', count)), this.member.start / WORD);
    return Array.from({ length: count }, (_, word) => m.plus(first, word));
  }
}

/** The standard lets characters share storage only with characters (8.2.3, 8.3.1), so they can only be misread. */
function unreadable({ m }: Context, { variable, count }: Member): Storage {
  const contents = { ...undefinedContents(m, variable), isForeign: m.everyRow.mask };
  return new FixedValue(variable, m.constant('i32', count), contents);
}

export function mixedStorages(context: Context, group: Group): Storage[] {
  const classes = new Map<string, Member[]>();
  for (const member of group.members) {
    if (member.variable.type === 'character') continue;
    classes.set(classOf(member), [...(classes.get(classOf(member)) ?? []), member]);
  }
  const data = new Map<number, Scalar>();
  const size = Math.ceil(group.bytes / WORD);
  const tags = context.memory.newBank({ kind: 'i32', size, birth: group.birth, fill: UNWRITTEN, data });
  const startsAtZero = group.start === 'zero';

  const storages = new Map<Member, Storage>();
  for (const [index, members] of [...classes.values()].entries()) {
    const tag = index + 1;
    const values = plainStorages(context, { ...group, members, start: startsAtZero ? 'zero' : 'scratch' });
    for (const [at, member] of members.entries()) {
      storages.set(member, new TaggedStorage(context, member, values[at], tags, tag, startsAtZero));
      const count = wordsOf(member);
      for (const element of member.variable.data?.keys() ?? []) {
        for (let word = 0; word < count; word++) data.set(member.start / WORD + element * count + word, tag);
      }
    }
  }
  return group.members.map((member) => storages.get(member) ?? unreadable(context, member));
}
