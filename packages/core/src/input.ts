// Paths, Blobs, streams and responses, for the packages that read files.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { messageOf, NifError } from './errors.ts';
import { redactUrls } from './redact.ts';
import { invalid, show } from './validate.ts';

/** Input that arrives a chunk at a time. Node's streams and web streams are async iterables. */
export type Streamed = Blob | Response | AsyncIterable<unknown>;

/** Copying this much holds the event loop for about a millisecond. */
const SLICE_BYTES = 1 << 20;

/** The path that a string or a `file:` URL names. Any other URL is refused, and never fetched. */
export function localPath(input: string | URL, name: string): string {
  if (input instanceof URL || /^(file|https?):\/\//i.test(input) || redactUrls(input) !== input) {
    try {
      return fileURLToPath(input);
    } catch {
      const expected = 'a local file (fetch any other URL yourself, and pass the response)';
      throw invalid(name, expected, `${input}`);
    }
  }
  if (input === '' || input.includes('\0')) throw invalid(name, 'the name of a file', input);
  return input;
}

/** The bytes of a buffer or of a view, without a copy. */
export function bytesOf(value: ArrayBufferView | ArrayBufferLike): Uint8Array {
  // A buffer that was transferred is empty, and cannot be viewed again.
  if (value.byteLength === 0) return new Uint8Array();
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** Recognises the responses of other `fetch` libraries too, and does not load Node's own. */
function isResponse(value: object): value is Response {
  return 'bodyUsed' in value && 'ok' in value && 'body' in value;
}

export function isStreamed(value: unknown): value is Streamed {
  if (typeof value !== 'object' || value === null) return false;
  return value instanceof Blob || Symbol.asyncIterator in value || isResponse(value);
}

interface Closable {
  on?(event: 'error', listener: () => void): unknown;
  destroy?(): unknown;
  cancel?(): Promise<void>;
}

function streamOf(source: object): Closable {
  return isResponse(source) ? (source.body ?? {}) : source;
}

/** Keeps a Node stream that fails before it is read from ending the process. Reading reports it. */
export function holdErrors(source: object): void {
  streamOf(source).on?.('error', () => {});
}

/** Closes a stream that will not be read, or not to its end. */
export function closeSource(source: object): void {
  const stream = streamOf(source);
  stream.destroy?.();
  stream.cancel?.()?.catch(() => {});
}

async function* blobSlices(blob: Blob): AsyncGenerator<ArrayBuffer> {
  for (let start = 0; start < blob.size; start += SLICE_BYTES) {
    if (start > 0) await nextTurn();
    yield blob.slice(start, start + SLICE_BYTES).arrayBuffer();
  }
}

interface Reader {
  next(): Promise<{ done?: boolean; value?: unknown }> | IteratorResult<unknown>;
  return?(value?: unknown): unknown;
}

function readerOf(source: Streamed | Iterable<unknown>): Reader {
  if (source instanceof Blob) return blobSlices(source);
  if (isResponse(source)) {
    if (source.ok && !source.bodyUsed) return readerOf(source.body ?? []);
    const problem = source.ok ? 'has been read already' : `has HTTP status ${source.status}`;
    const origin = source.url ? ` from ${show(source.url)}` : '';
    throw new NifError('INVALID_REQUEST', `the response${origin} ${problem}`);
  }
  if ('getReader' in source) {
    // A web stream's iterator cannot be closed while it waits for a chunk, but its reader can.
    const reader = (source as ReadableStream).getReader();
    return { next: () => reader.read(), return: () => reader.cancel() };
  }
  return Symbol.asyncIterator in source
    ? source[Symbol.asyncIterator]()
    : source[Symbol.iterator]();
}

/**
 * The chunks of `source`, read as they are taken. It is closed when the loop is left early, and
 * when `signal` fires, even if it has stalled.
 */
export async function* readChunks(
  source: Streamed | Iterable<unknown>,
  signal?: AbortSignal,
): AsyncGenerator<unknown, void, void> {
  let reader: Reader | undefined;
  let interrupt: ((reason: unknown) => void) | undefined;
  let ended = false;
  const close = (): void => {
    if (ended) return;
    ended = true;
    interrupt?.(signal?.reason);
    // A generator that has stalled would never answer, so nothing waits for this.
    (async () => reader?.return?.())().catch(() => {});
    closeSource(source);
  };
  signal?.addEventListener('abort', close, { once: true });
  try {
    const opened = readerOf(source);
    reader = opened;
    while (!ended) {
      signal?.throwIfAborted();
      const step = await new Promise<Awaited<ReturnType<Reader['next']>>>((resolve, reject) => {
        interrupt = reject;
        Promise.resolve(opened.next()).then(resolve, reject);
      });
      if (step.done) ended = true;
      else yield step.value;
    }
    signal?.throwIfAborted();
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof NifError) throw cause;
    const missing = cause instanceof Error && 'code' in cause && cause.code === 'ENOENT';
    const message = `could not read the input: ${redactUrls(messageOf(cause))}`;
    throw new NifError(missing ? 'NOT_FOUND' : 'IO_ERROR', message, { cause });
  } finally {
    signal?.removeEventListener('abort', close);
    close();
  }
}

/**
 * The bytes of `source`, in {@link slices}. Copy each before taking the next, because a producer may
 * fill one buffer again and again.
 */
export async function* readBytes(
  source: Streamed,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array, void, void> {
  for await (const chunk of readChunks(source, signal)) {
    if (!types.isUint8Array(chunk) && !types.isAnyArrayBuffer(chunk)) {
      throw invalid("a stream's chunks", 'bytes', chunk);
    }
    yield* slices([bytesOf(chunk)]);
  }
}

// Shared by all calls, since many small files that start together add up to a large one.
let sinceTurn = 0;
let turn: Promise<void> | undefined;

/** The same bytes in pieces, with a turn of the event loop after each megabyte or so. */
export async function* slices(chunks: Uint8Array[]): AsyncGenerator<Uint8Array, void, void> {
  for (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += SLICE_BYTES) {
      while (sinceTurn >= SLICE_BYTES) {
        turn ??= nextTurn().then(() => {
          sinceTurn = 0;
          turn = undefined;
        });
        await turn;
      }
      const slice = chunk.subarray(start, start + SLICE_BYTES);
      sinceTurn += slice.length;
      yield slice;
    }
  }
}
