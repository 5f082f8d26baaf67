// Turns the fields of OpenAI's API into our options. Fields that it does not have are ignored.
import type { TranscribeOptions } from '../index.ts';
import { badField, HttpError } from './errors.ts';

const FORMATS = ['json', 'text', 'srt', 'verbose_json', 'vtt', 'diarized_json'] as const;

/** @internal */
export type Task = 'transcribe' | 'translate';

/** @internal What an upload asks for. */
export interface Order {
  format: (typeof FORMATS)[number];
  stream: boolean;
  granularities: ('word' | 'segment')[];
  /** Whether the JSON, or the last event, is to have the subtitles too. */
  subtitles: boolean;
  /** The languages to choose among, if there are several. */
  languages: string[];
  options: TranscribeOptions;
}

/** @internal Forms send an empty string for a field that was left blank. */
export function text(fields: URLSearchParams, name: string): string | undefined {
  return fields.get(name) || undefined;
}

function list(fields: URLSearchParams, name: string): string[] {
  const key = new RegExp(String.raw`^${name}(\[\d*\])?$`);
  return [...fields].flatMap(([each, value]) => (value !== '' && key.test(each) ? [value] : []));
}

/** @internal */
export function choice<T extends string>(name: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw badField(name, `one of ${choices.join(', ')}`, value);
}

/** @internal */
export function number(
  fields: URLSearchParams,
  name: string,
  least: number,
  most: number,
): number | undefined {
  const value = text(fields, name);
  if (value === undefined) return undefined;
  if (Number(value) >= least && Number(value) <= most) return Number(value);
  throw badField(name, `a number from ${least} to ${most}`, value);
}

/** @internal What uploads and live sessions both take. */
export function readCommon(fields: URLSearchParams): {
  subtitles: boolean;
  options: Pick<TranscribeOptions, 'language' | 'initialPrompt' | 'hotwords'>;
} {
  const extras = list(fields, 'include').map((each) => choice('include', each, ['subtitles']));
  const options = {
    language: text(fields, 'language'),
    initialPrompt: text(fields, 'prompt'),
    hotwords: list(fields, 'keywords'),
  };
  return { subtitles: extras.length > 0, options };
}

/** @internal */
export function readOrder(fields: URLSearchParams, task: Task): Order {
  const format = choice('response_format', text(fields, 'response_format') ?? 'json', FORMATS);
  const granularities = list(fields, 'timestamp_granularities').map((each) =>
    choice('timestamp_granularities', each, ['word', 'segment'] as const),
  );
  if (granularities.includes('word') && format !== 'verbose_json') {
    throw badField('response_format', 'verbose_json for word timestamps', format);
  }
  if (list(fields, 'known_speaker_names').length > 0) {
    const message = 'this server tells speakers apart by channel, and cannot know them by voice';
    throw new HttpError(400, 'unsupported_parameter', message, 'known_speaker_names');
  }
  const stream = text(fields, 'stream')?.toLowerCase() ?? 'false';
  const { subtitles, options } = readCommon(fields);
  const languages = list(fields, 'languages');
  return {
    format,
    stream: ['true', '1'].includes(choice('stream', stream, ['true', 'false', '1', '0'])),
    granularities: granularities.length > 0 ? granularities : ['segment'],
    subtitles,
    languages,
    options: {
      ...options,
      task,
      samplingTemperature: number(fields, 'temperature', 0, 1),
      wordTimestamps: granularities.includes('word'),
      channels: format === 'diarized_json' ? 'separate' : 'mix',
      vad: readChunking(fields),
    },
  };
}

function readChunking(fields: URLSearchParams): TranscribeOptions['vad'] {
  const name = 'chunking_strategy';
  const strategy = text(fields, name) ?? text(fields, `${name}[type]`);
  if (strategy === undefined) return undefined;
  choice(name, strategy, ['auto', 'server_vad']);
  const seconds = (key: string, most: number): number | undefined => {
    const milliseconds = number(fields, `${name}[${key}]`, 0, most);
    return milliseconds && milliseconds / 1000;
  };
  return {
    threshold: number(fields, `${name}[threshold]`, 0, 1),
    padding: seconds('prefix_padding_ms', 10_000),
    minSilence: seconds('silence_duration_ms', 60_000),
  };
}
