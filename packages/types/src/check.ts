/** From text to a typed program: parse, check in the dialect's language, then follow the flow of values. */
import {
  type Diagnostic,
  type Parsed,
  parseBlock,
  parseExpression,
  Source,
  type SourceFile,
} from '@formula77/syntax';
import { basic } from './basic/index.js';
import { type Declarations, type Language, NOWHERE } from './draft.js';
import { followBlock, followExpression } from './flow/index.js';
import { fortran } from './fortran/index.js';
import * as messages from './messages/index.js';
import { isUnknown } from './nodes.js';
import type { Checked, CheckedBlock, CheckedExpression, CheckOptions, OpenLibrary } from './options.js';
import { Context, Session } from './session.js';
import type { Program } from './tree.js';

/** What is known of a program, in spite of any errors. */
type Parts = Pick<Program, 'inputs' | 'body' | 'outputs' | 'absent'>;

const NOTHING: Parts = { inputs: [], body: [], outputs: [] };

function inOrderOfPlace(a: Diagnostic, b: Diagnostic): number {
  if (a.span.source !== b.span.source) return a.span.source === 'declarations' ? -1 : 1;
  return a.span.start - b.span.start;
}

const joined = (source: string | readonly SourceFile[]): string =>
  typeof source === 'string' ? source : source.map(({ text }) => text).join('\n');

/** One check of a source and its declarations. */
class Check extends Context {
  readonly declarations: Declarations;
  /** Absent where a text was too large to read: nothing can be said of the rest. */
  readonly language: Language | undefined;

  constructor(parsed: Parsed<unknown>, options: CheckOptions) {
    const session = new Session(options);
    super(session, parsed.source);
    const text = options.declarations && joined(options.declarations);
    const declared = text ? parseBlock(new Source(text, 'declarations'), options) : undefined;
    if (declared !== undefined) session.diagnostics.push(...declared.diagnostics);
    session.diagnostics.push(...parsed.diagnostics);
    this.declarations = declared;
    if (session.diagnostics.some(({ code }) => code === 'limit')) return;
    this.language = session.dialect === 'basic' ? basic(session) : fortran(session);
  }

  result(parts: Parts): Checked {
    const { session, source } = this;
    const { rules, initializers } = session;
    const declarations = this.declarations?.source ?? source;
    return {
      diagnostics: session.diagnostics.sort(inOrderOfPlace),
      program: session.hasErrors ? undefined : { source, rules, initializers, ...parts },
      inputs: parts.inputs,
      sourceOf: (span) => (span.source === 'declarations' ? declarations : source),
    };
  }
}

/** Checks one expression. It never throws, whatever the text. */
export function checkExpression(text: string, options: CheckOptions = {}): CheckedExpression {
  const parsed = parseExpression(text, options);
  const check = new Check(parsed, options);
  const value = check.language?.expression(parsed, check.declarations);
  const inputs = value && followExpression(check, value);
  if (value === undefined || inputs === undefined) return check.result(NOTHING);
  const outputs = [{ name: 'RESULT', value, required: true }];
  const checked = check.result({ inputs, body: [], outputs });
  return isUnknown(value) ? checked : Object.assign(checked, { type: value.type });
}

/** Checks a run of statements, or one or more FUNCTIONs. It never throws, whatever the text. */
export function checkBlock(source: string | readonly SourceFile[], options: CheckOptions = {}): CheckedBlock {
  const parsed = parseBlock(Array.isArray(source) ? joined(source) : (source as string), options);
  const check = new Check(parsed, options);
  const wanted = options.outputs?.map((name) => name.replace(/\s/g, '').toUpperCase());
  const draft = check.language?.block(parsed, check.declarations, wanted ?? []);
  const ports = draft && followBlock(check, draft, wanted);
  if (draft === undefined || ports === undefined) return check.result(NOTHING);
  const { body, entry } = draft;
  const isIdle = body.length === 0 && entry === undefined && wanted === undefined;
  if (isIdle && !check.session.hasErrors) check.report(NOWHERE, messages.nothingToRun());
  const checked = check.result({ ...ports, body });
  return { ...checked, outputs: ports.outputs.map(({ name, value }) => ({ name, type: value.type })) };
}

export function openLibrary(source: string | readonly SourceFile[], options: CheckOptions = {}): OpenLibrary {
  const { tree, source: text } = parseBlock(joined(source), options);
  return {
    routines: tree.functions.map(({ name }) => ({
      name: name.name,
      kind: 'function',
      span: text.span(name.start, name.end),
    })),
    diagnostics: [],
    check: (entry) => checkBlock(source, { ...options, outputs: [entry] }),
    sourceOf: () => text,
  };
}
