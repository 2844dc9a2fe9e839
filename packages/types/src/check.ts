/** From text to a typed program: parse, check in the dialect's language, then follow the flow of values. */
import { type Diagnostic, type Dialect, parseExpression, type SourceFile } from '@formula77/syntax';
import { basic } from './basic/index.js';
import { type BlockDraft, type Language, NOWHERE } from './draft.js';
import { followBlock, followExpression } from './flow/index.js';
import { fortran, routinesIn } from './fortran/index.js';
import * as messages from './messages/index.js';
import { isUnknown } from './nodes.js';
import type {
  Checked,
  CheckedBlock,
  CheckedExpression,
  CheckedRoutine,
  CheckOptions,
  OpenLibrary,
} from './options.js';
import { Context, Session } from './session.js';
import { isList, Sources, type Texts } from './sources.js';
import type { Program } from './tree.js';

/** What is known of a program, in spite of any errors. */
type Parts = Omit<Program, 'source' | 'rules' | 'initializers' | 'startsAtZero' | 'toleratesUnsupported'>;

const NOTHING: Parts = { inputs: [], body: [], outputs: [] };

/** One check of a source and its declarations, in one dialect. */
class Check extends Context {
  /** Absent where a text was too large to read: nothing can be said of the rest. */
  readonly language: Language | undefined;

  constructor(
    session: Session,
    private readonly sources: Sources,
    diagnostics: readonly Diagnostic[] = [],
  ) {
    super(session, sources.first);
    const isLone = (source: { readonly file?: string }): boolean => source.file === undefined;
    const unread = [...sources.declarations, ...sources.files].filter(
      ({ failure, source }) => failure && isLone(source),
    );
    for (const diagnostic of [...unread.flatMap((file) => file.diagnostics), ...diagnostics])
      session.commit(diagnostic);
    if (session.diagnostics.some(({ code }) => code === 'limit')) return;
    this.language = session.dialect === 'basic' ? basic(session, sources) : fortran(session, sources);
  }

  result(parts: Parts): Checked {
    const { session, source, sources } = this;
    const { rules, initializers, dialect, startsAtZero, toleratesUnsupported } = session;
    if (session.hasErrors) {
      // A file that could not be read may hold what is missing.
      for (const failure of sources.failures) session.commit(failure);
    } else {
      for (const name of session.unmentionedTypes())
        session.report(sources.first, NOWHERE, messages.typeOfNothing(name));
    }
    const program = {
      source,
      rules,
      initializers,
      ...parts,
      ...(startsAtZero && { startsAtZero }),
      ...(toleratesUnsupported && { toleratesUnsupported }),
    };
    return {
      diagnostics: session.diagnostics.sort(sources.inOrderOfPlace),
      program: session.hasErrors ? undefined : program,
      inputs: parts.inputs,
      dialect,
      sourceOf: sources.sourceOf,
    };
  }
}

const placeOf = ({ code, span }: Diagnostic): string => `${code} ${span.source} ${span.file} ${span.start}`;

/** Without a dialect, files are checked as `f77`, and then as `f77-extended` if that refuses anything less. */
function inSomeDialect<Result extends Checked>(
  options: CheckOptions,
  hasList: boolean,
  check: (session: Session) => Result,
): Result {
  if (options.dialect !== undefined || !hasList) return check(new Session(options));
  const strict = new Session({ ...options, dialect: 'f77' }, true);
  const asStrict = check(strict);
  if (!strict.fallsBack && strict.refusals.length === 0) return asStrict;
  const extended = new Session({ ...options, dialect: 'f77-extended' });
  const asExtended = check(extended);
  const kept = new Set(extended.refusals.map(placeOf));
  return !strict.fallsBack && strict.refusals.every((refusal) => kept.has(placeOf(refusal)))
    ? asStrict
    : asExtended;
}

/** Where the dialect may fall back, one parse as `f77-extended` serves for both. */
function parseDialect({ dialect }: CheckOptions, hasList: boolean): Dialect | undefined {
  return dialect ?? (hasList ? 'f77-extended' : undefined);
}

/** Checks one expression. It never throws, whatever the text. */
export function checkExpression(text: string, options: CheckOptions = {}): CheckedExpression {
  const hasList = isList(options.declarations);
  return inSomeDialect(options, hasList, (session): CheckedExpression => {
    const parsed = parseExpression(text, hasList ? { ...options, dialect: session.dialect } : options);
    const check = new Check(
      session,
      new Sources(parsed.source, options, parseDialect(options, hasList)),
      parsed.diagnostics,
    );
    const draft = check.language?.expression(parsed);
    const inputs =
      draft && !session.fallsBack ? followExpression(check, draft.value, draft.lookUp) : undefined;
    if (draft === undefined || inputs === undefined) return check.result(NOTHING);
    const { value } = draft;
    const checked = check.result({ inputs, body: [], outputs: [{ name: 'RESULT', value, required: true }] });
    return isUnknown(value) ? checked : Object.assign(checked, { type: value.type });
  });
}

const asName = (text: string): string => text.replace(/\s/g, '').toUpperCase();

function described({ name, hasOtherRoutines }: BlockDraft): Pick<CheckedBlock, 'entry' | 'hasOtherRoutines'> {
  return { ...(name !== undefined && { entry: name }), ...(hasOtherRoutines && { hasOtherRoutines }) };
}

function checkParsed(session: Session, sources: Sources, options: CheckOptions): CheckedRoutine {
  // What runs by default depends on every file.
  const check = new Check(session, sources, options.entry === undefined ? sources.failures : []);
  const wanted = options.outputs?.map(asName);
  const draft = check.language?.block(wanted ?? [], options.entry && asName(options.entry));
  if (draft === undefined || session.fallsBack) return check.result(NOTHING);
  check.source = draft.source;
  const followed = followBlock(check, draft, wanted);
  if (followed === undefined) return { ...check.result(NOTHING), ...described(draft) };
  const { unshaped, ...ports } = followed;
  const { body, entry, lends, name } = draft;
  const isIdle = body.length === 0 && name === undefined && wanted === undefined;
  if (isIdle && !session.hasErrors) check.report(NOWHERE, messages.nothingToRun());
  const checked = check.result({ ...ports, body, ...(entry && { entry }), ...(lends && { lends }) });
  const outputs = ports.outputs.map(({ name, value }) => ({ name, type: value.type }));
  return { ...checked, outputs, ...described(draft), ...(unshaped.length > 0 && { unshaped }) };
}

function open(source: Texts, options: CheckOptions): [Sources, (options: CheckOptions) => CheckedRoutine] {
  const hasList = isList(source) || isList(options.declarations);
  const sources = new Sources(source, options, parseDialect(options, hasList));
  return [sources, (each) => inSomeDialect(each, hasList, (session) => checkParsed(session, sources, each))];
}

/** Checks a run of statements, or a routine with all that it reaches. It never throws, whatever the text. */
export function checkBlock(source: string | readonly SourceFile[], options: CheckOptions = {}): CheckedBlock {
  const [, check] = open(source, options);
  return check(options);
}

export function openLibrary(source: Texts, options: CheckOptions = {}): OpenLibrary {
  const [sources, check] = open(source, options);
  return { routines: routinesIn(sources), check: (entry) => check({ ...options, entry }) };
}
