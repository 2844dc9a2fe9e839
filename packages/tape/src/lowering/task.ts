/** Recursion without the call stack: inlining multiplies the nesting limit by itself. */
import type { Parts } from '@formula77/operations';

/** A step of lowering. It yields a task to have it run, and gets that task's result back. */
export type Task<Result = Parts> = Generator<Task, Result, Parts>;

export function complete(root: Task): Parts {
  const waiting = [root];
  let result: Parts = [];
  while (waiting.length > 0) {
    const step = waiting[waiting.length - 1].next(result);
    if (step.done) {
      waiting.pop();
      result = step.value;
    } else {
      waiting.push(step.value);
    }
  }
  return result;
}
