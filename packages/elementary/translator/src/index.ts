export { flatModule } from './flatten.js';
export { header } from './header.js';
export { Library } from './library.js';
export { SOURCE_DIRECTORY } from './source.js';
export { vectorModule } from './vector.js';
