/** What becomes of a sheet when text is typed or pasted, or files are dropped. */

import type { Dialect, SourceFile } from 'formula77';
import { emptySheet, type Sheet, withLineFeeds } from './sheet.js';

const BASIC = /^[ \d]{0,9}(?:LET +[A-Z][\d$]? *[=(]|DEF +FN[A-Z]|REM )(?![ \t]*=)/m;
const FORTRAN =
  /^[\w*()= \t]{0,60}\b(?:FUNCTION|SUBROUTINE)[ \t]+[A-Z]\w*[ \t]*\(|\*\*|\.(?:LT|LE|GT|GE|EQ|NE)\./im;

function languageOf(text: string): 'basic' | 'fortran' | undefined {
  if (BASIC.test(text)) return 'basic';
  return FORTRAN.test(text) ? 'fortran' : undefined;
}

/** Follows a text that has just shown itself to be in the other language. After that the choice is the user's. */
function dialectFor(before: string, after: string, dialect: Dialect): Dialect {
  const language = languageOf(after);
  if (language === undefined || language === languageOf(before)) return dialect;
  if (language === 'basic') return 'basic';
  return dialect === 'basic' && after.includes('\n') ? 'f77' : dialect;
}

/** `file` is the name of the file that the editor shows, if any. */
export function withText(sheet: Sheet, file: string | undefined, text: string): Partial<Sheet> {
  if (file === undefined) return { formula: text, dialect: dialectFor(sheet.formula, text, sheet.dialect) };
  return { files: sheet.files.map((each) => (each.name === file ? { name: file, text } : each)) };
}

/** Files join those that are open. The first ones replace what was typed, and BASIC always stands alone. */
export function withFiles(sheet: Sheet, files: readonly SourceFile[]): Sheet {
  const basic = files.find(({ name }) => /\.bas$/i.test(name));
  if (basic) return { ...emptySheet, formula: basic.text, dialect: 'basic', inputs: sheet.inputs };
  const start = sheet.files.length > 0 ? sheet : { ...emptySheet, inputs: sheet.inputs };
  return {
    ...start,
    files: [...new Map([...start.files, ...files].map((file) => [file.name, file])).values()],
  };
}

export function isTableFile({ name }: File): boolean {
  return /\.[ct]sv$/i.test(name);
}

/** What is neither marked as UTF-16 nor valid UTF-8 is taken for Windows-1252, as the command does. */
export async function textOf(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const marked = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : marked, {
      fatal: true,
    }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The library reads no longer source. */
const LARGEST_SOURCE = 4 << 20;

/** Undefined for a file that is too large, or is no text. */
export async function readSourceFile(file: File): Promise<SourceFile | undefined> {
  const text = file.size <= LARGEST_SOURCE ? await textOf(file) : undefined;
  return text === undefined || text.includes('\0')
    ? undefined
    : { name: file.name, text: withLineFeeds(text) };
}
