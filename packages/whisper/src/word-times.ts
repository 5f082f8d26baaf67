import type { WhisperModel } from './model.ts';

/** @internal Subtitles are better with word times, which a model without alignment heads refuses. */
export function canTimeWords(model: WhisperModel): Promise<boolean> {
  return model.transcribe(new Float32Array(), { wordTimestamps: true }).then(
    () => true,
    () => false,
  );
}
