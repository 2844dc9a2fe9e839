/** How many threads the process may keep busy. */
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

/** Gives a file's text, or an empty string. */
type Read = (path: string) => string;

function readIfPresent(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** A group's limit binds all below it. In a container, the mount's root may be the only one that is there. */
function withAncestors(group: string): string[] {
  const parent = posix.dirname(group);
  return parent === group ? [group] : [group, ...withAncestors(parent)];
}

/** The quotas, in processors, for one line of /proc/self/cgroup. No limit reads as NaN or as negative. */
function quotasOf(line: string, read: Read): number[] {
  const [, controllers, group] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
  if (controllers === '') {
    return withAncestors(group).map((path) => {
      const [quota, period] = read(posix.join('/sys/fs/cgroup', path, 'cpu.max')).split(' ');
      return Number(quota) / Number(period);
    });
  }
  if (!controllers?.split(',').includes('cpu')) return [];
  return withAncestors(group).map((path) => {
    const setting = (name: string): number => Number(read(posix.join('/sys/fs/cgroup/cpu', path, name)));
    return setting('cpu.cfs_quota_us') / setting('cpu.cfs_period_us');
  });
}

/** Node 20 counts the processors that the process may run on, but overlooks a control group's quota. */
export function usableProcessors(processors = availableParallelism(), read: Read = readIfPresent): number {
  const lines = read('/proc/self/cgroup').split('\n');
  const quotas = lines.flatMap((line) => quotasOf(line, read)).filter((quota) => quota > 0);
  return Math.max(1, Math.floor(Math.min(processors, ...quotas)));
}
