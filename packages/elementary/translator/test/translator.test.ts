import { describe, expect, test } from 'vitest';
import { flatModule, header, Library } from '../dist/index.js';

const INSTRUCTIONS = 'export function anyLane(condition: boolean): boolean { return condition; }';

/** A library whose one function, `f`, has the given body. */
function libraryOf(body, declarations = '') {
  const modules = {
    functions: "export { f } from './sample.js';",
    instructions: INSTRUCTIONS,
    sample: `import { anyLane } from './instructions.js';${declarations}
export function f(x: number): number { ${body} }`,
  };
  return new Library((name) => modules[name]);
}

const cpp = (body, declarations = '') => header(libraryOf(body, declarations).sources[1]);

describe('C++', () => {
  test.each([
    ['return 0.1 * x - 3;', 'return 0x1.999999999999ap-4 * x - 3.0;'],
    ['return x * 5e-324 * 2 ** -3;', 'return x * 0x0.0000000000001p-1022 * 0x1p-3;'],
    ['return x < 0 && x !== -1 ? Math.abs(x) : x;', 'return select((x < 0.0) & (x != -1.0), abs(x), x);'],
    ['x *= x + 1; return x;', 'x = x * (x + 1.0);'],
    [
      'if (anyLane(x > 1)) return f(1); return x;',
      'if (anyLane(x > 1.0)) [[unlikely]] {\n    return f<V>(rare, 1.0);',
    ],
    ['if (x > 1) return 1; return x;', 'markRare(rare, x > 1.0);\n  } else if (anyLane(x > 1.0)) {'],
  ])('%s', (body, expected) => {
    expect(cpp(body)).toContain(expected);
  });

  test.each([
    ['return Math.exp(x);', 'Math.exp(x)'],
    ['return x % 2;', 'x % 2'],
    ['return x ** 2;', 'x ** 2'],
    ['while (x > 1) x /= 2; return x;', 'while (x > 1) x /= 2;'],
    ['if (x > 1) x = 1; else x = 2; return x;', 'if (x > 1) x = 1; else x = 2;'],
  ])('refuses %s', (body, excerpt) => {
    expect(() => cpp(body)).toThrow(`packages/elementary/src/sample.ts:2: "${excerpt}" cannot be translated`);
  });

  test('pairs tables of one length', () => {
    const tables = 'const A = Float64Array.of(1, 2), B = Float64Array.of(3, 4), C = Float64Array.of(5);';
    expect(cpp('return x;', tables)).toContain(`constexpr Table<A_entries, B_entries, 0> A;
constexpr Table<A_entries, B_entries, 1> B;
constexpr Table<C_entries, C_entries, 0> C;`);
  });

  test('refuses a name that two modules define', () => {
    expect(() => cpp('return x;', 'const anyLane = 1;')).toThrow(
      'instructions.ts already uses the name anyLane',
    );
  });
});

describe('straight JavaScript', () => {
  test('inlines calls, takes records apart, and leaves branches to the source', () => {
    const declarations = `const STEP = 1 + 2;
      function around(x: number): Span { return { from: x - STEP, to: x + STEP }; }`;
    const body = 'if (x < 0) return 0; const span = around(x * 2); return span.from * span.to;';
    expect(flatModule(libraryOf(body, declarations))).toContain(`export function f(x: number): number {
  const x_0 = +x;
  if (x_0 < 0) return functions.f(+x);
  const x_2 = x_0 * 2;
  return (x_2 - (1 + 2)) * (x_2 + (1 + 2));
}`);
  });

  test('computes a repeated expression once', () => {
    const flat = flatModule(libraryOf('return Math.abs(x) * x + Math.abs(x);'));
    expect(flat).toContain('const abs_1 = Math.abs(x_0);\n  return abs_1 * x_0 + abs_1;');
  });

  test('leaves out a shortcut', () => {
    expect(flatModule(libraryOf('if (allWithin(x, 1)) return 2; return x;'))).not.toContain('if');
  });

  test('refuses a loop on the common path', () => {
    const library = libraryOf('for (let n = 0; n < 2; n += 1) x *= x; return x;');
    expect(() => flatModule(library)).toThrow('a loop must be reached only through a plain "if"');
  });
});
