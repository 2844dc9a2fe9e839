/** From text to a typed program: parse, check in the dialect's language, then follow the flow of values. */
import { type Diagnostic, type Parsed, parseBlock, parseExpression, Source } from '@formula77/syntax';
import { basic } from './basic/index.js';
import { type BlockDraft, type Declarations, type Language, NOWHERE } from './draft.js';
import { followFunctions } from './flow/index.js';
import { argumentsOf, defaultOutputs, inputsOf, namedOutputs } from './flow/ports.js';
import type { Flow } from './flow/usage.js';
import { fortran } from './fortran/index.js';
import * as messages from './messages/index.js';
import { callOf, isUnknown } from './nodes.js';
import type { Checked, CheckedBlock, CheckedExpression, CheckOptions } from './options.js';
import { Context, Session } from './session.js';
import { expressionsIn } from './traverse.js';
import type { Expression, Program } from './tree.js';

/** What is known of a program, in spite of any errors. */
type Parts = Pick<Program, 'inputs' | 'body' | 'outputs'>;

const NOTHING: Parts = { inputs: [], body: [], outputs: [] };

function inOrderOfPlace(a: Diagnostic, b: Diagnostic): number {
  if (a.span.source !== b.span.source) return a.span.source === 'declarations' ? -1 : 1;
  return a.span.start - b.span.start;
}

/** One check of a source and its declarations. */
class Check extends Context {
  readonly declarations: Declarations;
  /** Absent where a text was too large to read: nothing can be said of the rest. */
  readonly language: Language | undefined;

  constructor(parsed: Parsed<unknown>, options: CheckOptions) {
    const session = new Session(options);
    super(session, parsed.source);
    const text = options.declarations;
    const declared = text ? parseBlock(new Source(text, 'declarations'), options) : undefined;
    if (declared !== undefined) session.diagnostics.push(...declared.diagnostics);
    session.diagnostics.push(...parsed.diagnostics);
    this.declarations = declared;
    if (session.diagnostics.some(({ code }) => code === 'limit')) return;
    this.language = session.dialect === 'basic' ? basic(session) : fortran(session);
  }

  result({ inputs, body, outputs }: Parts): Checked {
    const { session, source } = this;
    const { rules, initializers } = session;
    const declarations = this.declarations?.source ?? source;
    return {
      diagnostics: session.diagnostics.sort(inOrderOfPlace),
      program: session.hasErrors ? undefined : { source, rules, inputs, body, outputs, initializers },
      inputs,
      sourceOf: (span) => (span.source === 'declarations' ? declarations : source),
    };
  }
}

/** Checks one expression. It never throws, whatever the text. */
export function checkExpression(text: string, options: CheckOptions = {}): CheckedExpression {
  const parsed = parseExpression(text, options);
  const check = new Check(parsed, options);
  const value = check.language?.expression(parsed, check.declarations);
  const flow = value && followFunctions(check, [value])?.main;
  if (value === undefined || flow === undefined) return check.result(NOTHING);
  flow.evaluate(value);
  flow.run([]);
  const outputs = [{ name: 'RESULT', value, required: true }];
  const checked = check.result({ inputs: inputsOf(flow), body: [], outputs });
  return isUnknown(value) ? checked : Object.assign(checked, { type: value.type });
}

function flowOf(check: Check, { body, entry }: BlockDraft): Flow | undefined {
  const expressions: Expression[] = entry
    ? [callOf(entry.header, entry.result.type, entry, [])]
    : expressionsIn(body);
  const flows = followFunctions(check, expressions);
  if (entry !== undefined) return flows?.ofFunctions.get(entry);
  flows?.main.run(body);
  return flows?.main;
}

/** Checks a run of statements, or one or more FUNCTIONs. It never throws, whatever the text. */
export function checkBlock(text: string, options: CheckOptions = {}): CheckedBlock {
  const parsed = parseBlock(text, options);
  const check = new Check(parsed, options);
  const wanted = options.outputs?.map((name) => name.replace(/\s/g, '').toUpperCase());
  const draft = check.language?.block(parsed, check.declarations, wanted ?? []);
  const flow = draft && flowOf(check, draft);
  if (draft === undefined || flow === undefined) return check.result(NOTHING);
  const { body, entry } = draft;
  const isIdle = body.length === 0 && entry === undefined && wanted === undefined;
  if (isIdle && !check.session.hasErrors) check.report(NOWHERE, messages.nothingToRun());
  const outputs = wanted ? namedOutputs(check, flow, draft, wanted) : defaultOutputs(flow, entry);
  const inputs = entry ? argumentsOf(flow, entry) : inputsOf(flow);
  const checked = check.result({ inputs, body, outputs });
  return { ...checked, outputs: outputs.map(({ name, value }) => ({ name, type: value.type })) };
}
