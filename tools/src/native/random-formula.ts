/** Tapes of random source text. Their checks have symptoms, so they put screening to the test. */
import { lower, type Tape } from '@formula77/tape';
import { type Checked, checkBlock, checkExpression } from '@formula77/types';
import type { Random } from '../gfortran/random.js';

/** For each type, by its letter: ways to write a value, in which `#X` stands for one of type X. */
type Grammar = Readonly<Record<string, { readonly leaves: string[]; readonly forms: string[] }>>;

const words = (text: string): string[] => text.trim().split(/\s+/);

function arithmetic(letter: string): string[] {
  const forms = words(
    '(#_+#_) (#_-#_) (#_*#_) (#_+#_) (#_*#_) (#_/#_) (-#_) #_**2 #_**3 #_**(-2) #_**(#I/99)',
  );
  return [...forms, 'MERGE(#_,#_,#L)'].map((form) => form.replace(/^#_/, '(#_)').replaceAll('_', letter));
}

function floating(letter: string): string[] {
  const forms = words(`ABS(#_) SQRT(ABS(#_)) SQRT(#_) MAX(#_,#_) MIN(#_,#_) DIM(#_,#_) SIGN(#_,#_) MOD(#_,#_)
    AINT(#_) ANINT(#_) (#_*#I) EXP(#_) LOG(#_) SIN(#_) ATAN2(#_,#_) (#_)**(#_)`);
  return [...arithmetic(letter), ...arithmetic(letter), ...forms.map((form) => form.replaceAll('_', letter))];
}

const fortran: Grammar = {
  I: {
    leaves: words('I1 I2 I3 I1 I2 1 2 7 12 1461 (-4) 100000'),
    forms: [
      ...arithmetic('I'),
      ...words('(#I/12) (#I/(-7)) (#I/4) MOD(#I,#I) MODULO(#I,5) ABS(#I) MAX(#I,#I) DIM(#I,#I) SIGN(#I,#I)'),
      ...words('INT(#R) NINT(#D) FLOOR(#R) IAND(#I,#I) ISHFT(#I,MOD(#I,40))'),
    ],
  },
  R: {
    leaves: words('R1 R2 R3 R1 R2 0.5 3. 4. 1E30 1E-30 0.'),
    forms: [...floating('R'), ...words('REAL(#D) REAL(#I) AIMAG(#C) ABS(#C) TABLE(#I)')],
  },
  D: {
    leaves: words('D1 D2 D1 D2 2D0 0.1D0 1D300'),
    forms: [...floating('D'), '(#D+#R)', 'DPROD(#R,#R)', 'DREAL(#Z)'],
  },
  C: {
    leaves: words('C1 C2 (1.,2.)'),
    forms: [...arithmetic('C'), ...words('CMPLX(#R,#R) CONJG(#C) (#R*#C) EXP(#C)')],
  },
  Z: { leaves: words('Z1 Z2'), forms: [...arithmetic('Z'), ...words('(#C*#D) SQRT(#Z)')] },
  L: {
    leaves: words('L1 L2 (R1>R2) (I1<I2)'),
    forms: words('(#R<#R) (#D>=#R) (#I==#I) (#I<=#I) (#C/=#C) (#L.AND.#L) (#L.OR.#L) (.NOT.#L) (#L.EQV.#L)'),
  },
};

const declarations = `IMPLICIT DOUBLE PRECISION (D), COMPLEX (C), COMPLEX*16 (Z), LOGICAL (L)
  REAL TABLE(-20:20)`;

const basic: Grammar = {
  N: {
    leaves: words('A B C A B 0 2 0.5 1E-30 1E30 RND'),
    forms: words(`(#N+#N) (#N-#N) (#N*#N) (#N*#N) (#N/#N) (#N+#N) (-#N) (#N)^2 (#N)^(#N) ABS(#N) SQR(#N)
      INT(#N) SGN(#N) EXP(#N) LOG(#N)`),
  },
};

function expression(random: Random, grammar: Grammar, letter: string, depth: number): string {
  const { leaves, forms } = grammar[letter];
  if (depth === 0 || random.chance(0.1)) return random.pick(leaves);
  return random
    .pick(forms)
    .replace(/#(.)/g, (_, inner: string) => expression(random, grammar, inner, depth - 1));
}

/** Later statements read what earlier ones assigned, some of them only in some rows. */
function fortranBlock(random: Random): string {
  const letters = random.pick(['I', 'R', 'D', 'RL', 'CZ', 'IRDCZL']);
  const statements = random.several(1, random.pick([1, 3, 20]), () => {
    const letter = random.pick([...letters]);
    const value = expression(random, fortran, letter, random.integer(1, 3));
    const assignment = `${letter}${random.integer(1, 30)} = ${value}`;
    return random.chance(0.3) ? `IF (${expression(random, fortran, 'L', 2)}) ${assignment}` : assignment;
  });
  return [declarations, ...statements].join('\n');
}

function tapeOf({ program, diagnostics }: Checked, source: string): Tape {
  if (program === undefined) throw new Error(`${diagnostics[0].message} in:\n${source}`);
  return lower(program).tape;
}

export function randomFormula(random: Random): Tape {
  if (random.chance(0.25)) {
    const source = expression(random, basic, 'N', random.integer(1, 5));
    const precision = random.pick(['single', 'double'] as const);
    return tapeOf(checkExpression(source, { dialect: 'basic', precision }), source);
  }
  const source = fortranBlock(random);
  return tapeOf(checkBlock(source, { dialect: 'f77-extended', form: 'free' }), source);
}
