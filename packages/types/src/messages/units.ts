import { counted, eitherOf, error, type Message, tolerable, unsupported } from './wording.js';

export function definedTwice(kind: string, name: string): Message {
  return error(
    'declaration',
    `the ${kind} ${name} is defined twice`,
    'rename or remove one of the definitions',
  );
}

export function absentSubroutine(name: string, line: number): Message {
  return tolerable(
    error(
      'unsupported',
      `the SUBROUTINE ${name}, called on line ${line}, is absent`,
      'add the file that defines it',
    ),
  );
}

export function absentRoutine(name: string): Message {
  return tolerable(
    error('unknown-function', `the external routine ${name} is absent`, 'add the file that defines it'),
  );
}

export function entryNeedsProcedure(name: string): Message {
  const help = `add a routine named ${name}, or give that name in the option "functions"`;
  return error('unknown-function', `the argument ${name} is a procedure, and none has that name`, help);
}

/** `name` is what is wanted from it, where the USE statement says. */
export function absentModule(module: string, line: number, name?: string): Message {
  const absence = `the module ${module}, used on line ${line}, is absent`;
  const message = name === undefined ? absence : `${name} is needed, but ${absence}`;
  return tolerable(error('unsupported', message, 'add the file that defines it'));
}

export function perhapsFromModule(name: string, { code, message, help, tolerated }: Message): Message {
  return { ...error(code, `nothing declares ${name}, and ${message}`, help), tolerated, isOfModule: true };
}

export function notInModule(name: string, module: string, isPrivate: boolean): Message {
  if (isPrivate)
    return error('undeclared', `${name} is PRIVATE in the module ${module}`, 'make it PUBLIC there');
  return error('undeclared', `the module ${module} has no ${name}`, 'check the spelling');
}

export function lackingInModule(name: string, module: string, line: number): Message {
  return unsupported(`${name} of ${module}`, line, 'of this module we have the kinds and the inquiries');
}

export function lackingIntrinsic(name: string, role: string, line: number): Message {
  const kind = role === 'subroutine' ? role : 'function';
  return unsupported(`the intrinsic ${kind} ${name}`, line, `add a ${kind.toUpperCase()} of that name`);
}

export function ambiguousName(name: string): Message {
  return error(
    'declaration',
    `two modules give ${name} different meanings`,
    'rename one in its USE statement, or use ONLY',
  );
}

export function moduleUsesItself(name: string): Message {
  return error(
    'declaration',
    `the module ${name} uses itself`,
    'move what both need into a module of its own',
  );
}

export function executableIn(unit: string): Message {
  return error('declaration', `${unit} cannot hold a statement that is executed`, 'move it into a routine');
}

export function secondMainProgram(): Message {
  const help = 'keep the statements to run in one file, or name a routine in the option "entry"';
  return error('declaration', 'this statement lies outside the routine or the statements that are run', help);
}

const MOST_LISTED = 8;

export function unknownEntry(name: string, names: readonly string[]): Message {
  const listed = names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED), 'another'] : names;
  const help =
    names.length > 0 ? `name ${eitherOf(listed)}` : 'leave the option out, or add the file that defines it';
  return error(
    'bad-input',
    `the option "entry" names ${JSON.stringify(name)}, which is no routine of the source`,
    help,
  );
}

export function ambiguousEntry(name: string, choices: readonly string[]): Message {
  return error(
    'bad-input',
    `the option "entry" names ${name}, which several modules hold`,
    `name ${eitherOf(choices)}`,
  );
}

export function oneBasicFile(): Message {
  return error('bad-input', 'a BASIC program is one file', 'give the others as "declarations"');
}

export function shapeOfOther(name: string): Message {
  const message = `the option "shapes" names ${JSON.stringify(name)}, which is no array argument of the entry`;
  return error('bad-input', message, 'check the spelling, or leave it out');
}

export function badShape(name: string, text: string, rank: number): Message {
  const message = `the option "shapes" gives ${JSON.stringify(text)} for ${name}, which has ${counted(rank, 'dimension')}`;
  return error('bad-input', message, 'give whole-number bounds for each, as in "0:40" or "3,3"');
}

export function shapeOfConstant(name: string): Message {
  return error(
    'bad-input',
    `the option "shapes" gives ${name} another size than its declaration does`,
    'leave it out',
  );
}

export function typeOfNothing(name: string): Message {
  const message = `the option "types" names ${JSON.stringify(name)}, which the source lacks`;
  return { ...error('unused-type', message, 'check the spelling, or leave it out'), severity: 'warning' };
}
