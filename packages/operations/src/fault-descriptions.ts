import type { FaultCode } from './vocabulary.js';

interface Description {
  readonly message: string;
  readonly help: string;
}

/** What each fault is, in words, and how to avoid it. */
export const faultDescriptions: Readonly<Record<FaultCode, Description>> = {
  'division-by-zero': { message: 'division by zero', help: 'test the divisor first' },
  overflow: { message: 'a result too large for its type', help: 'scale the values, or use a wider type' },
  underflow: { message: 'a result so small that it became zero', help: 'scale the values' },
  'zero-to-zero': {
    message: 'zero to the power zero',
    help: 'test the base first, or use the dialect "f77-extended", where it is 1',
  },
  'zero-to-negative': { message: 'zero to a negative power', help: 'test the base first' },
  'negative-base': {
    message: 'a negative number to a real power',
    help: 'take ABS of the base, or in Fortran write a whole exponent as 2, not 2.0',
  },
  domain: { message: "an argument outside the function's domain", help: 'test or clamp the argument first' },
  subscript: { message: 'a subscript out of bounds', help: "check the subscript against the array's bounds" },
  substring: { message: 'a substring out of bounds', help: 'keep 1 <= first <= last <= length' },
  undefined: {
    message: 'a variable is read before it is assigned',
    help: 'assign it on every path, or give it a starting value',
  },
  stop: { message: 'the routine stopped', help: 'check the inputs against what the routine accepts' },
  'step-limit': {
    message: 'a loop ran past the limit on steps',
    help: 'check that the loop can end for these inputs, or raise the option maxSteps',
  },
  unsupported: {
    message: 'a statement that cannot be run was reached',
    help: 'keep the inputs away from this path, or change the statement',
  },
  output: { message: 'a WRITE or PRINT was reached', help: 'nothing is printed: see what it would say' },
  missing: { message: 'an input is null', help: 'fill the gaps, or leave those rows out' },
};
