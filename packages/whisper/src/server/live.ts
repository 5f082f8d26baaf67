// Live captions over a WebSocket. Binary messages are audio, and each text message back is JSON.
import { Readable } from 'node:stream';
import type { RawData, WebSocket } from 'ws';
import { usualRate } from '../audio/options.ts';
import type { LiveOptions, LivePiece, WhisperModel } from '../index.ts';
import { HttpError, toHttpError } from './errors.ts';
import { choice, number, readCommon, text } from './fields.ts';
import type { Settings } from './options.ts';
import { subtitlesOf } from './results.ts';

/** A client with this many bytes of captions unread has stopped listening. */
const MAX_UNREAD_BYTES = 4 << 20;
/** How long a client has to answer our closing. */
const CLOSING_MS = 5_000;
/** Seconds between two pieces that divide their phrases. */
const PAUSE = 0.4;
const CLOSE = { done: 1000, goingAway: 1001, refused: 1008, failed: 1011 };

/** @internal What a session asks for. */
export interface LiveOrder {
  options: LiveOptions;
  subtitles: boolean;
}

/** @internal */
export function readLiveOrder(query: URLSearchParams): LiveOrder {
  const { subtitles, options } = readCommon(query);
  const encoding = text(query, 'encoding');
  const raw = encoding
    ? {
        encoding: choice('encoding', encoding, ['s16le', 'f32le', 'mulaw', 'alaw'] as const),
        sampleRate: number(query, 'sample_rate', 1_000, 768_000) ?? usualRate(encoding),
        channels: number(query, 'channels', 1, 64),
      }
    : undefined;
  const task = choice('task', text(query, 'task') ?? 'transcribe', ['transcribe', 'translate']);
  return { subtitles, options: { ...options, raw, task } };
}

/** Joins pieces into phrases, since where one piece ends is no place to end a subtitle. */
function gather(phrases: LivePiece[], piece: LivePiece): void {
  const last = phrases.at(-1);
  if (!last || piece.start - last.end > PAUSE) {
    phrases.push({ ...piece, words: [...piece.words] });
    return;
  }
  last.text += piece.text;
  last.end = Math.max(last.end, piece.end);
  last.words.push(...piece.words);
}

function isEnd(message: RawData): boolean {
  try {
    return JSON.parse(message.toString()).type === 'end';
  } catch {
    return false;
  }
}

/** @internal Runs a session to its end. When `closing` fires, the audio so far is finished. */
export async function caption(
  client: WebSocket,
  model: WhisperModel,
  { options, subtitles }: LiveOrder,
  settings: Settings,
  closing: AbortSignal,
): Promise<void> {
  const stop = new AbortController();
  const audio = new Readable({ read: () => client.resume() });
  let ended = false;
  const end = (): void => {
    if (!ended) audio.push(null);
    ended = true;
  };
  const idle = setTimeout(() => {
    // While the socket is paused or the audio has ended, it is the client that waits.
    if ((client.isPaused || ended) && client.bufferedAmount === 0) idle.refresh();
    else stop.abort(new HttpError(408, 'timeout', 'no audio came for too long'));
  }, settings.idleTimeoutMs);
  client.on('message', (data, isBinary) => {
    if (ended || stop.signal.aborted) return;
    idle.refresh();
    if (isBinary) {
      if (!audio.push(data)) client.pause();
    } else if (isEnd(data)) {
      end();
    } else {
      const message = 'audio must come in binary messages, and the only text is {"type":"end"}';
      stop.abort(new HttpError(400, 'invalid_message', message));
    }
  });
  // The library closes the socket after an error.
  client.on('error', () => {}).on('close', () => stop.abort());
  closing.addEventListener('abort', end, { once: true });

  const send = (message: object): void => client.send(JSON.stringify(message));
  try {
    const finals: LivePiece[] = [];
    for await (const piece of model.live(audio, { ...options, signal: stop.signal })) {
      if (client.bufferedAmount > MAX_UNREAD_BYTES) {
        throw new HttpError(408, 'timeout', 'the captions are not being read');
      }
      if (subtitles && piece.final) gather(finals, piece);
      send({ type: 'piece', ...piece });
    }
    send({ type: 'done', ...(subtitles && { subtitles: subtitlesOf(finals) }) });
    client.close(closing.aborted ? CLOSE.goingAway : CLOSE.done);
  } catch (cause) {
    if (client.readyState !== client.OPEN) return;
    const error = toHttpError(cause, settings);
    send({ type: 'error', ...error.toJSON() });
    client.close(error.status < 500 ? CLOSE.refused : CLOSE.failed, error.code);
  } finally {
    ended = true;
    clearTimeout(idle);
    closing.removeEventListener('abort', end);
    client.resume();
    setTimeout(() => client.terminate(), CLOSING_MS).unref();
  }
}
