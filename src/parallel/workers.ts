import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { Task } from "./derive-all.js";

export interface WorkerSetup {
  derivation: string;
  /** Not zero once the main thread needs no more. */
  isOver: Int32Array;
}

/** A worker is given more only between the main thread's own files, so it holds enough to outlast one of those. */
const HELD = { characters: 100_000, tasks: 2 };

/** Starts threads that take tasks from `next`. Gives the function that ends them. */
export function startWorkers(
  count: number,
  derivation: string,
  next: () => Task | undefined,
  accept: (task: Task, json: string) => void,
): () => void {
  const workerData: WorkerSetup = { derivation, isOver: new Int32Array(new SharedArrayBuffer(4)) };
  const start = (): Worker => {
    const worker = new Worker(new URL("./worker.cjs", import.meta.url), { workerData });
    const held: Task[] = [];
    const feed = (): void => {
      let characters = held.reduce((sum, { text }) => sum + text.length, 0);
      for (let task; (characters < HELD.characters || held.length < HELD.tasks) && (task = next());) {
        held.push(task);
        characters += task.text.length;
        worker.postMessage(task.text);
      }
    };
    worker.on("message", (json: string | null) => {
      const task = held.shift();
      if (task && json !== null) accept(task, json);
      feed();
    });
    // The main thread does the tasks of a worker that dies.
    worker.on("error", () => undefined);
    // The optimising compiler works for each thread anew, and takes more of the busy cores than it gives back in a run
    // of seconds. It goes only now, because a changed flag voids the bytecode that a thread starts from.
    worker.once("online", () => setFlagsFromString("--no-opt"));
    feed();
    return worker;
  };
  const workers: Worker[] = [];
  try {
    while (workers.length < count) workers.push(start());
  } catch {
    // Where the system allows no more threads, those that started will do.
  }
  return () => {
    // They end by themselves, because terminating a thread inside the native parser can abort the process.
    Atomics.store(workerData.isOver, 0, 1);
    for (const worker of workers) worker.postMessage(null);
  };
}
