import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  addEngineFlags,
  addLanguageFlags,
  choice,
  examples,
  FormulaCommand,
  names,
  repeated,
  wholeNumber,
} from '../flags.js';
import { DEFAULT_LINE_LIMIT, formats, type RunFlags } from '../tables/flags.js';
import type { Terminal } from '../terminal.js';

const about = `
The table is CSV, TSV, blank-separated columns, JSON, Arrow or Parquet, from a
file or standard input. Its format, separator, decimal mark, encoding and header
are detected. Columns bind to names in any letter case. NAME=VALUE gives a
constant, and NAME=FIRST:LAST:STEP a range, which needs no table. The output is
the same table with the results added. A row gets no results where a column that
the formula reads has an empty cell, NA or a null.`;

export function runCommand(terminal: Terminal): Command {
  const command = new FormulaCommand('run')
    .description('evaluate a formula for each row of a table')
    .usage('[options] (EXPRESSION | -f FILE) [TABLE] [NAME=VALUE...]')
    .argument('[operands...]');
  return addWritingFlags(addReadingFlags(addEngineFlags(addLanguageFlags(command))))
    .addHelpText('after', about)
    .addHelpText(
      'after',
      examples(
        "formula77 run 'T*1.8 + 32' weather.csv",
        "formula77 run 'T*1.8 + 32' weather.csv --bind 'T=Temp (°C)' --as Fahrenheit",
        "formula77 run 'R*COS(LAT/57.29578)' airports.csv R=6371 --declare 'REAL LAT'",
        "formula77 run 'T*1.8 + 32' T=0:100:5",
        'formula77 run -f density.f casts.arrow -o out.csv',
        "./model | formula77 run 'X*Y' --names X,Y --results-only",
      ),
    )
    .action(async (operands: string[], flags: RunFlags) => {
      // The other commands start sooner without the table formats.
      const { runOverTable } = await import('../tables/run.js');
      await runOverTable(operands, flags, terminal);
    });
}

function addReadingFlags(command: Command): Command {
  return command
    .option('--first-row <n>', 'the number of the first row, for RND in a split run', wholeNumber(0))
    .optionsGroup('Reading the table:')
    .option('--bind <name=column>', 'read a name from a column, given by title or number', repeated)
    .addOption(choice('--from <format>', 'the format, if it is misjudged', formats))
    .option('--separator <character>', "between cells: one character, 'tab' or 'blank'", separator)
    .addOption(choice('--decimal <mark>', 'the decimal mark; the other one groups thousands', ['.', ',']))
    .option('--encoding <name>', 'the code page, such as windows-1251 or shift_jis')
    .option('--format <format>', "read each row by a Fortran FORMAT, such as '(F8.2,I4)'")
    .option('--header', 'the first line holds names, whatever they look like')
    .option('--no-header', 'there is no line of names: the columns are C1, C2 and so on')
    .option('--names <names>', 'there is no line of names: these are the columns', names)
    .option('--row-names', 'each row starts with a label that has no title, as R writes it')
    .option('--no-row-names', 'the first cell of each row lies under the first title')
    .option('--skip-lines <n>', 'ignore the first lines of the file', wholeNumber(0))
    .option('--skip-rows <n>', 'ignore the first rows under the header, such as units', wholeNumber(0))
    .option('--fill', 'take the cells that a short row lacks to be empty')
    .option('--comment <mark>', "what comment lines start with, or 'none'; by default # ! % //")
    .option('--missing <[name=]texts>', 'other spellings of a missing value: -999,? or T=-1', repeated)
    .option('--no-na', 'do not take NA for a missing value')
    .option('--arrow-types', 'give undeclared names the types of their Arrow or Parquet columns')
    .addOption(
      new Option('--line-limit <megabytes>', 'the longest row of text')
        .argParser(wholeNumber(1))
        .default(DEFAULT_LINE_LIMIT),
    );
}

function addWritingFlags(command: Command): Command {
  return command
    .optionsGroup('Writing the table:')
    .option('-o, --output <file>', 'write to a file, which is replaced only on success')
    .addOption(choice('--to <format>', "the format; by default that of -o's ending, or the input's", formats))
    .option('--as <names>', 'titles for the results, in place of RESULT or their names', names)
    .option('--results-only', "leave out the table's own columns")
    .option('--status', "add a column STATUS with each row's first fault, or ok")
    .option('--omit-header', 'write no line of names')
    .option('--keep-comments', 'copy the title and the comment lines')
    .option('--keep-text', "carry the table's own cells to JSON or Arrow as text, not as numbers")
    .option('--no-escape-formulas', "put no ' before computed text that a spreadsheet would run")
    .option('--bom', 'start with a byte-order mark, by which Excel knows UTF-8')
    .option('-q, --quiet', 'show no notes, no progress, and no warnings about the formula');
}

const namedSeparators = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['blank', ' '],
  ['space', ' '],
]);

function separator(text: string): string {
  const character = namedSeparators.get(text.toLowerCase()) ?? text;
  if (/^[\t -~]$/.test(character) && !/[\w".+-]/.test(character)) return character;
  throw new InvalidArgumentError("It must be one mark such as , ; or |, or else 'tab' or 'blank'.");
}
