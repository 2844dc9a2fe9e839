import cases from '../../../cases/math.jsonl?raw';
import { bitsOf } from './bits.js';

function mayGenerateCode() {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
}

Object.assign(globalThis, { outcome: { mayGenerateCode: mayGenerateCode(), bits: bitsOf(cases, 'auto') } });
