// Moves an input to where native code can read it.
import { createReadStream } from 'node:fs';
import { type FileHandle, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import type { Audio } from '#binding';
import { messageOf, NifError } from '../../../core/src/errors.ts';
import { readBytes, type Streamed, slices } from '../../../core/src/input.ts';
import { native } from '../native.ts';
import { toNativeJson } from '../options.ts';
import { openUnnamed } from '../temporary-file.ts';
import type { CheckedAudio } from './check.ts';
import type { InputOptions } from './options.ts';

/** A stream is gathered this much at a time. One that is longer goes to a temporary file. */
const BUFFER_BYTES = 1 << 20;

/** @internal A recording in native hands, from which any number of readers can be made. */
export interface Recording {
  /** The mix of all channels, unless `channel` is given. Each result can be used once. */
  select(channel?: number): Audio;
  /** The bytes go when the last reader has ended too. */
  release(): void;
}

/** @internal Streams are read to their end, since many files have their index there. */
export async function upload(
  audio: CheckedAudio,
  options: InputOptions,
  signal?: AbortSignal,
): Promise<Recording> {
  const format = 'format' in audio ? audio.format : undefined;
  if (format && options.raw) {
    throw new NifError('INVALID_REQUEST', 'these samples state their format, so leave raw unset');
  }
  const selection = { ...options, raw: format ?? options.raw, name: nameOf(audio) };
  const whole =
    'path' in audio
      ? native.audioFromPath(audio.path)
      : await ('bytes' in audio ? copy(audio.bytes, signal) : spool(audio.stream, signal));
  return {
    select: (channel) => native.selectAudio(whole, toNativeJson({ ...selection, channel })),
    release: () => native.releaseAudio(whole),
  };
}

/** @internal The one reader of an input whose channels are mixed. */
export async function uploadMixed(...input: Parameters<typeof upload>): Promise<Audio> {
  const recording = await upload(...input);
  const audio = recording.select();
  recording.release();
  return audio;
}

/** @internal A named pipe can be read only once, so it counts as a stream. */
export async function rereadable(audio: CheckedAudio): Promise<CheckedAudio> {
  if (!('path' in audio)) return audio;
  const isPipe = (await stat(audio.path).catch(() => undefined))?.isFIFO();
  return isPipe ? { stream: createReadStream(audio.path) } : audio;
}

/** A `File` has a name, and a stream from `createReadStream` has a path. */
function nameOf(audio: CheckedAudio): string | undefined {
  const { name, path } = ('stream' in audio ? audio.stream : audio) as Record<string, unknown>;
  return [name, path].find((each) => typeof each === 'string');
}

async function copy(bytes: Uint8Array, signal?: AbortSignal): Promise<Audio> {
  const target = native.audioFromBytes(bytes.length);
  for await (const slice of slices([bytes])) {
    signal?.throwIfAborted();
    native.appendAudio(target, slice);
  }
  return target;
}

async function spool(stream: Streamed, signal?: AbortSignal): Promise<Audio> {
  const buffer = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  let held = 0;
  let file: FileHandle | undefined;
  let audio: Audio | undefined;
  const flush = async (): Promise<void> => {
    if (!file) ({ file, shared: audio } = await openUnnamed(native.audioFromSpool));
    await file.appendFile(buffer.subarray(0, held));
    held = 0;
  };
  try {
    for await (const slice of readBytes(stream, signal)) {
      if (held + slice.length > BUFFER_BYTES) await flush();
      buffer.set(slice, held);
      held += slice.length;
    }
    if (!audio) return await copy(buffer.subarray(0, held), signal);
    await flush();
    return audio;
  } catch (cause) {
    if (audio) native.releaseAudio(audio);
    signal?.throwIfAborted();
    if (cause instanceof NifError) throw cause;
    const message = `could not keep the stream in ${tmpdir()} (${messageOf(cause)}); set TMPDIR to a folder with room, or pass a path`;
    throw new NifError('IO_ERROR', message, { cause });
  } finally {
    await file?.close();
  }
}
