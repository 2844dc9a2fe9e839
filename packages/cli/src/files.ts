/** Reads the files and folders that `-f` and `--declarations` name. */

import { createReadStream, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { SourceFile } from '@formula77/syntax';
import { formOfFile } from '@formula77/syntax/internal';
import { decodeText } from './encoding.js';
import { CommandError, cannotRead, wrongCall } from './errors.js';
import type { Terminal } from './terminal.js';

/** More than the longest source takes in any encoding. */
const MOST_BYTES = 16 << 20;

const INCLUDE = /^[ \t]*#?[ \t]*include[ \t]*["'<]([^"'>\n]+)/gim;

/**
 * A folder gives its Fortran files, but not those of its subfolders. Its other files are read only if a file
 * includes them. Nothing is read outside what was named, whatever an INCLUDE says.
 */
export async function readFiles(paths: readonly string[], terminal: Terminal): Promise<SourceFile[]> {
  if (paths.length > 1 && paths.includes('-')) {
    throw wrongCall(
      'standard input cannot be one of several files',
      'save it in a file with a Fortran ending',
    );
  }
  const wanted = new Set<string>();
  const includable: string[] = [];
  for (const path of paths) {
    const inside = path === '-' ? undefined : filesIn(path);
    for (const file of inside?.filter(formOfFile) ?? [path]) wanted.add(file);
    includable.push(...(inside ?? []));
  }
  const files: SourceFile[] = [];
  // The loop also visits what it adds to the set.
  for (const name of wanted) {
    const text = await readText(name, terminal);
    files.push({ name, text });
    for (const [, included] of includable.length > 0 ? text.matchAll(INCLUDE) : []) {
      const isIncluded = (file: string) => basename(file).toLowerCase() === basename(included).toLowerCase();
      for (const file of includable.filter(isIncluded)) wanted.add(file);
    }
  }
  return files;
}

/** Undefined for what is no folder. */
function filesIn(path: string): string[] | undefined {
  const isFile = (file: string) => statSync(file, { throwIfNoEntry: false })?.isFile();
  let files: string[];
  try {
    if (!statSync(path).isDirectory()) return undefined;
    const names = readdirSync(path).filter((name) => !name.startsWith('.'));
    files = names
      .sort()
      .map((name) => join(path, name))
      .filter(isFile);
  } catch (error) {
    throw cannotRead(path, error);
  }
  if (files.some(formOfFile) || files.some((file) => /\.(inc|h)$/i.test(file))) return files;
  throw wrongCall(`${path} holds no Fortran files`, 'they end in .f, .f90 or the like; name each subfolder');
}

async function readText(file: string, terminal: Terminal): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? terminal.streams.stdin : createReadStream(file)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MOST_BYTES) break;
    }
  } catch (error) {
    throw cannotRead(file, error);
  }
  if (size > MOST_BYTES) {
    const help = 'the formula follows -f, and the table stands alone';
    throw new CommandError({
      code: 'limit',
      message: `${file} is over the limit of 4 MB for a formula`,
      help,
    });
  }
  // DOS editors end a file with Ctrl-Z.
  const text = decodeText(Buffer.concat(chunks));
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
