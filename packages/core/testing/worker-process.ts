// A real `worker` subcommand in a process of its own, for tests and benchmarks.
import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

export interface WorkerProcess {
  child: ChildProcess;
  /** The ids of the jobs that it has said it started, and of those that it finished. */
  started: string[];
  done: string[];
  /** Its exit code, or `null` if a signal ended it. */
  exited: Promise<number | null>;
  stop(): Promise<unknown>;
}

/** Runs `script worker ...args`, and waits until it takes jobs. */
export function startWorker(script: string, args: string[]): Promise<WorkerProcess> {
  const child = spawn(process.execPath, [script, 'worker', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = new Promise<number | null>((resolve) => child.once('close', resolve));
  const stop = (): Promise<unknown> => {
    child.kill('SIGKILL');
    return exited;
  };
  const worker: WorkerProcess = { child, started: [], done: [], exited, stop };
  return new Promise((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      const [, id, event] = /^job (\S+) (started|done)$/.exec(line) ?? [];
      if (id) worker[event === 'done' ? 'done' : 'started'].push(id);
      if (line.startsWith('waiting for jobs')) resolve(worker);
    });
    exited.then((code) => reject(new Error(`the worker ended at start with code ${code}`)));
  });
}
