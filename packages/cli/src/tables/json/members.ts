/** JSON.parse keeps only binary64 of a number. These give the digits as they were written. */

const token = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]/g;

/** The text of each value of a valid JSON object, by its key, in the order written. */
export function rawMembers(object: string): Map<string, string> {
  const members = new Map<string, string>();
  let depth = 0;
  let key: string | undefined;
  let valueStart = 0;
  for (const { 0: text, index } of object.matchAll(token)) {
    if (text === '{' || text === '[') depth++;
    if (depth === 1 && text === ':') valueStart = index + 1;
    else if (depth === 1 && text.startsWith('"')) key ??= JSON.parse(text) as string;
    else if (depth === 1 && key !== undefined && (text === ',' || text === '}')) {
      members.set(key, object.slice(valueStart, index).trim());
      key = undefined;
    }
    if (text === '}' || text === ']') depth--;
  }
  return members;
}

/** Python writes NaN and Infinity bare, which JSON forbids. As strings they are read like any other cell. */
export function quoteBareWords(line: string): string {
  return line.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g, (text) =>
    text.startsWith('"') ? text : `"${text}"`,
  );
}
