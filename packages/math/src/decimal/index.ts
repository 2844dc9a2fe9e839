export { formatValue } from './format.js';
export { parseDouble, parseReal } from './parse.js';
