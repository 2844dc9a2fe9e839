/** Messages about COMMON, EQUIVALENCE and SAVE. */
import { error, type Message } from './wording.js';

export function inCommonTwice(name: string): Message {
  return error('declaration', `${name} is in COMMON already`, 'name it in one block, once');
}

export function cannotShareStorage(name: string): Message {
  const help = 'only a variable of a constant size can, and no dummy argument or result';
  return error('declaration', `${name} cannot be in COMMON or EQUIVALENCE`, help);
}

export function cannotBeSaved(name: string): Message {
  return error(
    'declaration',
    `SAVE cannot name ${name}, a dummy argument or a result`,
    'copy it to a local variable, and save that',
  );
}

export function equivalenceOutOfBounds(name: string): Message {
  return error(
    'declaration',
    `EQUIVALENCE needs a constant place within the bounds of ${name}`,
    'correct it, or the declaration',
  );
}

export function equivalenceConflict(name: string): Message {
  const help = 'an EQUIVALENCE may neither contradict another nor join two COMMON blocks';
  return error('declaration', `${name} has another place in storage already`, help);
}

export function commonExtendedBackwards(name: string): Message {
  return error(
    'declaration',
    `this puts the start of ${name} before the start of its COMMON block`,
    'an EQUIVALENCE may extend a block only at its end',
  );
}
