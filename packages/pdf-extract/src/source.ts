import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { messageOf, NifError } from '../../core/src/errors.ts';
import { invalid } from '../../core/src/validate.ts';
import type { Source } from './protocol.ts';
import type { Input } from './types.ts';

/** Copying this much holds the event loop for about a millisecond. */
const SLICE_BYTES = 1 << 20;

/** Reduces any input to a path or to bytes. A stream is read to its end, or to the limit. */
export async function toSource(
  input: Input,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Source> {
  if (typeof input === 'string' || input instanceof URL) return toPath(input);
  if (ArrayBuffer.isView(input) || types.isAnyArrayBuffer(input)) {
    checkSize(input.byteLength, maxBytes);
    const { buffer, byteOffset } = ArrayBuffer.isView(input)
      ? input
      : { buffer: input, byteOffset: 0 };
    return input.byteLength === 0 ? [] : [new Uint8Array(buffer, byteOffset, input.byteLength)];
  }
  if (input instanceof Blob) {
    checkSize(input.size, maxBytes);
    return collect(blobSlices(input), maxBytes, signal);
  }
  if (typeof input === 'object' && input !== null && Symbol.asyncIterator in input) {
    return collect(input, maxBytes, signal);
  }
  throw invalid('input', 'a path, a file URL, bytes, a Blob or a stream', input);
}

function toPath(input: string | URL): string {
  if (input instanceof URL || /^(file|https?):\/\//i.test(input)) {
    try {
      return fileURLToPath(input);
    } catch {
      throw invalid(
        'a URL',
        'a file: URL on this machine (fetch any other yourself, and pass its body)',
        `${input}`,
      );
    }
  }
  if (input === '' || input.includes('\0')) throw invalid('a path', 'the name of a file', input);
  return resolve(input);
}

function checkSize(size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const message = `the input is larger than the limit of ${maxBytes} bytes; raise maxBytes to read it`;
  throw new NifError('LIMIT_EXCEEDED', message);
}

async function* blobSlices(blob: Blob): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < blob.size; start += SLICE_BYTES) {
    if (start > 0) await nextTurn();
    yield new Uint8Array(await blob.slice(start, start + SLICE_BYTES).arrayBuffer());
  }
}

async function collect(
  stream: AsyncIterable<unknown>,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Leaving the loop closes any stream, but one that has stalled must be closed from outside.
  const destroy = (): unknown => (stream as { destroy?: () => void }).destroy?.();
  signal.addEventListener('abort', destroy, { once: true });
  try {
    for await (const chunk of stream) {
      signal.throwIfAborted();
      if (!types.isUint8Array(chunk)) throw invalid("a stream's chunks", 'bytes', chunk);
      size += chunk.length;
      checkSize(size, maxBytes);
      // A copy, because a producer may fill one buffer again and again.
      for await (const slice of slices([chunk])) chunks.push(new Uint8Array(slice));
    }
  } catch (cause) {
    if (cause instanceof NifError) throw cause;
    const missing = cause instanceof Error && 'code' in cause && cause.code === 'ENOENT';
    const message = `could not read the input: ${messageOf(cause)}`;
    throw new NifError(missing ? 'NOT_FOUND' : 'IO_ERROR', message, { cause });
  } finally {
    signal.removeEventListener('abort', destroy);
  }
  return chunks;
}

// Shared by all extractions, since many small files that start together add up to a large one.
let sinceTurn = 0;
let turn: Promise<void> | undefined;

/** The same bytes in pieces, with a turn of the event loop after each megabyte or so. */
export async function* slices(chunks: Uint8Array[]): AsyncGenerator<Uint8Array> {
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
