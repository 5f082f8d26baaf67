// Makes Redis forget what a job no longer needs. BullMQ alone keeps a job's data, removes old jobs
// only when another ends, and copies each result into an event stream that it trims by count.
import type { Job, KeepJobs, QueueBase, RedisQueueBackend, Worker } from 'bullmq';

/** How long a result stays in the event stream, for those who wait to read it there. */
const EVENT_MS = 5000;
/** How often an idle process looks for what a stopped one has left. */
const IDLE_MS = 60_000;

// A job is removed here and not by a Redis expiry, which would leave its id in BullMQ's sets. A new
// job under that id would then be removed in its place. The script returns when to run it again.
const SCRIPT = `
local events, expiries, completed, failed = KEYS[1], KEYS[2], KEYS[3], KEYS[4]
local prefix, id, data, ageMs, readEvent = unpack(ARGV)
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local function hasEnded(each) return redis.call('HEXISTS', prefix .. each, 'finishedOn') == 1 end

if data ~= '' and hasEnded(id) then
  redis.call('HSET', prefix .. id, 'data', data)
  if ageMs == '' then redis.call('ZREM', expiries, id)
  else redis.call('ZADD', expiries, now + ageMs, id) end
elseif readEvent ~= '' and redis.call('EXISTS', prefix .. id) == 0 then
  redis.call('XDEL', events, readEvent)
end
for _, old in ipairs(redis.call('ZRANGEBYSCORE', expiries, '-inf', now, 'LIMIT', 0, 500)) do
  if hasEnded(old) then
    for _, part in ipairs({'', ':logs', ':dependencies', ':processed', ':failed', ':unsuccessful'}) do
      redis.call('DEL', prefix .. old .. part)
    end
    redis.call('ZREM', completed, old)
    redis.call('ZREM', failed, old)
  end
  redis.call('ZREM', expiries, old)
end
redis.call('XTRIM', events, 'MINID', string.format('%d', now - ${EVENT_MS}))

local wait = redis.call('XLEN', events) > 0 and ${EVENT_MS / 5} or ${IDLE_MS}
local soonest = redis.call('ZRANGE', expiries, 0, 0, 'WITHSCORES')[2]
return soonest and math.max(0, math.min(wait, soonest - now)) or wait`;
const COMMAND = 'nifTidy';
const KEYS = ['events', 'nif:expiries', 'completed', 'failed'];

type Connected = Pick<QueueBase, 'backend' | 'toKey' | 'closing'>;

/** Keeps one queue tidy for as long as a worker or a producer is open. No call of it fails. */
export class Retention {
  readonly #queue: Connected;
  #defined = false;
  #timer?: NodeJS.Timeout;

  constructor(queue: Connected) {
    this.#queue = queue;
    void this.#tidy();
  }

  /** Drops the file and the password of a job if it has ended, and notes when the rest must go. */
  tidyJob(job: Job, keep: KeepJobs | boolean | number | undefined): Promise<void> {
    const { file: _, ...data } = Object(job.data);
    if (data.options) data.options = { ...data.options, password: undefined };
    const age = typeof keep === 'object' && 'age' in keep ? keep.age : undefined;
    return this.#tidy(job.id, JSON.stringify(data), age === undefined ? '' : `${age * 1000}`);
  }

  /** Drops the event that has just delivered a result, if it is all that is left of the job. */
  tidyEvent(id: string, event: string): Promise<void> {
    return this.#tidy(id, '', '', event);
  }

  async #tidy(id = '', data = '', ageMs = '', readEvent = ''): Promise<void> {
    let waitMs = EVENT_MS;
    try {
      const client = await (this.#queue.backend as RedisQueueBackend).client;
      if (!this.#defined) client.defineCommand(COMMAND, { numberOfKeys: KEYS.length, lua: SCRIPT });
      this.#defined = true;
      const keys = [...KEYS, ''].map((name) => this.#queue.toKey(name));
      waitMs = await client.runCommand(COMMAND, [...keys, id, data, ageMs, readEvent]);
    } catch {
      // Redis is away, and the job's outcome stands whatever becomes of its remains.
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#queue.closing || this.#tidy(), waitMs).unref();
  }
}

const watched = new WeakSet<Worker>();

/** Has `worker` tidy each job that ends. A second call does nothing. */
export function tidyAfter(worker: Worker): void {
  if (watched.has(worker)) return;
  watched.add(worker);
  const retention = new Retention(worker);
  worker.on('completed', (job) => {
    void retention.tidyJob(job, job.opts.removeOnComplete ?? worker.opts.removeOnComplete);
  });
  worker.on('failed', (job) => {
    if (job) void retention.tidyJob(job, job.opts.removeOnFail ?? worker.opts.removeOnFail);
  });
}
