import { extname, join, parse, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import * as is from '../../../core/src/validate.ts';
import type { LoadOptions } from '../load.ts';
import { planCall, type TranscribeOptions } from '../options.ts';
import type { SubtitleOptions } from '../subtitles/writers.ts';

/** @internal */
export const DEFAULT_MODEL = 'openai/whisper-base';
const FORMATS = ['txt', 'srt', 'vtt', 'json'] as const;

/** @internal */
export type Format = (typeof FORMATS)[number];

/** @internal */
export const HELP: string = `Usage: nif-whisper [options] FILE...
       nif-whisper worker --redis URL [options]

Transcribes WAV, FLAC, MP3, M4A/MP4, AAC, Ogg and WebM files. "-" is standard input.
"worker" takes jobs from a BullMQ queue instead; see "nif-whisper worker --help".

Output:
  -f, --format LIST         txt (default), srt, vtt or json; several with commas
  -o, --output FILE         write to FILE, whose extension sets the format
  -d, --output-dir FOLDER   write NAME.FORMAT for each file
      --max-line-length N   wrap subtitles at N characters
      --max-lines N         split a subtitle of more than N lines (default 2)
  -q, --quiet               show no progress

Transcription:
  -l, --language CODE       such as en or de (default: detected)
      --translate           give English text
      --word-timestamps     time each word
      --vad                 leave out what is not speech
      --batched             faster on long files, with no context between pieces
      --prompt TEXT         text that sets spelling and style
      --hotwords TEXT       names and terms to favour
      --beam-size N         1 is fastest (default 5)

Model:
  -m, --model SOURCE        a folder, a hub id or a size (default ${DEFAULT_MODEL})
      --device NAME         auto (default), cpu or cuda
      --compute-type NAME   int8 (default on the CPU), float16, float32...
      --threads N           default: the usable cores, up to 8
      --offline             use only the cache

  -h, --help
  -v, --version

Exit status: 0 if every file was transcribed, 1 if one was not, 2 for wrong arguments.`;

const OPTIONS = {
  format: { type: 'string', short: 'f' },
  output: { type: 'string', short: 'o' },
  'output-dir': { type: 'string', short: 'd' },
  'max-line-length': { type: 'string' },
  'max-lines': { type: 'string' },
  quiet: { type: 'boolean', short: 'q' },
  language: { type: 'string', short: 'l' },
  translate: { type: 'boolean' },
  'word-timestamps': { type: 'boolean' },
  vad: { type: 'boolean' },
  batched: { type: 'boolean' },
  prompt: { type: 'string' },
  hotwords: { type: 'string' },
  'beam-size': { type: 'string' },
  model: { type: 'string', short: 'm' },
  device: { type: 'string' },
  'compute-type': { type: 'string' },
  threads: { type: 'string' },
  offline: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** @internal */
export interface Command {
  files: string[];
  model: string;
  load: LoadOptions;
  transcribe: TranscribeOptions;
  subtitles: SubtitleOptions;
  quiet: boolean;
  /** Where the results for a file go. No path means standard output. */
  outputs(file: string): { format: Format; path?: string }[];
}

/** @internal Throws if the arguments are wrong. */
export function parseCommand(args: string[]): Command | 'help' | 'version' {
  const { values, positionals: files } = parseArgs({
    args,
    options: OPTIONS,
    allowPositionals: true,
  });
  if (values.help) return 'help';
  if (values.version) return 'version';
  if (files.length === 0) throw new Error('name at least one audio file');

  const count = (
    name: 'threads' | 'beam-size' | 'max-line-length' | 'max-lines',
  ): number | undefined => {
    const text = values[name];
    return text === undefined
      ? text
      : is.integer(1)(/^\d+$/.test(text) ? Number(text) : text, `--${name}`);
  };
  const transcribe: TranscribeOptions = {
    language: values.language,
    task: values.translate ? 'translate' : 'transcribe',
    wordTimestamps: values['word-timestamps'],
    vad: values.vad,
    batched: values.batched,
    initialPrompt: values.prompt,
    hotwords: values.hotwords,
    beamSize: count('beam-size'),
  };
  planCall(transcribe);
  return {
    files,
    model: values.model ?? DEFAULT_MODEL,
    load: {
      device: values.device as LoadOptions['device'],
      computeType: values['compute-type'] as LoadOptions['computeType'],
      threads: count('threads'),
      offline: values.offline,
    },
    transcribe,
    subtitles: { maxLineLength: count('max-line-length'), maxLines: count('max-lines') },
    quiet: values.quiet ?? false,
    outputs: planOutputs(files, values.format, values.output, values['output-dir']),
  };
}

function planOutputs(
  files: string[],
  list?: string,
  output?: string,
  folder?: string,
): Command['outputs'] {
  const implied = FORMATS.find((format) => extname(output ?? '').toLowerCase() === `.${format}`);
  const formats = (list ?? implied ?? 'txt')
    .split(',')
    .map((name) => is.oneOf(...FORMATS)(name.trim().toLowerCase(), '--format'));
  if (output !== undefined && folder !== undefined)
    throw new Error('use --output or --output-dir, not both');
  const joinable = output === undefined && (formats[0] === 'txt' || formats[0] === 'json');
  if (folder === undefined && (formats.length > 1 || (files.length > 1 && !joinable))) {
    throw new Error('there are several results to write, so use --output-dir');
  }
  const outputs: Command['outputs'] = (file) =>
    formats.map((format) => {
      const name = `${file === '-' ? 'stdin' : parse(file).name}.${format}`;
      return { format, path: folder === undefined ? output : join(folder, name) };
    });

  const taken = new Set(files.map((file) => resolve(file)));
  for (const { path } of files.flatMap(outputs)) {
    if (path === undefined) continue;
    if (taken.has(resolve(path)))
      throw new Error(`${path} would overwrite an input or another result`);
    taken.add(resolve(path));
  }
  return outputs;
}
