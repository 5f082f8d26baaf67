import { createRequire } from 'node:module';
import type * as BullMQ from 'bullmq';
import { messageOf, NifError } from '../errors.ts';
import { type Check, check } from '../validate.ts';

/** A `redis://` or `rediss://` URL, or any connection that BullMQ takes, such as an ioredis Cluster. */
export type QueueConnection = string | BullMQ.ConnectionOptions;

export const queueConnection: Check<QueueConnection> = (value, name) => {
  if (typeof value === 'object' && value !== null) return value;
  if (typeof value === 'string' && /^rediss?:\/\//.test(value) && URL.canParse(value)) return value;
  // The value is left out of the message, since it may hold a password.
  throw new NifError(
    'INVALID_REQUEST',
    `${name} must be a redis:// or rediss:// URL, or a BullMQ connection`,
  );
};

/** BullMQ builds its keys with colons, and refuses them in a name. */
export const queueName: Check<string> = check(
  'a name without a colon',
  (value) => typeof value === 'string' && /^[^:]+$/.test(value),
);

/** Loads BullMQ, which is an optional peer dependency. */
export function bullmq(): typeof BullMQ {
  try {
    return createRequire(import.meta.url)('bullmq');
  } catch (cause) {
    const message = 'queues need BullMQ and a Redis client; run "npm install bullmq ioredis"';
    throw new NifError('LOAD_ERROR', message, { cause });
  }
}

export function connectionLost(cause: unknown): NifError {
  // Node reports a refusal on both IPv4 and IPv6 as one error with no message.
  const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
  const message = `the queue's Redis server could not be used (${reason}); check its address and that it is running`;
  return new NifError('CONNECTION_LOST', message, { cause });
}

interface Client {
  on(event: 'error', listener: (error: Error) => void): unknown;
  waitUntilReady(): Promise<unknown>;
}

/** Waits for a first connection. Left alone, BullMQ would retry a wrong address for ever. */
export function firstConnection(client: Client): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const fail = (cause: unknown): void => reject(connectionLost(cause));
    // The listener stays: BullMQ reconnects by itself, and prints any error that nobody hears.
    client.on('error', fail);
    client.waitUntilReady().then(resolve, fail);
  });
}
