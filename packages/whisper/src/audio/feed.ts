// Decodes audio that is still being recorded.
import { types } from 'node:util';
import type { FeedHandle } from '#binding';
import { bytesOf, isStreamed, readChunks, slices } from '../../../core/src/input.ts';
import { runJob } from '../../../core/src/job.ts';
import * as is from '../../../core/src/validate.ts';
import { native } from '../native.ts';
import { asBytes } from './check.ts';
import { MONO_16_KHZ, type RawFormat, rawFormat } from './options.ts';

/**
 * A piece of live audio. A `Float32Array` is mono 16 kHz samples. Bytes are WebM, Ogg or WAV as a
 * recorder emits it. With the `raw` option, chunks are samples in that format, cut anywhere.
 */
export type LiveChunk = Float32Array | Int16Array | Uint8Array | ArrayBuffer;

/** Where live audio comes from: a Node stream, a web stream, a response, or any iterable of chunks. */
export type LiveSource =
  AsyncIterable<LiveChunk> | Iterable<LiveChunk> | ReadableStream<LiveChunk> | Response;

/**
 * @internal Yields mono 16 kHz samples as soon as they can be decoded, a few seconds at most at a
 * time. The source is read only as they are taken, and is closed when the loop is left.
 */
export async function* decodeChunks(
  source: LiveSource,
  raw: RawFormat | undefined,
  signal: AbortSignal,
): AsyncGenerator<Float32Array, void, void> {
  const isList = Symbol.iterator in Object(source) && typeof source === 'object';
  if (!isStreamed(source) && (!isList || ArrayBuffer.isView(source))) {
    throw is.invalid('source', 'a stream or an iterable of chunks', source);
  }
  let format = raw && rawFormat(raw, 'raw');
  let feed: FeedHandle | undefined;

  /** Returns whether the recording has ended. */
  async function* decode(
    handle: FeedHandle,
    bytes: Uint8Array | undefined,
  ): AsyncGenerator<Float32Array, boolean, void> {
    for (let next = bytes; ; next = undefined) {
      const { samples, more, ended } = await runJob(() => native.readFeed(handle, next), signal);
      if (samples.length > 0) yield samples;
      if (!more) return ended;
    }
  }

  try {
    for await (const chunk of readChunks(source, signal)) {
      if (!feed && types.isFloat32Array(chunk)) format ??= MONO_16_KHZ;
      for await (const slice of slices([bytesIn(chunk, format, raw !== undefined)])) {
        feed ??= native.openFeed(JSON.stringify(format ?? null));
        if (yield* decode(feed, slice)) return;
      }
    }
    if (feed) yield* decode(feed, new Uint8Array());
  } finally {
    if (feed) native.closeFeed(feed);
  }
}

function bytesIn(chunk: unknown, format: RawFormat | undefined, stated: boolean): Uint8Array {
  const encoding = format?.encoding;
  if (encoding === 'f32le' && types.isFloat32Array(chunk)) return bytesOf(chunk);
  if (encoding === 's16le' && types.isInt16Array(chunk)) return bytesOf(chunk);
  const bytes = stated || !format ? asBytes(chunk) : undefined;
  if (bytes) return bytes;
  const expected = stated
    ? `bytes of ${encoding}`
    : 'all Float32Arrays or all bytes, unless raw states their format';
  throw is.invalid("the source's chunks", expected, chunk);
}
