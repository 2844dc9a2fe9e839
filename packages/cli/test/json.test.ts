import { expect, test } from 'vitest';
import { run } from './command.js';

test.each([
  [
    'rows pass through as they are',
    '{"id":12345678901234567890, "x":1.50,"a":[{"x":9}]}',
    [],
    '{"id":12345678901234567890, "x":1.50,"a":[{"x":9}],"RESULT":1.5}',
  ],
  [
    'null and an absent key are missing',
    '{"X":null}\n{}\n{"X":"2"}',
    [],
    '{"X":null,"RESULT":null}\n{"RESULT":null}\n{"X":"2","RESULT":2.0}',
  ],
  ['one rounding', '{"X":1.00000005960464477539062500001}', ['--results-only'], '{"RESULT":1.0000001}'],
  ["Python's NaN", '{"X":NaN}', ['--results-only'], '{"RESULT":"NaN"}'],
  [
    'a mark, CRLF and blank lines',
    '\uFEFF{"X":1}\r\n\r\n{"X":2}\r',
    ['--results-only'],
    '{"RESULT":1.0}\n{"RESULT":2.0}',
  ],
  [
    'complex',
    '{"X":{"re":1,"im":2}}\n{"X":[3,4]}',
    ['--types', 'X=complex', '--results-only'],
    '{"RESULT":{"re":1.0,"im":2.0}}\n{"RESULT":{"re":3.0,"im":4.0}}',
  ],
  ['logical', '{"X":true}', ['--types', 'X=logical', '--results-only'], '{"RESULT":true}'],
  [
    'to CSV',
    '{"X":1,"s":"a,b"}\n{"s":null,"X":2,"t":[1]}',
    ['--to', 'csv'],
    'X,s,t,RESULT\n1,"a,b",,1.0\n2,,[1],2.0',
  ],
  [
    'from CSV',
    'zip,ok,a,a,X\n007,TRUE,,b,.5D1',
    ['--json'],
    '{"zip":"007","ok":true,"a":null,"a_2":"b","X":0.5E1,"RESULT":5.0}',
  ],
  ['--keep-text', 'X\n1', ['--to', 'jsonl', '--keep-text'], '{"X":"1","RESULT":1.0}'],
])('%s', async (_, table, args, text) => {
  expect(await run('X', `${table}\n`, ...args)).toMatchObject({ status: 0, stdout: `${text}\n` });
});

test.each([
  ['{"X":1}\n{"X":1,}\n', [], /not a JSON object.*\n.*line 2/],
  ['[{"X":1},\n{"X":2}', [], /the array is cut short\n.*line 2/],
  ['[{"X":1},\n[2]]', [], /out of place\n.*line 2/],
  ['[{"X":1}] [{"X":2}]', [], /out of place/],
  ['[{"X":1},\n{\n"X":"a"}]', [], /"a" is not a number\n.*line 2, row 2/],
  ['{"X":1}\n{"X":true}\n', [], /"true" is not a number\n.*line 2/],
  [
    `${'{"X":1}\n'.repeat(1000)}{"X":1,"late":2}\n`,
    ['--to', 'csv'],
    /"late" is in none of the first rows.*\n.*line 1001/,
  ],
])('refusal %#', async (table, args, message) => {
  expect(await run('X', table, ...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});
