/** What a line that is typed at the prompt is meant to be. The library decides whether it is a sound one. */

export type Line =
  | { readonly kind: 'expression' | 'function' }
  /** Declarations are kept in the order that the language demands: by `rank`, then as they were typed. */
  | { readonly kind: 'declaration'; readonly rank: number; readonly defines?: string }
  /** `NAME = ...`, or with `target` longer than `name`, an element, a substring or a statement function. */
  | { readonly kind: 'assignment'; readonly name: string; readonly target: string; readonly value: string };

export const ranks = { implicit: 0, specification: 1, statementFunction: 2, subprogram: 3 } as const;

const ASSIGNMENT = /^(?:LET\s+)?(([a-z]\w*\$?)\s*(?:\([^=]*\))?)\s*=(?!=)(.*)$/i;
const FUNCTION = /^(?:[a-z][\w\s*()=]*\s)?FUNCTION\s+[a-z]\w*\s*\(/i;
const SPECIFICATION =
  /^(?:INTEGER|REAL|DOUBLE\s*(?:PRECISION|COMPLEX)|COMPLEX|LOGICAL|CHARACTER|DIMENSION|PARAMETER|DATA|EXTERNAL|INTRINSIC)\b\s*[a-z*(,:]/i;
/** `REAL(I)/2` calls a function, but `REAL(8) X` declares. */
const CONVERSION = /^REAL\s*\((?![\w\s=]*\)\s*[a-z,:])/i;

export function classify(text: string, isBasic: boolean): Line {
  if (isBasic) {
    const defined = /^DEF\s+(\w+)/i.exec(text)?.[1];
    if (defined)
      return { kind: 'declaration', rank: ranks.statementFunction, defines: defined.toUpperCase() };
    if (/^OPTION\s/i.test(text)) return { kind: 'declaration', rank: ranks.implicit };
    if (/^DIM\s/i.test(text)) return { kind: 'declaration', rank: ranks.specification };
  } else {
    if (FUNCTION.test(text)) return { kind: 'function' };
    if (/^IMPLICIT\s+[a-z]/i.test(text)) return { kind: 'declaration', rank: ranks.implicit };
    if (SPECIFICATION.test(text) && !CONVERSION.test(text))
      return { kind: 'declaration', rank: ranks.specification };
  }
  const [, target, name, value] = ASSIGNMENT.exec(text) ?? [];
  if (name === undefined) return { kind: 'expression' };
  return { kind: 'assignment', name: name.toUpperCase(), target: target.trim(), value: value.trim() };
}

export const endsFunction = (text: string): boolean => /^END(?:\s*FUNCTION\b.*)?$/i.test(text);

export const functionName = (text: string): string | undefined =>
  /FUNCTION\s+(\w+)/i.exec(text)?.[1].toUpperCase();
