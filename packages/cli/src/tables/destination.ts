/** Where the output goes. A file is written beside its place, and moves there only when it is whole. */

import { constants, rmSync, type Stats } from 'node:fs';
import { access, type FileHandle, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { writeWhole } from '../descriptors.js';
import { cannotWrite, hasCode } from '../errors.js';
import type { Terminal } from '../terminal.js';
import type { Sink } from './table.js';

export interface Destination extends Sink {
  /** Says that the output is whole. */
  commit(): Promise<void>;
  /** Discards what was not committed, where that can be done. */
  close(): Promise<void>;
}

const nothing = async (): Promise<void> => {};

export async function openDestination(path: string | undefined, terminal: Terminal): Promise<Destination> {
  const standardOutput = {
    write: (bytes: Uint8Array) => terminal.write(bytes),
    commit: nothing,
    close: nothing,
  };
  if (path === undefined || path === '-' || path === '/dev/stdout') return standardOutput;
  const explain = (help?: string) => (error: unknown) => {
    throw hasCode(error, 'EPIPE') ? error : cannotWrite(path, error, help);
  };
  const existing = await stat(path).catch((error) =>
    hasCode(error, 'ENOENT') ? undefined : explain()(error),
  );
  const target = await behindLinks(path).catch(explain());
  if (ownDescriptor(target) === 1) return standardOutput;
  const isInPlace = existing !== undefined && (!existing.isFile() || descriptorPath.test(target));
  const file = await (isInPlace ? openInPlace(target, existing) : openDraft(target, existing)).catch(
    explain(),
  );
  const help = existing && !isInPlace ? `${path} is as it was` : undefined;
  return {
    write: (bytes) => file.write(bytes).catch(explain(help)),
    commit: () => file.commit().catch(explain(help)),
    close: file.close,
  };
}

/** Where `/dev/fd/3` and `/dev/stderr` lead: to a file that some process has open. */
const descriptorPath = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

function ownDescriptor(target: string): number | undefined {
  const [, owner = process.pid, descriptor] = descriptorPath.exec(target) ?? [];
  return descriptor !== undefined && Number(owner) === process.pid ? Number(descriptor) : undefined;
}

/** A device or a named pipe cannot be replaced, and an open file must not be: others may be writing to it. */
async function openInPlace(target: string, existing: Stats): Promise<Destination> {
  const descriptor = ownDescriptor(target);
  if (descriptor !== undefined && existing.isFile()) {
    return { write: async (bytes) => writeWhole(descriptor, bytes), commit: nothing, close: nothing };
  }
  const handle = await open(target, existing.isFile() ? 'a' : 'w');
  return { write: (bytes) => handle.writeFile(bytes), commit: nothing, close: () => handle.close() };
}

async function openDraft(target: string, existing: Stats | undefined): Promise<Destination> {
  if (existing) await access(target, constants.W_OK);
  const draft = join(dirname(target), `.formula77-${Math.random().toString(36).slice(2)}.tmp`);
  const discard = () => rmSync(draft, { force: true });
  const stopWatching = onInterrupt(discard);
  const handle = await open(draft, 'wx', existing ? 0o600 : 0o666).catch((error) => {
    stopWatching();
    throw error;
  });
  return {
    write: (bytes) => writeAll(handle, bytes),
    async commit() {
      if (existing) await inherit(handle, existing);
      await handle.close();
      await rename(draft, target);
    },
    async close() {
      discard();
      stopWatching();
      await handle.close();
    },
  };
}

async function writeAll(handle: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) at += (await handle.write(bytes, at)).bytesWritten;
}

/** The file that a path leads to, even one that is yet to be made. `stat` has refused a loop of links. */
async function behindLinks(path: string): Promise<string> {
  const folder = await realpath(dirname(path));
  const name = join(folder, basename(path));
  if (descriptorPath.test(name)) return name;
  const link = await readlink(name).catch(() => undefined);
  return link === undefined ? path : behindLinks(resolve(folder, link));
}

/** The draft takes the old file's permissions, and is safe on the disk before the old one goes. */
async function inherit(draft: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  // Only root may give a file away, and some file systems have neither owners nor modes.
  await draft.chown(uid, gid).catch(nothing);
  await draft.chmod(mode).catch(nothing);
  await draft.datasync();
}

const interrupts = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Tidies up before a signal ends the process. Returns a function that stops watching. */
function onInterrupt(tidy: () => void): () => void {
  const stopWatching = () => {
    for (const signal of interrupts) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals) => {
    tidy();
    stopWatching();
    process.kill(process.pid, signal);
  };
  for (const signal of interrupts) process.on(signal, interrupt);
  return stopWatching;
}
