import type { Audio, ModelHandle } from '#binding';
import { NifError } from '../../core/src/errors.ts';
import { closeSource } from '../../core/src/input.ts';
import { runJob } from '../../core/src/job.ts';
import { mergeChannels } from './audio/channels.ts';
import type { CheckedAudio } from './audio/check.ts';
import { rereadable, upload, uploadMixed } from './audio/upload.ts';
import { native } from './native.ts';
import type { Call } from './options.ts';
import type { Segment, Transcription } from './types.ts';
import type { Update } from './update.ts';

/** @internal The code for "undetermined" in ISO 639. */
export const UNDETERMINED = 'und';

/** @internal A call's work. */
export interface Work extends Call {
  inputs: CheckedAudio[];
  /** Whether errors say which input they are about. */
  numbered: boolean;
  batchSize: number;
  signal: AbortSignal;
}

/** @internal Works for as long as the caller takes the updates. */
export async function* runCall(model: ModelHandle, work: Work): AsyncGenerator<Update> {
  const { start = 0 } = work.input;
  let opened = 0;
  const open = (index: number): CheckedAudio => {
    opened = index + 1;
    return work.inputs[index];
  };
  const mixed = (index: number): Promise<Audio> =>
    uploadMixed(open(index), work.input, work.signal).catch((error) => {
      throw blamed(error, index, work);
    });
  try {
    const updates = work.separateChannels
      ? channelByChannel(model, work, open)
      : runSession(model, work, work.inputs.length, mixed);
    for await (const update of updates) {
      const { index, position, duration } = update;
      work.onProgress?.({ index, position, duration: duration ?? undefined });
      if (update.done) update.warnings.push(...work.warnings);
      if (start > 0) delay(update.segments, start);
      yield update;
    }
  } finally {
    for (const input of work.inputs.slice(opened)) if ('stream' in input) closeSource(input.stream);
  }
}

/** Each input is a batch of its own, with one member for each channel. */
async function* channelByChannel(
  model: ModelHandle,
  work: Work,
  open: (index: number) => CheckedAudio,
): AsyncGenerator<Update> {
  for (const index of work.inputs.keys()) {
    try {
      const recording = await upload(await rereadable(open(index)), work.input, work.signal);
      try {
        const count = await runJob(() => native.countChannels(recording.select(0)), work.signal);
        const batch = runSession(model, { ...work, numbered: false }, count, recording.select);
        yield* mergeChannels(batch, count, index);
      } finally {
        recording.release();
      }
    } catch (error) {
      throw blamed(error, index, work);
    }
  }
}

async function* runSession(
  model: ModelHandle,
  work: Work,
  count: number,
  audioAt: (index: number) => Audio | Promise<Audio>,
): AsyncGenerator<Update> {
  const start = () => native.startSession(model, work.settings, work.numbered);
  const session = await runJob(start, work.signal, native.endSession);
  try {
    for (let added = 0, finished = 0; finished < count; ) {
      // Inputs enter native memory only when a round has room for them.
      for (; added < Math.min(count, finished + work.batchSize); added++) {
        native.addInput(session, added, await audioAt(added));
      }
      const round = await runJob(() => native.advance(model, session), work.signal);
      for (const update of JSON.parse(round) as Update[]) {
        if (update.done) finished++;
        yield update;
      }
    }
  } finally {
    native.endSession(session);
  }
}

function blamed(error: unknown, index: number, { numbered, signal }: Work): unknown {
  if (!numbered || signal.aborted || !(error instanceof NifError)) return error;
  return new NifError(error.code, `inputs[${index}]: ${error.message}`, { cause: error.cause });
}

function delay(segments: Segment[], seconds: number): void {
  for (const timed of segments.flatMap((segment) => [segment, ...(segment.words ?? [])])) {
    timed.start = Math.round((timed.start + seconds) * 1000) / 1000;
    timed.end = Math.round((timed.end + seconds) * 1000) / 1000;
  }
}

/** @internal The segment as users see it. */
export function trimmed(segment: Segment): Segment {
  return { ...segment, text: segment.text.trim() };
}

/** @internal One transcription for each input. */
export async function collect(updates: AsyncIterable<Update>): Promise<Transcription[]> {
  const results: Transcription[] = [];
  const unfinished = new Map<number, Segment[]>();
  for await (const update of updates) {
    const segments = unfinished.get(update.index) ?? [];
    segments.push(...update.segments);
    unfinished.set(update.index, segments);
    if (!update.done) continue;
    unfinished.delete(update.index);
    results[update.index] = {
      text: segments
        .map((segment) => segment.text)
        .join('')
        .trim(),
      language: update.language ?? UNDETERMINED,
      languageProbability: update.languageProbability,
      duration: update.position,
      segments: segments.map(trimmed),
      warnings: update.warnings,
    };
  }
  return results;
}
