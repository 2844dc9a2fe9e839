import { type Message, strayCharacter } from './errors.js';
import type { Dialect } from './options.js';

export type TokenKind =
  | ('name' | 'number' | 'string' | 'logical' | 'operator')
  | ('hollerith' | 'boz')
  | ('(' | ')' | ',' | ':' | '=' | ']' | '/)')
  /** BASIC's, but for `=`. They are not operators, as a relation is no expression. */
  | 'relation'
  /** No token at all. Its `problem` says why. */
  | 'invalid'
  | 'end';

export interface Token {
  readonly kind: TokenKind;
  /** Indices into the text of the code. */
  readonly from: number;
  readonly to: number;
  /** An operator as the tree spells it, the contents of a string, or else the text in upper case. */
  readonly value: string;
  /** Reported when the token is consumed, since a parser may choose to read these characters otherwise. */
  readonly problem: Message | undefined;
}

/** Gives the first token at or after an index. */
export type Lexer = (text: string, index: number, dialect: Dialect) => Token;

export function token(
  kind: TokenKind,
  from: number,
  length: number,
  value: string,
  problem?: Message,
): Token {
  return { kind, from, to: from + length, value, problem };
}

/** A character that starts no token. `remedies` says what its writer may have meant. */
export function strayToken(text: string, from: number, remedies: ReadonlyMap<string, string>): Token {
  const character = String.fromCodePoint(text.codePointAt(from) ?? 0);
  return token(
    'invalid',
    from,
    character.length,
    character,
    strayCharacter(character, remedies.get(character)),
  );
}
