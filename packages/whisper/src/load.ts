import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { nativeDirectory } from '../../core/src/addon.ts';
import { NifError } from '../../core/src/errors.ts';
import { runJob } from '../../core/src/job.ts';
import * as is from '../../core/src/validate.ts';
import { FETCH_SCHEMA, type FetchOptions } from './hub/options.ts';
import { resolveModel, type Storage } from './hub/resolve.ts';
import { WhisperModel } from './model.ts';
import { native } from './native.ts';
import { type ModelTraits, toNativeJson } from './options.ts';

/**
 * The number format of the weights and the arithmetic, as CTranslate2 names it. `'auto'` is the
 * fastest that the device has, and `'default'` is the one that the model is stored in.
 */
export type ComputeType =
  | 'auto'
  | 'default'
  | 'int8'
  | 'int8_float32'
  | 'int8_float16'
  | 'int8_bfloat16'
  | 'int16'
  | 'float16'
  | 'bfloat16'
  | 'float32';

/** Options of {@link loadModel}. */
export interface LoadOptions extends FetchOptions {
  /** `'auto'`, the default, is CUDA where it is built in and present, and otherwise the CPU. */
  device?: 'auto' | 'cpu' | 'cuda';
  /** Default `'int8'` on the CPU and `'auto'` on CUDA. */
  computeType?: ComputeType;
  /** The CUDA devices to load a copy on. Default `[0]`. */
  deviceIndices?: readonly number[];
  /** Threads for inference. Default: the cores that the process may use, up to 8. */
  threads?: number;
  /** False leaves all arithmetic and allocation to CTranslate2's own code, which is slower. Default true. */
  tunedKernels?: boolean;
}

/** Options of {@link downloadModel}. */
export interface DownloadOptions extends FetchOptions {
  /** The type that the model will be loaded with. The int8 types share one conversion, and the rest another. Default `'int8'`. */
  computeType?: ComputeType;
  /** False keeps a checkpoint as it was published, and returns its folder. Default true. */
  convert?: boolean;
}

/** What this build can run on. */
export interface Devices {
  /** The cores that the process may use. */
  cpu: number;
  /** The CUDA devices that are present. */
  cuda: number;
  /** Whether CUDA support is built in. */
  cudaSupported: boolean;
}

const computeType = is.oneOf<ComputeType>(
  ...(['auto', 'default', 'int8', 'int8_float32', 'int8_float16', 'int8_bfloat16'] as const),
  ...(['int16', 'float16', 'bfloat16', 'float32'] as const),
);

const LOAD_SCHEMA: is.Schema<LoadOptions> = {
  device: is.oneOf('auto', 'cpu', 'cuda'),
  computeType,
  deviceIndices: is.arrayOf(is.integer(0, 255)),
  threads: is.integer(1, 256),
  tunedKernels: is.boolean,
  ...FETCH_SCHEMA,
};

/**
 * Lists what a model can be loaded on.
 *
 * @example
 * ```ts
 * availableDevices().cpu > 0; // => true
 * ```
 */
export function availableDevices(): Devices {
  return {
    cpu: availableParallelism(),
    cuda: native.cudaDevices(),
    cudaSupported: native.cudaIsBuiltIn(),
  };
}

/**
 * Loads a Whisper model. `source` is a CTranslate2 folder, a folder with a Hugging Face checkpoint,
 * the hub id of either, or a name such as `'small'`, `'turbo'` or `'distil-large-v3'`. The first use
 * downloads and converts it; later ones read the cache and need no network.
 *
 * @example
 * ```ts
 * const model = await loadModel('openai/whisper-tiny', { threads: 2 });
 * model.multilingual; // => true
 * await model.close();
 * ```
 */
export async function loadModel(
  source: string | URL,
  options?: LoadOptions,
): Promise<WhisperModel> {
  const given = is.checkOptions(options, LOAD_SCHEMA);
  const device = chooseDevice(given.device ?? 'auto');
  const type = given.computeType ?? (device === 'cpu' ? 'int8' : 'auto');
  const folder = await resolveModel(source, storageFor(type, device), given);
  const settings = toNativeJson({
    folder,
    vadWeights: join(nativeDirectory('whisper', import.meta.url), 'silero_vad_16k.safetensors'),
    cuda: device === 'cuda',
    computeType: type,
    deviceIndices: given.deviceIndices ?? [],
    threads: given.threads,
    tunedKernels: given.tunedKernels ?? true,
  });
  const traits = await traitsOf(`${source}`, folder, given.signal);
  const handle = await runJob(
    () => native.loadModel(settings),
    given.signal,
    (late) => native.closeModel(late),
  );
  return WhisperModel.wrap(handle, { path: folder, device, ...traits });
}

/**
 * Downloads and converts a model without loading it, as when building an image that will run
 * offline. Returns the folder, which can be copied elsewhere and given to {@link loadModel}.
 *
 * @example
 * ```ts
 * await downloadModel('openai/whisper-tiny'); // => /int8$/
 * ```
 */
export async function downloadModel(
  source: string | URL,
  options?: DownloadOptions,
): Promise<string> {
  const given = is.checkOptions(options, { computeType, convert: is.boolean, ...FETCH_SCHEMA });
  const storage =
    given.convert === false ? 'original' : storageFor(given.computeType ?? 'int8', 'cpu');
  return resolveModel(source, storage, given);
}

/** Turbo is large-v3 with 4 decoder layers. Any other short decoder comes from distillation. */
async function traitsOf(
  source: string,
  folder: string,
  signal: AbortSignal | undefined,
): Promise<Omit<ModelTraits, 'languages'>> {
  const [encoder, decoder] = await runJob(() => native.countLayers(folder), signal);
  const turbo = (encoder === 32 && decoder === 4) || /\bturbo\b/i.test(basename(source));
  return { turbo, distilled: !turbo && decoder < encoder };
}

function chooseDevice(wanted: 'auto' | 'cpu' | 'cuda'): 'cpu' | 'cuda' {
  if (wanted === 'cpu') return 'cpu';
  if (native.cudaDevices() > 0) return 'cuda';
  if (wanted === 'auto') return 'cpu';
  const reason = native.cudaIsBuiltIn()
    ? 'no CUDA device was found'
    : 'this build has no CUDA support';
  throw new NifError('INVALID_REQUEST', `device is 'cuda' but ${reason}; use 'cpu' or 'auto'`);
}

function storageFor(type: ComputeType, device: 'cpu' | 'cuda'): Storage {
  return type.startsWith('int8') || (type === 'auto' && device === 'cpu') ? 'int8' : 'float';
}
