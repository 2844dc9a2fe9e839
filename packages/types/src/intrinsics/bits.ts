/** Fortran 90's functions of single bits and of fields. */
import { form, I, type IntrinsicRow, L, same } from './intrinsic.js';

export const bits: readonly IntrinsicRow[] = [
  {
    name: 'BTEST',
    parameters: ['I', 'POS'],
    operation: 'testBit',
    forms: [form(I, L)],
    clause: 'Fortran 90',
    summary: 'Whether bit POS of I is set. POS must lie from 0 to 31.',
    example: ['BTEST(5, 2)', true],
  },
  {
    name: 'IBSET',
    parameters: ['I', 'POS'],
    operation: 'setBit',
    forms: [same(I)],
    clause: 'Fortran 90',
    summary: 'I with bit POS set.',
    example: ['IBSET(5, 1)', 7],
  },
  {
    name: 'IBCLR',
    parameters: ['I', 'POS'],
    operation: 'clearBit',
    forms: [same(I)],
    clause: 'Fortran 90',
    summary: 'I with bit POS cleared.',
    example: ['IBCLR(5, 2)', 1],
  },
  {
    name: 'IBITS',
    parameters: ['I', 'POS', 'LEN'],
    operation: 'bitField',
    forms: [same(I)],
    clause: 'Fortran 90',
    summary: 'The LEN bits of I from bit POS up, which must all lie within it.',
    example: ['IBITS(14, 1, 3)', 7],
  },
  {
    name: 'BIT_SIZE',
    parameters: ['I'],
    inquire: () => 32,
    forms: [same(I)],
    clause: 'Fortran 90',
    summary: 'The bits in an INTEGER.',
    example: ['BIT_SIZE(0)', 32],
  },
];
