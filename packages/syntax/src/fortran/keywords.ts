/** The statements that start with a keyword, but for IF, type statements and the headers of routines. */
import { placeOf } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type { Statement } from '../tree.js';
import * as constructs from './constructs.js';
import * as control from './control.js';
import { dataStatement } from './data.js';
import * as header from './header.js';
import type { Read, Surroundings } from './markers.js';
import * as modules from './modules.js';
import * as specification from './specification.js';
import * as storage from './storage.js';
import { pauseStatement, printStatement, writeStatement } from './transfer.js';
import { PLAIN_ATTRIBUTES } from './type-statement.js';
import * as unsupported from './unsupported.js';

/** Starts after the keyword, which began at `start`. Gives nothing if this is another statement after all. */
export type Reader<Result> = (
  cursor: Cursor,
  start: number,
  surroundings: Surroundings,
) => Result | undefined;

interface Row<Result> {
  readonly keyword: string;
  /** What must follow the keyword, which keeps `DOSE + 1` from being a DO. */
  readonly rest: RegExp;
  readonly read: Reader<Result>;
}

function row<Result>(words: string, rest: string, read: Reader<Result>): Row<Result> {
  return { keyword: words.replaceAll(' ', ''), rest: new RegExp(rest, 'y'), read };
}

/** A row for a statement that FORTRAN 77 lacks. `remedy` says how to do without it. */
function added<Result>(words: string, rest: string, read: Reader<Result>, remedy: string): Row<Result> {
  const message = errors.extension(words, remedy);
  return row(words, rest, (cursor, start, surroundings) => {
    const place = { start, end: cursor.end };
    const result = read(cursor, start, surroundings);
    if (result) cursor.reporter.report(message, place);
    return result;
  });
}

class KeywordTable<Result> {
  readonly #byInitial = new Map<string, Row<Result>[]>();

  constructor(rows: readonly Row<Result>[]) {
    for (const each of rows) {
      const [initial] = each.keyword;
      this.#byInitial.set(initial, [...(this.#byInitial.get(initial) ?? []), each]);
    }
  }

  /** Reads the statement by the first row that fits it. If none does, nothing is consumed. */
  read(cursor: Cursor, surroundings: Surroundings): Result | undefined {
    const { start, code } = cursor;
    for (const { keyword, rest, read } of this.#byInitial.get(code.text[0]) ?? []) {
      rest.lastIndex = keyword.length;
      if (!code.text.startsWith(keyword) || !rest.test(code.text)) continue;
      cursor.moveTo(keyword.length);
      const result = read(cursor, start, surroundings);
      if (result) return result;
      cursor.moveTo(0);
    }
    return undefined;
  }
}

function bare<Kind extends string>(kind: Kind): Reader<{ kind: Kind; start: number; end: number }> {
  return (cursor) => ({ kind, ...placeOf(cursor.code) });
}

const NAME = '[A-Z]\\w*';
const ANYTHING = '';
const LIST = '\\(';
const PERHAPS_NAME = `(?:${NAME})?$`;
const NAMES = `(?:::)?${NAME}(?:$|[,(])`;
const STOP_CODE = `\\w*$|['"(]|${NAME}[(/]`;
const FORMAT = `[(*'"\\d]|${NAME}(?:[,(]|$)`;

const JUMP = 'use labels and GO TO';
const ELEMENTS = 'write a DO loop over the elements';
const SHARE = 'share variables through COMMON';
const REMOVE = 'remove the statement';

/** What a logical IF may run. */
export const ACTIONS = new KeywordTable<Statement>([
  row('CONTINUE', '$', bare('continue')),
  row('RETURN', `$|[\\d(]|${NAME}(?:$|[-+*/(])`, control.returnStatement),
  row('GO TO', '[\\w(]', control.goTo),
  row('ASSIGN', '\\d', control.assignStatement),
  row('CALL', `${NAME}(?:$|[(%])`, control.callStatement),
  row('STOP', STOP_CODE, control.stopStatement('stop')),
  added('ERROR STOP', STOP_CODE, control.stopStatement('error-stop'), 'write STOP'),
  added('EXIT', PERHAPS_NAME, control.loopExit('exit'), JUMP),
  added('CYCLE', PERHAPS_NAME, control.loopExit('cycle'), JUMP),
  added('WHERE', LIST, constructs.whereStatement, ELEMENTS),
  added('FORALL', LIST, constructs.forallStatement, ELEMENTS),
  row('WRITE', LIST, writeStatement),
  row('PRINT', FORMAT, printStatement),
  ...['READ', 'ACCEPT'].map((name) => row(name, FORMAT, unsupported.transfer(name))),
  row('TYPE', '[*\\d]', unsupported.transfer('TYPE')),
  ...['OPEN', 'CLOSE', 'INQUIRE', 'WAIT', 'ENCODE', 'DECODE'].map((name) =>
    row(name, LIST, unsupported.transfer(name)),
  ),
  ...['REWIND', 'BACKSPACE', 'END FILE', 'FLUSH'].map((name) =>
    row(name, '\\(|\\w+$', unsupported.transfer(name)),
  ),
  row('PAUSE', STOP_CODE, pauseStatement),
  ...['ALLOCATE', 'DEALLOCATE', 'NULLIFY'].map((name) => row(name, LIST, unsupported.allocation(name))),
  row('SYNC', 'ALL|IMAGES|MEMORY', unsupported.synchronization),
]);

export const OTHER_STATEMENTS = new KeywordTable<Read>([
  row('DO', `$|\\d|,?WHILE\\(|,?CONCURRENT\\(|,?${NAME}=`, constructs.doStatement),
  row('ELSE IF', LIST, constructs.elseIf),
  row('ELSEWHERE', `\\(|${PERHAPS_NAME}`, constructs.elseWhere),
  row('ELSE', PERHAPS_NAME, constructs.elseStatement),
  row('END', ANYTHING, header.endStatement),
  added('SELECT CASE', LIST, constructs.selectCase, 'write a block IF'),
  row('CASE', '\\(|DEFAULT', constructs.caseStatement),
  row('BLOCK DATA', PERHAPS_NAME, header.blockData),
  added('BLOCK', '$', constructs.blockStatement, 'declare its variables at the top of the unit'),
  added('ASSOCIATE', LIST, constructs.associate, 'assign the values to variables'),
  added('WHERE', LIST, constructs.whereConstruct, ELEMENTS),
  added('FORALL', LIST, constructs.forallConstruct, ELEMENTS),
  row('FORMAT', LIST, bare('format')),

  row('DIMENSION', ANYTHING, specification.dimensionStatement),
  row('IMPLICIT', ANYTHING, specification.implicitStatement),
  row('PARAMETER', ANYTHING, specification.parameterStatement),
  row('EXTERNAL', ANYTHING, specification.externalStatement),
  row('INTRINSIC', ANYTHING, specification.intrinsicStatement),
  row('INTENT', ANYTHING, specification.intentStatement),
  row('DATA', ANYTHING, dataStatement),
  row('COMMON', `/|${NAME}(?:$|[,(/])`, storage.commonStatement),
  row('EQUIVALENCE', LIST, storage.equivalenceStatement),
  row('SAVE', `$|(?:::)?/|${NAMES}`, storage.saveStatement),
  ...PLAIN_ATTRIBUTES.map((name) => added(name, NAMES, specification.attributeStatement(name), REMOVE)),
  added('BIND', '\\(C[,)]', bare('ignored'), REMOVE),

  row('PROGRAM', `${NAME}(?:$|\\()`, header.program),
  row('ENTRY', `${NAME}(?:$|\\()`, header.entryStatement),
  row('MODULE PROCEDURE', NAMES, modules.moduleProcedure),
  added('MODULE', `${NAME}$`, header.moduleStatement, SHARE),
  added('USE', `[,:]|${NAME}(?:$|,)`, modules.useStatement, SHARE),
  added('CONTAINS', '$', bare('contains'), 'put the routines after END'),
  added('PUBLIC', `$|${NAMES}`, modules.accessStatement('PUBLIC'), REMOVE),
  added('PRIVATE', `$|${NAMES}`, modules.accessStatement('PRIVATE'), REMOVE),
  added('INTERFACE', `${PERHAPS_NAME}|${NAME}\\(`, modules.interfaceStatement, 'use EXTERNAL'),
  added('ABSTRACT INTERFACE', '$', modules.abstractInterface, 'use EXTERNAL'),
  added('IMPORT', `$|,|${NAMES}`, bare('ignored'), REMOVE),
  added('PROCEDURE', `[(,]|${NAMES}`, modules.procedureDeclaration, 'use EXTERNAL'),
  added('TYPE', `[,:]|${NAME}$`, modules.typeDefinition, 'use a variable for each component'),
  row('SEQUENCE', '$', modules.sequenceStatement),
  added('ENUM', ',BIND\\(C\\)$', modules.enumStatement, 'use PARAMETER'),
  row('ENUMERATOR', '::|[A-Z]', modules.enumerator),

  row('SELECT TYPE', LIST, unsupported.construct('SELECT TYPE', 'SELECT')),
  row('SELECT RANK', LIST, unsupported.construct('SELECT RANK', 'SELECT')),
  row('CRITICAL', '$', unsupported.construct('CRITICAL', 'CRITICAL')),
  row('TYPE IS', LIST, bare('ignored')),
  row('CLASS', 'IS\\(|DEFAULT', bare('ignored')),
  row('RANK', '\\(|DEFAULT', bare('ignored')),
  row('SUBMODULE', LIST, unsupported.submodule),
  row('NAMELIST', '/', unsupported.namelist),
  row('POINTER', LIST, unsupported.crayPointer),
  row('STRUCTURE', '/', unsupported.structure),
  row('RECORD', '/', unsupported.record),
  row('INCLUDE', `['"]`, unsupported.include),
  row('#', ANYTHING, unsupported.directive),
]);
