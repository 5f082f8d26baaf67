import { extname, join, parse, resolve } from 'node:path';
import { misuse, parseFlags, wholeNumber } from '../../../core/src/command.ts';
import * as is from '../../../core/src/validate.ts';
import { type RawFormat, usualRate } from '../audio/options.ts';
import type { LoadOptions } from '../load.ts';
import { planCall, type TranscribeOptions } from '../options.ts';
import type { CueOptions } from '../subtitles/cues.ts';
import { DEFAULT_MODEL, LOAD_FLAGS, LOAD_HELP, loadOptions } from './model.ts';

const FORMATS = ['txt', 'srt', 'vtt', 'json'] as const;

/** @internal */
export type Format = (typeof FORMATS)[number];

/** @internal */
export const HELP: string = `Usage: nif-whisper [options] FILE...
       nif-whisper --live [options]
       nif-whisper serve [options]
       nif-whisper worker --redis URL [options]

Transcribes WAV, FLAC, MP3, M4A/MP4, AAC, Ogg and WebM files, and most others if ffmpeg is
installed. "-" is standard input. "serve" is a server with OpenAI's API, and "worker" takes jobs
from a BullMQ queue; each has its own --help.

Input:
      --live                print captions as standard input arrives, as txt or json
      --raw ENCODING        the input has no header, and is s16le, f32le, mulaw or alaw
      --sample-rate N       with --raw (default 16000; 8000 for mulaw and alaw)
      --raw-channels N      with --raw (default 1)
      --channels MODE       mix (default), or separate to transcribe each alone
      --track N             the audio track, from 0 (default: the one a player picks)
      --start TIME          such as 90, 1:30 or 0:01:30.5
      --end TIME

Output:
  -f, --format LIST         txt (default), srt, vtt or json; several with commas
  -o, --output FILE         write to FILE, whose extension sets the format
  -d, --output-dir FOLDER   write NAME.FORMAT for each file
      --max-line-length N   the columns in a line of a subtitle (default 42)
      --max-lines N         the lines in a subtitle (default 2)
  -q, --quiet               show no progress

Transcription:
  -l, --language CODE       such as en, de-AT or German (default: detected)
      --translate           give English text
      --word-timestamps     time each word
      --vad                 leave out what is not speech
      --batched             faster on long files, with no context between pieces
      --prompt TEXT         text that sets spelling and style
      --hotwords TEXT       names and terms to favour
      --beam-size N         1 is fastest (default 5)

Model:
  -m, --model SOURCE        a folder, a hub id or a size (default ${DEFAULT_MODEL})
${LOAD_HELP}

  -h, --help
  -v, --version

Exit status: 0 if every file was transcribed, 1 if one was not, 2 for wrong arguments.`;

const OPTIONS = {
  live: { type: 'boolean' },
  raw: { type: 'string' },
  'sample-rate': { type: 'string' },
  'raw-channels': { type: 'string' },
  channels: { type: 'string' },
  track: { type: 'string' },
  start: { type: 'string' },
  end: { type: 'string' },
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
  ...LOAD_FLAGS,
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const NOT_WHEN_LIVE = [
  ...(['channels', 'track', 'start', 'end', 'output', 'output-dir'] as const),
  ...(['max-line-length', 'max-lines', 'vad', 'batched', 'beam-size'] as const),
];

/** @internal */
export interface Command {
  live: boolean;
  files: string[];
  model: string;
  load: LoadOptions;
  transcribe: TranscribeOptions;
  subtitles: CueOptions;
  quiet: boolean;
  /** Where the results for a file go. No path means standard output. */
  outputs(file: string): { format: Format; path?: string }[];
}

/** @internal Throws if the arguments are wrong. */
export function parseCommand(args: string[]): Command | 'help' | 'version' {
  const { values, positionals } = parseFlags(args, OPTIONS);
  if (values.help) return 'help';
  if (values.version) return 'version';
  const { live = false } = values;
  const files = live && positionals.length === 0 ? ['-'] : positionals;
  if (files.length === 0) throw misuse('name at least one audio file');
  if (live) {
    const flag = NOT_WHEN_LIVE.find((name) => values[name] !== undefined);
    if (flag) throw misuse(`--${flag} cannot be used with --live`);
    if (files.join() !== '-') throw misuse('--live reads standard input, and takes no files');
    is.oneOf('txt', 'json')(values.format ?? 'txt', '--format with --live');
  }

  const count = (name: 'beam-size' | 'max-line-length' | 'max-lines'): number | undefined =>
    wholeNumber(name, values[name]);
  const transcribe: TranscribeOptions = {
    raw: rawFormat(values.raw, values['sample-rate'], values['raw-channels']),
    channels: values.channels as TranscribeOptions['channels'],
    track: wholeNumber('track', values.track, 0),
    start: seconds('start', values.start),
    end: seconds('end', values.end),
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
    live,
    files,
    model: values.model ?? DEFAULT_MODEL,
    load: loadOptions(values),
    transcribe,
    subtitles: { maxLineLength: count('max-line-length'), maxLines: count('max-lines') },
    quiet: values.quiet ?? false,
    outputs: planOutputs(files, values.format, values.output, values['output-dir']),
  };
}

function rawFormat(encoding?: string, rate?: string, channels?: string): RawFormat | undefined {
  if (encoding === undefined) {
    if (rate === undefined && channels === undefined) return undefined;
    throw misuse('--sample-rate and --raw-channels need --raw');
  }
  return {
    encoding: encoding as RawFormat['encoding'],
    sampleRate: wholeNumber('sample-rate', rate) ?? usualRate(encoding),
    channels: wholeNumber('raw-channels', channels),
  };
}

function seconds(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+(:[0-5]?\d){0,2}(\.\d+)?$/.test(text)) {
    throw misuse(`--${flag} must be a time such as 90, 1:30 or 0:01:30.5, received '${text}'`);
  }
  return text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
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
    throw misuse('use --output or --output-dir, not both');
  const joinable = output === undefined && (formats[0] === 'txt' || formats[0] === 'json');
  if (folder === undefined && (formats.length > 1 || (files.length > 1 && !joinable))) {
    throw misuse('there are several results to write, so use --output-dir');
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
      throw misuse(`${path} would overwrite an input or another result`);
    taken.add(resolve(path));
  }
  return outputs;
}
