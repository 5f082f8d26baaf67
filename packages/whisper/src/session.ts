import type { ModelHandle } from '#binding';
import { runJob } from '../../core/src/job.ts';
import { type CheckedAudio, upload } from './audio.ts';
import { native } from './native.ts';
import type { Call } from './options.ts';
import type { Segment, Transcription } from './types.ts';

/** @internal The code for "undetermined" in ISO 639. */
export const UNDETERMINED = 'und';

/** @internal What one round added to one input. */
export interface Update {
  index: number;
  /** Their text still has the space before it, in the languages that use one. */
  segments: Segment[];
  language: string | null;
  languageProbability: number;
  position: number;
  duration: number | null;
  done: boolean;
  warnings: string[];
}

/** @internal A call's work. */
export interface Work extends Call {
  inputs: CheckedAudio[];
  /** Whether errors say which input they are about. */
  numbered: boolean;
  batchSize: number;
  signal: AbortSignal;
}

/** @internal Runs rounds for as long as the caller takes their updates. */
export async function* runSession(model: ModelHandle, work: Work): AsyncGenerator<Update> {
  const { inputs, signal } = work;
  const start = () => native.startSession(model, work.settings, work.numbered);
  const session = await runJob(start, signal, native.endSession);
  try {
    for (let added = 0, finished = 0; finished < inputs.length; ) {
      // Inputs enter native memory only when a round has room for them.
      for (; added < Math.min(inputs.length, finished + work.batchSize); added++) {
        native.addInput(session, added, await upload(inputs[added], signal));
      }
      const round = await runJob(() => native.advance(model, session), signal);
      for (const update of JSON.parse(round) as Update[]) {
        const { index, position, duration } = update;
        work.onProgress?.({ index, position, duration: duration ?? undefined });
        if (update.done) finished++;
        yield update;
      }
    }
  } finally {
    native.endSession(session);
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
