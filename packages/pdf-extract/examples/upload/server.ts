// Serves the upload page on loopback: `npm run upload [-- --port N --timeout-ms MS]`.
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parseArgs } from 'node:util';
import { createExtractor, type Extractor } from '@nif/pdf-extract';
import { installedLanguages } from './languages.ts';
import { answerUpload } from './upload.ts';

const HOST = '127.0.0.1';
const HEADERS = new Map([
  ['content-security-policy', "default-src 'self'; img-src data:; frame-ancestors 'none'"],
  ['x-content-type-options', 'nosniff'],
  ['cache-control', 'no-store'],
]);
const FILES = new Map([
  ['/', { name: 'index.html', type: 'text/html' }],
  ['/page.js', { name: 'page.js', type: 'text/javascript' }],
  ['/blocks.js', { name: 'blocks.js', type: 'text/javascript' }],
  ['/page.css', { name: 'page.css', type: 'text/css' }],
]);

/** Any site that the user visits can send requests to loopback, under its own name or ours. */
function isOurs({ headers: { host = '', origin } }: IncomingMessage): boolean {
  const local = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host);
  return local && (origin === undefined || origin === `http://${host}`);
}

function route(extractor: Extractor, request: IncomingMessage, response: ServerResponse): void {
  const [path, query] = (request.url ?? '').split('?');
  const file = FILES.get(path);
  response.setHeaders(HEADERS);
  if (!isOurs(request)) {
    response.writeHead(403).end('This server answers only its own page.\n');
  } else if (request.method === 'POST' && path === '/extract') {
    void answerUpload(extractor, request, response, new URLSearchParams(query));
  } else if (request.method === 'GET' && path === '/languages') {
    response.writeHead(200, { 'content-type': 'application/json' });
    void installedLanguages().then((languages) => response.end(JSON.stringify(languages)));
  } else if (request.method === 'GET' && file) {
    response.writeHead(200, { 'content-type': `${file.type}; charset=utf-8` });
    response.end(readFileSync(new URL(`public/${file.name}`, import.meta.url)));
  } else {
    response.writeHead(404).end('Not found.\n');
  }
}

function fail(problem: string): never {
  console.error(`${problem}\nUsage: npm run upload -- --port N --timeout-ms MS`);
  process.exit(1);
}

try {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '4000' },
      'timeout-ms': { type: 'string', default: '120000' },
    },
  });
  // Child processes, so that the worst that a file can do is fail.
  const extractor = createExtractor({ workers: 2, timeoutMs: Number(values['timeout-ms']) });
  const server = createServer((request, response) => route(extractor, request, response));
  server.on('error', (error) => fail(error.message));
  server.listen(Number(values.port), HOST, () => {
    console.log(`The upload page is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
  });
} catch (error) {
  fail((error as Error).message);
}
