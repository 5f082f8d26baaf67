// `nif-whisper serve`
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { type AddressInfo, isIP } from 'node:net';
import { basename, resolve } from 'node:path';
import {
  misuse,
  parseFlags,
  print,
  report,
  stopSignal,
  wholeNumber,
} from '../../../core/src/command.ts';
import { messageOf, NifError } from '../../../core/src/errors.ts';
import type { WhisperModel } from '../index.ts';
import { createHandler, type HandlerOptions } from '../server/index.ts';
import { planSettings } from '../server/options.ts';
import { DEFAULT_MODEL, LOAD_FLAGS, LOAD_HELP, loadOptions, loadWithProgress } from './model.ts';
import { ProgressBar } from './progress-bar.ts';

const DEFAULT_PORT = 8000;
/** Longer than most load balancers keep a connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 75_000;
/** The longest that an upload may take, however steadily it trickles in. */
const UPLOAD_MS = 900_000;

const HELP = `Usage: nif-whisper serve [options]

Serves OpenAI's transcription API under /v1, live captions, and a page to try them on.
SIGTERM or SIGINT ends it after the requests in hand.

Access:
      --host ADDRESS        default 127.0.0.1; 0.0.0.0 lets other machines in
  -p, --port N              default ${DEFAULT_PORT}; 0 takes any free port
      --api-key KEY         the key that clients must send (default: $NIF_WHISPER_API_KEY)
      --allow-host NAME     a host name that clients use; may be repeated
      --allow-origin URL    another site whose pages may call; may be repeated
      --no-page             serve no front page

Limits:
      --max-upload-mb N     the size of a file (default 100)
      --max-minutes N       the length of a recording (default 240)
      --max-requests N      uploads at once (default 8)
      --max-live N          live sessions at once (default 4)

Models:
  -m, --model [NAME=]SOURCE a folder, a hub id or a size (default ${DEFAULT_MODEL});
                            may be repeated, and the first is also called whisper-1
${LOAD_HELP}
`;

const FLAGS = {
  host: { type: 'string', default: '127.0.0.1' },
  port: { type: 'string', short: 'p' },
  'api-key': { type: 'string' },
  'allow-host': { type: 'string', multiple: true },
  'allow-origin': { type: 'string', multiple: true },
  'no-page': { type: 'boolean' },
  'max-upload-mb': { type: 'string' },
  'max-minutes': { type: 'string' },
  'max-requests': { type: 'string' },
  'max-live': { type: 'string' },
  model: { type: 'string', short: 'm', multiple: true },
  ...LOAD_FLAGS,
  help: { type: 'boolean', short: 'h' },
} as const;

/** Each model's source by its name. A folder goes by its last part, so clients learn no paths. */
function nameModels(flags: string[]): Map<string, string> {
  const sources = new Map<string, string>();
  for (const flag of flags) {
    const [, given, source = flag] = /^([\w./-]+)=(.+)$/.exec(existsSync(flag) ? '' : flag) ?? [];
    const name = given ?? (existsSync(source) ? basename(resolve(source)) : source);
    if (sources.has(name)) throw misuse(`two models are called ${name}; use --model NAME=SOURCE`);
    sources.set(name, source);
  }
  return sources;
}

async function listen(server: Server, host: string, port: number): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const message = `cannot listen (${messageOf(cause)}); choose another --port or --host`;
    throw new NifError('IO_ERROR', message, { cause });
  }
  return server.address() as AddressInfo;
}

/** @internal */
export async function runServeCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseFlags(args, FLAGS);
  if (values.help) return print(HELP);
  if (positionals.length > 0) throw misuse(`serve takes no files, received '${positionals[0]}'`);
  const { host } = values;
  // Node would take an empty host to mean every address.
  if (host === '') throw misuse('--host must be an address');
  const port = wholeNumber('port', values.port, 0) ?? DEFAULT_PORT;
  if (port > 65_535) throw misuse(`--port must be at most 65535, received ${port}`);
  const [megabytes, minutes] = (['max-upload-mb', 'max-minutes'] as const).map((flag) =>
    wholeNumber(flag, values[flag]),
  );
  const options: HandlerOptions = {
    apiKey: values['api-key'] ?? process.env.NIF_WHISPER_API_KEY,
    allowedHosts: [...(values['allow-host'] ?? []), ...(isIP(host) ? [] : [host])],
    allowedOrigins: values['allow-origin'],
    page: !values['no-page'],
    maxUploadBytes: megabytes && megabytes * 1e6,
    maxAudioSeconds: minutes && minutes * 60,
    maxRequests: wholeNumber('max-requests', values['max-requests']),
    maxLiveSessions: wholeNumber('max-live', values['max-live'], 0),
  };
  // Before a model is downloaded for nothing.
  planSettings(options);

  const models: [string, WhisperModel][] = [];
  for (const [name, source] of nameModels(values.model ?? [DEFAULT_MODEL])) {
    models.push([
      name,
      await loadWithProgress(source, loadOptions(values), new ProgressBar(false)),
    ]);
  }
  const handler = createHandler(
    { 'whisper-1': models[0][1], ...Object.fromEntries(models) },
    options,
  );
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: UPLOAD_MS },
    handler,
  );
  const bound = await listen(server.on('upgrade', handler.upgrade), host, port);
  const stopped = stopSignal();
  if (!options.apiKey && !/^(127\.|::1$)/.test(bound.address)) {
    report('nif-whisper', 'other machines can use this server, and it has no --api-key');
  }
  const address = bound.family === 'IPv6' ? `[${bound.address}]` : bound.address;
  await print(`Listening on http://${address}:${bound.port}\n`);

  await stopped;
  server.close();
  await handler.close();
  server.closeAllConnections();
  await Promise.all(models.map(([, model]) => model.close()));
}
