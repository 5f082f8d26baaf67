// Reads a multipart upload. The file goes to disk, since the fields that say what to do may follow it.
import type { FileHandle } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { Busboy, type BusboyHeaders, type BusboyInstance } from '@fastify/busboy';
import { messageOf } from '../../../core/src/errors.ts';
import { openUnnamed } from '../temporary-file.ts';
import { HttpError } from './errors.ts';
import type { Settings } from './options.ts';

const MAX_FIELDS = 256;
const MAX_FIELD_BYTES = 1 << 16;
/** Room for the fields, and for the headers of the parts. */
const MAX_OVERHEAD_BYTES = 1 << 20;
const READ_BYTES = 1 << 18;

/** @internal */
export interface Form {
  fields: URLSearchParams;
  /** The file's bytes from their start, each time it is called. */
  audio(): AsyncIterable<Uint8Array>;
  close(): Promise<void>;
}

function malformed(problem: string): HttpError {
  const message = `the body must be multipart/form-data with one file, but ${problem}`;
  return new HttpError(400, 'invalid_form', message);
}

function tooLarge({ maxUploadBytes }: Settings): HttpError {
  const message = `the upload is larger than this server's limit of ${maxUploadBytes} bytes`;
  return new HttpError(413, 'file_too_large', message, 'file');
}

/** @internal */
export async function readForm(
  request: IncomingMessage,
  settings: Settings,
  signal: AbortSignal,
): Promise<Form> {
  if (Number(request.headers['content-length']) > settings.maxUploadBytes + MAX_OVERHEAD_BYTES) {
    throw tooLarge(settings);
  }
  if (request.readableDidRead) {
    throw new Error('the body was read before it reached @nif/whisper/server; mount that first');
  }
  const parser = makeParser(request, settings);
  const { file } = await openUnnamed();
  try {
    const { fields, name } = await parse(request, parser, file, settings, signal);
    // Like a File, it has a name, whose extension marks raw telephone audio.
    const audio = (): AsyncIterable<Uint8Array> => Object.assign(bytesOf(file), { name });
    return { fields, audio, close: () => file.close() };
  } catch (error) {
    await file.close();
    throw error;
  }
}

function makeParser({ headers }: IncomingMessage, settings: Settings): BusboyInstance {
  if (!/^multipart\/form-data/i.test(headers['content-type'] ?? '')) {
    throw malformed('its Content-Type is another');
  }
  const limits = {
    fileSize: settings.maxUploadBytes,
    fieldSize: MAX_FIELD_BYTES,
    parts: MAX_FIELDS,
    files: 1,
  };
  try {
    return new Busboy({
      headers: headers as BusboyHeaders,
      limits,
      isPartAFile: (field) => field === 'file',
    });
  } catch {
    throw malformed('its Content-Type names no boundary');
  }
}

async function parse(
  request: IncomingMessage,
  parser: BusboyInstance,
  file: FileHandle,
  settings: Settings,
  signal: AbortSignal,
): Promise<{ fields: URLSearchParams; name: string }> {
  const fields = new URLSearchParams();
  let saved: Promise<string> | undefined;
  let fail: (error: unknown) => void = () => {};
  const idle = setTimeout(
    () => fail(new HttpError(408, 'timeout', 'the upload stalled')),
    settings.idleTimeoutMs,
  );
  let received = 0;
  const count = (chunk: Buffer): void => {
    idle.refresh();
    received += chunk.length;
    if (received > settings.maxUploadBytes + MAX_OVERHEAD_BYTES) fail(tooLarge(settings));
  };
  const cut = (cause: unknown): void => fail(malformed(`it is cut short (${messageOf(cause)})`));
  try {
    await new Promise<void>((resolve, reject) => {
      fail = reject;
      signal.throwIfAborted();
      signal.addEventListener('abort', () => fail(signal.reason), { once: true });
      parser.on('field', (name, value, _, truncated) => {
        if (truncated) fail(malformed(`a field has more than ${MAX_FIELD_BYTES} bytes`));
        else fields.append(name, value);
      });
      parser.on('file', (_, stream, name) => {
        stream.on('limit', () => fail(tooLarge(settings))).on('error', cut);
        saved = (async () => {
          for await (const chunk of stream) await file.appendFile(chunk);
          return name;
        })();
        saved.catch(fail);
      });
      parser.on('filesLimit', () => fail(malformed('it has several')));
      parser.on('partsLimit', () => fail(malformed(`it has more than ${MAX_FIELDS} parts`)));
      parser.on('error', cut).on('finish', resolve);
      request.on('data', count).pipe(parser);
    });
  } finally {
    clearTimeout(idle);
    request.off('data', count).unpipe(parser);
  }
  if (!saved) throw new HttpError(400, 'missing_required_parameter', 'file is required', 'file');
  return { fields, name: await saved };
}

async function* bytesOf(file: FileHandle): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
  for (let position = 0; ; ) {
    const { bytesRead } = await file.read(buffer, 0, READ_BYTES, position);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}
