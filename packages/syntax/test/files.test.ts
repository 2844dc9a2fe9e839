import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { print, renderDiagnostic } from '../src/index.js';
import { parseFiles } from '../src/internal.js';
import { extended } from './helpers.js';

function parse(files, options?) {
  const listed = Object.entries(files).map(([name, text]) => ({ name, text: text.replaceAll('¶', '\n') }));
  return parseFiles(listed, { ...extended, ...options });
}

const places = (file) =>
  file.diagnostics.map(({ code, span }) => `${code} ${span.file}:${span.line}:${span.column}`);

function printed(files, options?) {
  const parsed = parse(files, options);
  expect(parsed.flatMap(places)).toEqual([]);
  return parsed.map(({ tree }) => print(tree, extended).trimEnd().replaceAll('\n', '¶'));
}

test('an ending gives the form, and other files are only there to be included', () => {
  expect(printed({ 'a.f': 'C = 1¶      Y = 2', 'b.f90': 'C = 1', 'c.inc': '?' })).toEqual(['Y = 2', 'C = 1']);
});

describe('INCLUDE', () => {
  test('finds the nearest file, which is then not parsed by itself', () => {
    const files = {
      'x/k.inc': 'y = 1',
      'y/k.inc': "include '../Z.F90'",
      'y/a.f90': "include 'k.inc' ! note",
      'z.f90': 'y = 2',
    };
    expect(printed(files)).toEqual(['Y = 2']);
  });

  test('an error points at its own file and line', () => {
    const [file] = parse({ 'a.f90': "x = 1¶include 'k.inc'¶z = )", 'k.inc': '! note¶y = 2 +* 3' });
    expect(places(file)).toEqual(['consecutive-operators k.inc:2:8', 'syntax a.f90:3:5']);
    expect(renderDiagnostic(file.diagnostics[0], file.source)).toContain(
      '--> k.inc:2:8\n  2 | y = 2 +* 3\n    |        ^',
    );
  });

  test('a file that is absent matters only to its unit', () => {
    const [file] = parse({ 'a.f90': "function f()¶include 'k.inc'¶end¶function g()¶end" });
    expect(file.units.map((unit) => file.problemsOf(unit).diagnostics.map(({ code }) => code))).toEqual([
      ['unsupported'],
      [],
    ]);
  });
});

describe('the preprocessor', () => {
  test.each([
    ["#define N 3¶y = N + n + N1 ! N¶s = 'N'", "Y = 3 + N + N1¶S = 'N'"],
    ['#define SQ(x) ((x)**2)¶y = SQ(SQ(f(1, 2))) + SQ', 'Y = ((((F(1, 2))**2))**2) + SQ'],
    ['#define A B + 1¶#define B A¶y = A', 'Y = A + 1'],
    ['#define K(x) x/**/_dp¶#define J(a, b) a ## b¶y = K(1.) + J(x, 1)', 'Y = 1._DP + X1'],
    ['#define L 1 + \\¶ 2 /* a¶ note */¶y = L', 'Y = 1 + 2'],
    ['#define F() 1¶#define N 2¶#undef N¶y = F() + N', 'Y = 1 + N'],
    ['#if ORDER > 2¶y = 1¶#elif defined(ORDER) && !defined X¶y = 2¶#else¶y = 3¶#endif', 'Y = 2'],
    ['#ifdef X¶#if 1/0¶#error no¶#else¶y = 1¶#endif¶#endif¶#ifndef X¶y = ORDER¶#endif', 'Y = 2'],
    ['#if (0x10 >> 2) - 010 == -4 && (X && 1/X ? 0 : 1)¶y = 1¶#endif', 'Y = 1'],
    ['#include "k.h"¶#include <k.h>¶y = K + &¶#if 1¶1¶#endif', 'Y = 8 + 1'],
  ])('%s', (text, want) => {
    const files = { 'a.F90': text, 'k.h': '#ifndef K¶#define K 8¶#endif' };
    expect(printed(files, { defines: { ORDER: '2' } })).toEqual([want]);
  });

  test('in fixed form, comments and continuation marks are left alone', () => {
    expect(printed({ 'a.F': '#define C 1¶C note /*¶      Y = C¶     #+ 2¶C */' })).toEqual(['Y = 1 + 2']);
  });

  test.each([
    ['#error give N', 'syntax a.F90:1:1'],
    ['¶#include "none.h"', 'unsupported a.F90:2:1'],
    ['#if 1', 'syntax a.F90:1:1'],
    ['#endif', 'syntax a.F90:1:1'],
    ['#if 1 +¶#endif', 'syntax a.F90:1:1'],
    ['#define F(a) a¶y = F(1, 2)', 'syntax a.F90:2:1'],
    ['#define LONGER )¶/* note */ y = LONGER', 'syntax a.F90:2:16'],
  ])('%s is an error', (text, want) => expect(places(parse({ 'a.F90': text })[0])).toEqual([want]));

  const doubling = (line) => Array.from({ length: 60 }, (_, level) => line(level, level + 1));

  test.each([
    [
      'a macro that doubles',
      { 'a.F90': `${doubling((a, b) => `#define M${a} M${b} M${b}`).join('¶')}¶y = M0` },
    ],
    [
      'one that doubles into nothing',
      { 'a.F90': `${doubling((a, b) => `#define M${a} M${b} M${b}`).join('¶')}¶#define M60¶M0` },
    ],
    ['an argument that doubles', { 'a.F90': `#define D(x) x x¶y = ${'D('.repeat(60)}1${')'.repeat(60)}` }],
    ['a file that includes itself', { 'a.f90': "include 'a.f90'" }],
    [
      'files that double',
      {
        'a.f90': "include '0'",
        60: '',
        ...Object.fromEntries(doubling((a, b) => [a, `include '${b}'¶include '${b}'`])),
      },
    ],
    ['a deep condition', { 'a.F90': `#if ${'('.repeat(50_000)}` }],
  ])('%s is refused', (_, files) => expect(parse(files)[0].failure?.code).toBe('limit'));
});

test('no text makes the parser throw, or gives a place outside its file', () => {
  const words = (
    '¶ ¶ ¶ ¶# ¶10 ( ) ( ) , : :: = => % [ ] (/ /) / * & ; ! \' " 2H 10 X A( IF( THEN ELSE END DO CASE SELECT WHERE FORALL ' +
    'BLOCK TYPE MODULE CONTAINS INTERFACE FUNCTION SUBROUTINE PROCEDURE REAL CALL GOTO DATA USE WRITE( ENUM,BIND(C) ENTRY ' +
    'define if else endif include "k.h" /* */ \\'
  ).split(' ');
  const text = fc
    .array(fc.constantFrom(...words, ' ', '¶      '), { maxLength: 40, size: 'max' })
    .map((all) => all.join(''));
  const property = fc.property(text, text, fc.constantFrom('a.F90', 'a.F'), (main, included, name) => {
    const [file] = parse({ [name]: main, 'k.h': included });
    print(file.tree, extended);
    for (const { span } of file.diagnostics)
      expect(span.start).toBeLessThanOrEqual(file.source.originOf(span).text.length);
  });
  fc.assert(property, { seed: 77, numRuns: 2000 });
});
