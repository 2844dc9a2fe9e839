/** Runs tasks off the page's thread, so that no formula can freeze the page. */
import { useEffect, useState } from 'preact/hooks';
import type { Answer, Tasks } from './tasks.js';
import TaskWorker from './worker.js?worker&inline';

/** How long a task may go on once its request is out of date. */
const PATIENCE_MS = 1000;

interface State<Request, Result> {
  /** What was last found, and for which request. The user may have typed on since. */
  readonly latest?: { readonly request: Request; readonly result: Result | string };
  /** The request whose task has ended. */
  readonly settled?: Request;
  readonly share?: number;
}

export interface Task<Request, Result> extends Pick<State<Request, Result>, 'latest' | 'share'> {
  readonly isBusy: boolean;
  stop(): void;
}

/** One worker, which always turns to the newest request. */
class Queue<Request, Result> {
  #worker: Worker | undefined;
  #running: Request | undefined;
  #waiting: Request | undefined;
  #deadline: ReturnType<typeof setTimeout> | undefined;
  #state: State<Request, Result> = {};

  constructor(
    private readonly task: keyof Tasks,
    private readonly show: (state: State<Request, Result>) => void,
  ) {}

  request(request: Request | undefined): void {
    this.#waiting = request;
    if (this.#running === undefined) this.#next();
    else this.#deadline ??= setTimeout(() => this.#abandon(), PATIENCE_MS);
  }

  /** Keeps what the task has shown so far. */
  stop(): void {
    const request = this.#waiting ?? this.#running;
    if (request === undefined) return;
    const { latest } = this.#state;
    this.#waiting = undefined;
    this.#abandon();
    this.#update({
      latest: latest?.request === request ? latest : { request, result: 'Stopped.' },
      settled: request,
    });
  }

  #update(change: State<Request, Result>): void {
    this.#state = { ...this.#state, share: undefined, ...change };
    this.show(this.#state);
  }

  #next(): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#running = this.#waiting;
    this.#waiting = undefined;
    if (this.#running === undefined) return;
    this.#worker ??= new TaskWorker();
    this.#worker.onmessage = ({ data }) => this.#hear(this.#running as Request, data);
    this.#worker.postMessage({ task: this.task, request: this.#running });
  }

  #hear(request: Request, answer: Answer<Result>): void {
    if ('share' in answer) {
      const { share, partial } = answer;
      this.#update(partial === undefined ? { share } : { share, latest: { request, result: partial } });
      return;
    }
    this.#update({ latest: { request, result: answer.result }, settled: request });
    this.#next();
  }

  #abandon(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#next();
  }
}

/** Starts the task anew for each request, which it knows by identity. Without a request it rests. */
export function useTask<Name extends keyof Tasks>(
  task: Name,
  request: Tasks[Name]['request'] | undefined,
): Task<Tasks[Name]['request'], Tasks[Name]['result']> {
  const [state, setState] = useState<State<Tasks[Name]['request'], Tasks[Name]['result']>>({});
  const [queue] = useState(() => new Queue(task, setState));
  useEffect(() => queue.request(request), [queue, request]);
  const { latest, settled, share } = state;
  return { latest, share, isBusy: request !== undefined && settled !== request, stop: () => queue.stop() };
}
