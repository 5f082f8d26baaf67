import { execFileSync } from 'node:child_process';

const taskset = (...args: string[]): string =>
  execFileSync('taskset', [...args, `${process.pid}`], { encoding: 'utf8' });

/** Holds every thread of this process to one core while `work` runs. Only Linux can. */
export async function onOneCore<T>(work: () => Promise<T>): Promise<T> {
  if (process.platform !== 'linux') return work();
  const allowed = taskset('-cp').trim().split(' ').at(-1) ?? '0';
  taskset('-acp', `${Number.parseInt(allowed, 10)}`);
  try {
    return await work();
  } finally {
    taskset('-acp', allowed);
  }
}
