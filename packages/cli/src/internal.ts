/** For the playground, which reads and writes values as the command does. Nothing here is a promise to users. */
export { arrayOf, byName, inputNamed } from './names.js';
export { TitleIndex } from './tables/titles.js';
export { parseValue, Refusal, showValue } from './values.js';
