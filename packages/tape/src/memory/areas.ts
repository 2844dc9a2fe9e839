/** Storage that variables share, through COMMON and EQUIVALENCE (17.1), or that is saved. */
import type { Register } from '@formula77/operations';
import type { Variable } from '@formula77/types';
import type { Area } from '@formula77/types/internal';
import type { Context } from '../lowering/context.js';
import type { Birth } from './bank.js';
import { type Contents, type Shape, sliced, spliced } from './contents.js';
import { classOf, type Group, groupsOf, type Member, plainStorages } from './groups.js';
import { mixedStorages } from './mixed-types.js';
import { newBanks, PlainStorage, type Storage } from './storage.js';

/** Elements that are cut from one long string, where CHARACTER variables of different lengths overlap. */
class CutStorage implements Storage {
  readonly shape: Shape;
  readonly size: Register;
  readonly banks: Storage['banks'];
  readonly hidesStart = false;
  readonly isShared = true;

  constructor(
    private readonly context: Context,
    private readonly whole: Storage,
    private readonly member: Member,
  ) {
    this.shape = member.variable;
    this.size = context.m.constant('i32', member.count);
    this.banks = whole.banks;
  }

  read(element: Register): Contents {
    const { m } = this.context;
    const [from, to] = this.#window(element);
    return sliced(m, this.whole.read(m.constant('i32', 0)), from, to);
  }

  write(element: Register | undefined, contents: Contents, when: Register): void {
    const { m } = this.context;
    if (element === undefined) {
      for (let at = 0; at < this.member.count; at++) this.write(m.constant('i32', at), contents, when);
      return;
    }
    const zero = m.constant('i32', 0);
    this.whole.write(zero, spliced(m, this.whole.read(zero), ...this.#window(element), contents), when);
  }

  #window(element: Register): [Register, Register] {
    const { m } = this.context;
    const { start, unit } = this.member;
    const from = m.plus(m.op('mul', 'i32', element, m.constant('i32', unit)), start + 1);
    return [from, m.plus(from, unit - 1)];
  }
}

function cutStorages(context: Context, { members, bytes, birth, start }: Group): Storage[] {
  const { m } = context;
  const shape: Shape = { type: 'character', length: bytes };
  const text = new Array<string>(bytes).fill(' ');
  for (const { variable, start: first, unit } of members) {
    for (const [element, value] of variable.data ?? []) {
      for (let at = 0; at < unit; at++) text[first + element * unit + at] = (value as string)[at];
    }
  }
  const data = members.some(({ variable }) => variable.data) ? new Map([[0, text.join('')]]) : undefined;
  const banks = newBanks(context, { shape, size: 1, birth, start, data });
  const whole = new PlainStorage(context, shape, m.constant('i32', 1), banks);
  return members.map((member) => new CutStorage(context, whole, member));
}

function storagesOf(context: Context, group: Group): Storage[] {
  const { members } = group;
  if (new Set(members.map(classOf)).size === 1) return plainStorages(context, group);
  const isText = members.every(({ variable }) => variable.type === 'character');
  return isText ? cutStorages(context, group) : mixedStorages(context, group);
}

/** Gives every member of an area its storage. */
export function layOut(context: Context, area: Area, birth: Birth): Map<Variable, Storage> {
  const start = area.isSaved || context.program.startsAtZero ? 'zero' : 'undefined';
  const storages = new Map<Variable, Storage>();
  for (const { members, bytes } of groupsOf(area)) {
    const each = storagesOf(context, { members, bytes, birth, start });
    for (const [index, { variable }] of members.entries()) storages.set(variable, each[index]);
  }
  return storages;
}
