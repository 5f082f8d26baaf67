// Answers one upload. The request's body is the file, and the answer is lines of JSON: any number of
// `{ progress }`, then `{ result }` or `{ error }`. Nothing is written to disk. The query may have
// `markdown`, for Markdown and blocks, and `ocr` or `ocr=eng,deu`.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { type ErrorCode, type Extractor, NifError } from '@nif/pdf-extract';
import { readDocument } from './read.ts';

const MAX_BYTES = 10_000_000;
const STATUSES: Partial<Record<ErrorCode, number>> = {
  CORRUPT_DOCUMENT: 422,
  INVALID_REQUEST: 400,
  LIMIT_EXCEEDED: 413,
  PASSWORD_REQUIRED: 403,
  TIMEOUT: 422,
  UNSUPPORTED_FORMAT: 415,
  WRONG_PASSWORD: 403,
};

/** Counts the bytes as they come, since a client need not state a length, or a true one. */
async function* bodyOf(request: IncomingMessage): AsyncGenerator<Uint8Array> {
  const tooLarge = new NifError('LIMIT_EXCEEDED', 'the file is larger than 10 MB');
  if (Number(request.headers['content-length']) > MAX_BYTES) throw tooLarge;
  let size = 0;
  // The connection must outlive a refusal, to carry it.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge;
    yield chunk;
  }
}

export async function answerUpload(
  extractor: Extractor,
  request: IncomingMessage,
  response: ServerResponse,
  query: URLSearchParams,
): Promise<void> {
  const send = (line: object): boolean => response.write(`${JSON.stringify(line)}\n`);
  const gone = new AbortController();
  response.on('close', () => gone.abort());
  response.setHeader('content-type', 'application/x-ndjson');
  // A header holds only Latin-1, so the password comes in Base64.
  const password = request.headers['x-password'];
  try {
    const languages = query.get('ocr');
    const result = await readDocument(extractor, await buffer(bodyOf(request)), {
      password: password && Buffer.from(`${password}`, 'base64').toString(),
      ocr: languages ? { languages: languages.split(',') } : query.has('ocr'),
      ...(query.has('markdown') && { format: 'markdown', blocks: true }),
      signal: gone.signal,
      onProgress: (progress) => send({ progress }),
    });
    send({ result });
  } catch (error) {
    if (gone.signal.aborted) return;
    const { code, message } =
      error instanceof NifError ? error : new NifError('RUNTIME_ERROR', 'the server failed');
    if (!response.headersSent) response.statusCode = STATUSES[code] ?? 500;
    send({ error: { code, message } });
  }
  // A browser reads no answer until it has sent everything, so the rest is taken and dropped.
  request.resume();
  response.end();
}
