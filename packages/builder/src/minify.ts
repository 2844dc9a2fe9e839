/** Makes the evaluator's code small. That code holds no strings of a user's, since `ModuleScope` names them. */

/** Drops the blanks that only a reader needs. */
export function withoutBlanks(code: string): string {
  return code.replace(/\s+/g, (blanks, at: number) => {
    const neighbours = `${code[at - 1]}${code[at + blanks.length]}`;
    return /^([\w$]{2}|\+\+|--)$/.test(neighbours) ? ' ' : '';
  });
}

/** A register's variable, with `const` where it gets its value. */
const REGISTER = /\b(const )?(v\d+)\b/g;

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

const nameOf = (variable: number): string => LETTERS[variable] ?? `w${variable}`;

/** Where in the code each value is mentioned for the last time. Another node may declare the same name again. */
function findLastMentions(code: string): Set<number> {
  const last = new Set<number>();
  const usedLater = new Set<string>();
  for (const { 1: declares, 2: name, index } of [...code.matchAll(REGISTER)].reverse()) {
    if (!usedLater.has(name)) last.add(index);
    if (declares) usedLater.delete(name);
    else usedLater.add(name);
  }
  return last;
}

/**
 * Keeps the registers in a few variables, which are used again and again. Like statements then have like text, which
 * compresses well: `const v1 = x; const v2 = -v1; const v3 = -v2;` becomes `let a,b; a = x; b = -a; a = -b;`.
 * A register lives within one node, which has no loop, so its last mention is its last use.
 */
export function withFewVariables(statements: string): string {
  const lastMentions = findLastMentions(statements);
  const variables = new Map<string, number>();
  const isTaken: boolean[] = [];
  const renamed = statements.replace(REGISTER, (_, declares, name: string, at: number) => {
    if (declares) variables.set(name, isTaken.includes(false) ? isTaken.indexOf(false) : isTaken.length);
    const variable = variables.get(name) as number;
    isTaken[variable] = !lastMentions.has(at);
    return nameOf(variable);
  });
  return isTaken.length === 0 ? renamed : `let ${isTaken.map((_, variable) => nameOf(variable))}; ${renamed}`;
}
