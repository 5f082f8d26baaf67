// A model hub on loopback. Like the real one, it sends large files from a second origin.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Seen {
  method: string;
  file: string;
  storage: boolean;
  range?: string;
  authorization?: string;
}

export async function listen(server: Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export class Hub {
  url = '';
  commit = 'a'.repeat(40);
  files: Record<string, Buffer>;
  seen: Seen[] = [];
  /** The token that the hub asks for. */
  token?: string;
  /** Answers a download of a large file in the hub's place, and returns whether it did. */
  intercept?: (response: ServerResponse, body: Buffer) => boolean;
  /** Answers any request to the hub in its place, and returns whether it did. */
  refuse?: (response: ServerResponse, seen: Seen) => unknown;
  #storageUrl = '';
  #front = createServer((request, response) => this.#answer(request, response, false));
  #storage = createServer((request, response) => this.#answer(request, response, true));

  constructor(files: Record<string, Buffer>) {
    this.files = files;
  }

  async start(): Promise<this> {
    this.url = await listen(this.#front);
    this.#storageUrl = await listen(this.#storage);
    return this;
  }

  stop(): void {
    for (const server of [this.#front, this.#storage]) server.close().closeAllConnections();
  }

  /** The downloads of large files. */
  transfers(): Seen[] {
    return this.seen.filter(({ storage }) => storage);
  }

  #answer(
    { method = '', url = '', headers }: IncomingMessage,
    response: ServerResponse,
    storage: boolean,
  ): void {
    const [, revision, file] = /^\/acme\/model\/resolve\/([^/]+)\/(.+)$/.exec(url) ?? [];
    const { range, authorization } = headers;
    const seen = { method, file, storage, range, authorization };
    this.seen.push(seen);
    if (this.refuse?.(response, seen)) return;
    const bytes = this.files[file];
    const isLarge = /\.(bin|safetensors)$/.test(file);
    if (!storage && this.token && authorization !== `Bearer ${this.token}`) {
      response.writeHead(401).end();
    } else if (!bytes || !['main', 'refs%2Fpr%2F1', this.commit].includes(revision)) {
      response.writeHead(404).end();
    } else if (isLarge && !storage) {
      response
        .writeHead(302, {
          location: this.#storageUrl + url,
          'x-repo-commit': this.commit,
          'x-linked-size': bytes.length,
          'x-linked-etag': `"${createHash('sha256').update(bytes).digest('hex')}"`,
        })
        .end();
    } else {
      const from = Number(/\d+/.exec(range ?? '0'));
      const body = bytes.subarray(from);
      response.statusCode = from > 0 ? 206 : 200;
      if (storage && this.intercept?.(response, body)) return;
      const blob = createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes);
      response.setHeader('etag', `"${blob.digest('hex')}"`).setHeader('x-repo-commit', this.commit);
      response.setHeader('content-length', body.length).end(body);
    }
  }
}
