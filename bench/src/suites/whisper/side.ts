import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { peakBytes } from '../../harness/memory.ts';
import type { Answer, Job } from './sides/protocol.ts';

/** How to start one side of a comparison. */
export interface Launch {
  name: string;
  command: string[];
  env?: Record<string, string>;
}

/** A process with one model loaded. It uses no CPU between jobs. */
export class Side {
  readonly name: string;
  readonly command: string[];
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #lines: AsyncIterator<string>;
  readonly #ended: Promise<unknown>;
  #log = '';

  constructor({ name, command, env }: Launch) {
    const [program, ...args] = command;
    this.name = name;
    this.command = command;
    this.#child = spawn(program, args, { env: { ...process.env, ...env } });
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
    this.#ended = new Promise((resolve) => this.#child.on('close', resolve));
    const note = (problem: unknown): void => {
      this.#log = `${this.#log}${problem}`.slice(-2000);
    };
    this.#child.on('error', note).stdin.on('error', note);
    this.#child.stderr.on('data', note);
  }

  async run(job: Job): Promise<Answer> {
    this.#child.stdin.write(`${JSON.stringify(job)}\n`);
    const { done, value } = await this.#lines.next();
    if (!done) return JSON.parse(value);
    throw new Error(`${this.name} ended with status ${await this.#ended}:\n${this.#log}`);
  }

  /** The most MB that it has had resident. */
  peakMemory(): number {
    return peakBytes(this.#child.pid) / 1e6;
  }

  async stop(): Promise<void> {
    this.#child.stdin.end();
    await this.#ended;
  }
}

/** Starts the sides, runs `work`, and stops them. */
export async function withSides<T>(
  launches: Launch[],
  work: (sides: Side[]) => Promise<T>,
): Promise<T> {
  const sides = launches.map((launch) => new Side(launch));
  try {
    return await work(sides);
  } finally {
    await Promise.all(sides.map((side) => side.stop()));
  }
}
