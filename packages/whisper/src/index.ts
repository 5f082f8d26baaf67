/**
 * Speech to text with no Python. Start with {@link loadModel}.
 *
 * @module
 * @mergeModuleWith <project>
 */
export { type ErrorCode, NifError } from '../../core/src/errors.ts';
export { decodeAudio } from './audio.ts';
export type { FetchOptions, LoadProgress } from './hub/options.ts';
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
export {
  type Cue,
  type SubtitleOptions,
  type Subtitles,
  toSrt,
  toText,
  toVtt,
} from './subtitles.ts';
export type * from './types.ts';
