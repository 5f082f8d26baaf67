// The two routes that take an upload.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Progress, Segment, TranscribeOptions, WhisperModel } from '../index.ts';
import { canTimeWords } from '../word-times.ts';
import { badField, HttpError } from './errors.ts';
import { type Order, readOrder, type Task } from './fields.ts';
import { type Form, readForm } from './form.ts';
import type { ModelList } from './models.ts';
import type { Settings } from './options.ts';
import { send, sendEvent } from './reply.ts';
import { isEcho, joined, render, spaced, speakerSegment, subtitlesOf } from './results.ts';

/** @internal One request in hand. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  /** Fires when the client hangs up. */
  signal: AbortSignal;
}

/** @internal */
export async function transcribeUpload(
  { request, response, signal }: Exchange,
  task: Task,
  models: ModelList,
  settings: Settings,
): Promise<undefined> {
  const form = await readForm(request, settings, signal);
  try {
    const model = models.pick(form.fields.get('model'));
    const order = readOrder(form.fields, task);
    const needsCues = order.subtitles || order.format === 'srt' || order.format === 'vtt';
    const options: TranscribeOptions = {
      ...order.options,
      language: order.options.language ?? (await likeliest(order.languages, model, form, signal)),
      wordTimestamps: order.options.wordTimestamps || (needsCues && (await canTimeWords(model))),
      signal,
      onProgress(progress) {
        checkLength(progress, settings);
        if (order.stream) sendEvent(response);
      },
    };
    if (order.stream) await streamEvents(model.stream(form.audio(), options), order, response);
    else send(request, response, render(await model.transcribe(form.audio(), options), order));
  } finally {
    await form.close();
  }
}

function checkLength({ position, duration }: Progress, { maxAudioSeconds }: Settings): void {
  if ((duration ?? position) <= maxAudioSeconds) return;
  const message = `the recording is longer than this server's limit of ${maxAudioSeconds} s`;
  throw new HttpError(413, 'audio_too_long', message, 'file');
}

async function likeliest(
  languages: string[],
  model: WhisperModel,
  form: Form,
  signal: AbortSignal,
): Promise<string | undefined> {
  if (languages.length <= 1) return languages[0];
  const unknown = languages.find((code) => !model.languages.includes(code));
  if (unknown) throw badField('languages', "codes of the model's languages", unknown);
  const { probabilities } = await model.detectLanguage(form.audio(), { signal });
  return Object.keys(probabilities).find((code) => languages.includes(code));
}

async function streamEvents(
  stream: AsyncIterable<Segment>,
  order: Order,
  response: ServerResponse,
): Promise<void> {
  const segments: Segment[] = [];
  for await (const segment of stream) {
    const before = segments.at(-1);
    if (isEcho(segment, before)) continue;
    const { start, end } = segment;
    sendEvent(
      response,
      order.format === 'diarized_json'
        ? speakerSegment(segment, segments.length)
        : { type: 'transcript.text.delta', delta: spaced(segment, before), start, end },
    );
    segments.push(segment);
  }
  sendEvent(response, {
    type: 'transcript.text.done',
    text: joined(segments),
    ...(order.subtitles && { subtitles: subtitlesOf(segments) }),
  });
  response.end('data: [DONE]\n\n');
}
