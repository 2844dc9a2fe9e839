/**
 * The variables of an area that overlap form a group. It has banks of its own, so that to index one array of
 * a COMMON block costs the block's scalars nothing.
 */
import { layouts, type Scalar } from '@formula77/operations';
import type { Variable } from '@formula77/types';
import type { Area } from '@formula77/types/internal';
import type { Context } from '../lowering/context.js';
import { elementCount } from '../lowering/ports.js';
import { addData, type BanksPlan, newBanks, PlainStorage } from './storage.js';

export interface Member {
  readonly variable: Variable;
  /** In bytes from the start of its group. */
  readonly start: number;
  readonly count: number;
  /** The bytes of one part of an element. */
  readonly unit: number;
}

export interface Group extends Pick<BanksPlan, 'birth' | 'start'> {
  readonly members: readonly Member[];
  readonly bytes: number;
}

function unitOf({ type, length }: Variable): number {
  if (type === 'character') return length || 1;
  return layouts[type].kind === 'f64' ? 8 : 4;
}

export function groupsOf(area: Area): Pick<Group, 'members' | 'bytes'>[] {
  const offsetOf = (variable: Variable): number => variable.storage?.offset ?? 0;
  const groups: { members: Member[]; bytes: number }[] = [];
  let origin = 0;
  for (const variable of area.members.toSorted((a, b) => offsetOf(a) - offsetOf(b))) {
    if (groups.length === 0 || offsetOf(variable) >= origin + groups[groups.length - 1].bytes) {
      origin = offsetOf(variable);
      groups.push({ members: [], bytes: 0 });
    }
    const group = groups[groups.length - 1];
    const [start, count, unit] = [offsetOf(variable) - origin, elementCount(variable) ?? 0, unitOf(variable)];
    group.members.push({ variable, start, count, unit });
    group.bytes = Math.max(group.bytes, start + count * unit * layouts[variable.type].width);
  }
  return groups;
}

/** Members whose parts are of one kind and size, and in step with each other, can share a bank. */
export function classOf({ variable, start, unit }: Member): string {
  return `${layouts[variable.type].kind} ${unit} ${start % unit}`;
}

/** The storage of each member, all of one class. */
export function plainStorages(context: Context, group: Group): PlainStorage[] {
  const { members, birth, start } = group;
  const [{ variable: shape, unit }] = members;
  const firstOf = (member: Member): number => Math.floor(member.start / unit);
  const data = new Map<number, Scalar>();
  for (const member of members)
    if (member.variable.data) addData(data, member.variable.data, firstOf(member));
  const size = Math.ceil(group.bytes / unit);
  const banks = newBanks(context, { shape, size, birth, start, data: data.size > 0 ? data : undefined });
  return members.map((member) => {
    const count = context.m.constant('i32', member.count);
    return new PlainStorage(context, member.variable, count, banks, true, firstOf(member));
  });
}
