import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createHandler, type HandlerOptions, type Models } from '@nif/whisper/server';
import OpenAI from 'openai';
import { onTestFinished } from 'vitest';
import { listen } from './hub.ts';
import { CLI } from './suite.ts';

export const PATIENCE = { timeout: 100_000, interval: 20 };

function reach(url: string, apiKey = 'unused') {
  return {
    url,
    client: new OpenAI({ baseURL: `${url}/v1`, apiKey, maxRetries: 0 }),
    health: async () => (await fetch(`${url}/health`)).json(),
  };
}

/** The handler in a server of its own, until the test ends. */
export async function mount(models: Models, options?: HandlerOptions) {
  const handler = createHandler(models, options);
  const server = createServer(handler).on('upgrade', handler.upgrade);
  onTestFinished(() => server.close().closeAllConnections());
  return { handler, ...reach(await listen(server), options?.apiKey) };
}

/** `nif-whisper serve`, until the test ends. */
export async function serve(args: string[], apiKey?: string) {
  const child = spawn(process.execPath, [CLI, 'serve', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, NIF_WHISPER_API_KEY: apiKey },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [line] = await once(child.stdout, 'data');
  return { child, ...reach(/http:\S+/.exec(line)[0], apiKey) };
}
