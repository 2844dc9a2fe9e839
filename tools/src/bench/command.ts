/** Runs the command in a child process that loads nothing else, and gives its peak memory in megabytes. */
import { readFileSync } from 'node:fs';
import { createProgram } from '@formula77/cli';

export async function runCommand(args: string[]): Promise<number> {
  await createProgram().parseAsync(args, { from: 'user' });
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS / 1024;
  // Linux's `maxRSS` starts at the parent's.
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]) / 1024;
}
