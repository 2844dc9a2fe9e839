/** For the command and the playground. Nothing here is a promise to users. */
export { listRoutines, type RoutineDescription } from './check.js';
export { isBlock } from './checked.js';
