import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Task } from './use-task.js';

/** A task that ends sooner shows nothing, so that typing does not make the page flicker. */
const DELAY_MS = 500;

/** A task's progress, and the button that stops it. */
export function Working({
  task,
  label,
}: {
  readonly task: Task<unknown, unknown>;
  readonly label: string;
}): JSX.Element | null {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    setSlow(false);
    const timer = task.isBusy ? setTimeout(() => setSlow(true), DELAY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [task.isBusy]);

  if (!task.isBusy || !isSlow) return null;
  return (
    <div class="working" role="status">
      {label}
      {task.share === undefined ? (
        <progress aria-label={label} />
      ) : (
        <progress aria-label={label} value={task.share} />
      )}
      <button type="button" onClick={task.stop}>
        Stop
      </button>
    </div>
  );
}
