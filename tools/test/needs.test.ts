import { expect, test } from 'vitest';
import { excessNeeds } from '../dist/release/needs.js';

const needing = (...names) =>
  names.map((name) => `  0x0010:   Name: ${name}  Flags: none  Version: 2`).join('\n');

test('an addon may need what Node needs', () => {
  expect(excessNeeds(needing('GLIBC_2.2.5', 'GLIBC_2.9', 'GLIBC_2.28', 'GLIBCXX_3.4', 'GCC_3.0'))).toEqual(
    [],
  );
});

test.each(['GLIBC_2.29', 'GLIBC_2.34', 'GLIBCXX_3.4.30', 'CXXABI_1.3.13', 'GCC_12.0.0', 'GLIBC_ABI_DT_RELR'])(
  'an addon may not need %s',
  (name) => expect(excessNeeds(needing('GLIBC_2.17', name))).toEqual([name]),
);

test.each(['rpath', 'runpath'])("an addon may not name its builder's folders in an %s", (kind) => {
  expect(excessNeeds(` 0x0f (${kind})   Library ${kind}: [/opt/lib]`)).toEqual(['[/opt/lib]']);
});
