import { setImmediate } from "node:timers/promises";

/** One file's part of the work. It ends with either `run` or `accept`. */
export interface Task {
  text: string;
  /** Derives on this thread. */
  run(): void;
  /** Takes what another thread derived. */
  accept(json: string): void;
}

export interface Pace {
  /** How many threads to use, this one included, on so many characters. Default: one. */
  threadsFor?(characters: number): number;
  /** Hears of each file, down to the last, whether or not one fails. */
  onProgress?(done: number, total: number): void;
}

/** Does the tasks here and on worker threads. Of those that fail, the first throws, however the work was shared. */
export async function deriveAll(derivation: string, tasks: readonly Task[], pace: Pace): Promise<void> {
  const characters = tasks.reduce((sum, { text }) => sum + text.length, 0);
  const threads = Math.min(pace.threadsFor?.(characters) ?? 1, tasks.length);
  const open = new Set(tasks);
  const failures = new Map<Task, unknown>();
  const close = (task: Task): void => {
    open.delete(task);
    pace.onProgress?.(tasks.length - open.size, tasks.length);
  };
  // The longest go first, so that no thread is left with one at the end.
  const waiting = tasks.toSorted((a, b) => a.text.length - b.text.length);
  const accept = (task: Task, json: string): void => {
    if (!open.has(task)) return;
    task.accept(json);
    close(task);
  };
  const stop =
    threads > 1
      ? (await import("./workers.js")).startWorkers(threads - 1, derivation, () => waiting.pop(), accept)
      : undefined;
  // In the end this thread does what the workers still hold, so one that fails or is slow to start costs no wait.
  for (let task; (task = waiting.pop() ?? [...open].at(-1));) {
    try {
      task.run();
    } catch (error) {
      failures.set(task, error);
    }
    close(task);
    // Workers are heard, and native trees are freed, only when the event loop turns.
    await setImmediate();
  }
  stop?.();
  const failed = tasks.find((task) => failures.has(task));
  if (failed) throw failures.get(failed);
}
