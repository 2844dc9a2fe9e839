export { formatValue } from './format.js';
export { isRealMidpoint, parseDouble, parseReal } from './parse.js';
export { type Decimal, shortestDigits } from './shortest.js';
