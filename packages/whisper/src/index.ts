/**
 * Speech to text with no Python. Start with {@link loadModel}.
 *
 * @module
 * @mergeModuleWith <project>
 */
export { type ErrorCode, NifError } from '../../core/src/errors.ts';
export { decodeAudio } from './audio/decode.ts';
export type { LiveChunk, LiveSource } from './audio/feed.ts';
export type { InputOptions, RawFormat } from './audio/options.ts';
export type { FetchOptions, LoadProgress } from './hub/options.ts';
export type { LiveOptions, LivePiece } from './live/types.ts';
export {
  availableDevices,
  type ComputeType,
  type Devices,
  type DownloadOptions,
  downloadModel,
  type LoadOptions,
  loadModel,
} from './load.ts';
export { WhisperModel } from './model.ts';
export type { TranscribeOptions, VadOptions } from './options.ts';
export { Pcm, type PcmTools } from './pcm.ts';
export type { Cue, Subtitles } from './subtitles/cue.ts';
export { type CueOptions, toCues } from './subtitles/cues.ts';
export { type SubtitleOptions, toSrt, toText, toVtt } from './subtitles/writers.ts';
export type * from './types.ts';
