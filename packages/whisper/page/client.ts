// Talks to the server. Addresses are relative, so that it may be mounted under any path.

export interface Model {
  id: string;
  languages: string[];
}

export interface Subtitles {
  srt: string;
  vtt: string;
}

export interface Piece {
  text: string;
  start: number;
  end: number;
  final: boolean;
}

export interface Job {
  key: string;
  model: string;
  language: string;
  translate: boolean;
  /** Ends an upload at once, and a recording after its last words. */
  stop: AbortSignal;
  onPiece(piece: Piece): void;
}

export class KeyError extends Error {}

/** How often the recorder hands over what it has heard. */
const SLICE_MS = 250;

async function call(path: string, key: string, init?: RequestInit): Promise<Response> {
  const headers: Record<string, string> = key ? { authorization: `Bearer ${key}` } : {};
  const response = await fetch(path, { ...init, headers }).catch((cause) => {
    throw new Error('The server could not be reached.', { cause });
  });
  if (response.ok) return response;
  if (response.status === 401) throw new KeyError(key && 'That key is not right.');
  const body = await response.json().catch(() => undefined);
  throw new Error(body?.error?.message ?? `The server answered with HTTP ${response.status}.`);
}

export async function listModels(key: string): Promise<Model[]> {
  return (await (await call('v1/models', key)).json()).data;
}

function fieldsOf({ model, language }: Job): [string, string][] {
  return Object.entries({ model, language, 'include[]': 'subtitles' });
}

export async function transcribeFile(file: File, job: Job): Promise<Subtitles> {
  const body = new FormData();
  for (const [name, value] of fieldsOf(job)) body.set(name, value);
  body.set('stream', 'true');
  body.set('file', file);
  const path = `v1/audio/${job.translate ? 'translations' : 'transcriptions'}`;
  const response = await call(path, job.key, { method: 'POST', body, signal: job.stop });
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    const lines = (rest + read.value).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines.filter((each) => each.startsWith('data: {'))) {
      const event = JSON.parse(line.slice('data: '.length));
      if (event.error) throw new Error(event.error.message);
      if (event.subtitles) return event.subtitles;
      job.onPiece({ ...event, text: event.delta, final: true });
    }
  }
  throw new Error('The connection broke before the end.');
}

async function openMicrophone(): Promise<MediaStream> {
  if (!navigator.mediaDevices) {
    throw new Error('Browsers allow the microphone only on localhost or over HTTPS.');
  }
  return navigator.mediaDevices.getUserMedia({ audio: true }).catch((cause) => {
    throw new Error(`The microphone could not be used: ${cause.message}.`, { cause });
  });
}

function connect(job: Job): WebSocket {
  const url = new URL('v1/audio/live', location.href.replace(/^http/, 'ws'));
  const task = job.translate ? 'translate' : 'transcribe';
  url.search = `${new URLSearchParams([...fieldsOf(job), ['task', task]])}`;
  const key = btoa(job.key).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return new WebSocket(url, job.key ? ['captions', `key.${key}`] : []);
}

export async function captionMicrophone(job: Job, onListening: () => void): Promise<Subtitles> {
  const microphone = await openMicrophone();
  const release = (): void => {
    for (const track of microphone.getTracks()) track.stop();
  };
  const [recorder, socket] = [new MediaRecorder(microphone), connect(job)];
  const send = (data: Blob | string): void => {
    if (socket.readyState === socket.OPEN) socket.send(data);
  };
  recorder.ondataavailable = ({ data }) => send(data);
  recorder.onstop = () => {
    send('{"type":"end"}');
    release();
  };
  socket.onopen = () => {
    recorder.start(SLICE_MS);
    onListening();
    if (job.stop.aborted) recorder.stop();
    job.stop.addEventListener('abort', () => recorder.stop());
  };
  return new Promise<Subtitles>((resolve, reject) => {
    socket.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      if (message.type === 'piece') job.onPiece(message);
      else if (message.type === 'done') resolve(message.subtitles);
      else reject(new Error(message.error.message));
    };
    socket.onclose = () => reject(new Error('The server is busy, or the connection broke.'));
  }).finally(release);
}
