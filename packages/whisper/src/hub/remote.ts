import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, open, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../../core/src/errors.ts';
import { COMMIT, publish } from './cache.ts';
import { chooseFiles } from './files.ts';
import { FEW_ATTEMPTS, HubClient, header, type Reply, TransientError } from './http.ts';
import { type FetchOptions, findToken } from './options.ts';

const REPORT_EVERY_BYTES = 1 << 20;

/** @internal One commit of a model on the hub. */
export interface Remote {
  commit: string;
  /** Makes `folder`, going on from where an earlier attempt stopped. */
  download(folder: string): Promise<void>;
}

interface RemoteFile {
  name: string;
  path: string;
  size: number;
  /** The SHA-256 of a large file, or Git's SHA-1 of a small one. */
  etag: string;
  commit: string;
}

/** @internal Finds the commit that `revision` names, and keeps connections open while `work` runs. */
export async function withRemote<T>(
  id: string,
  revision: string,
  options: FetchOptions,
  work: (remote: Remote) => Promise<T>,
): Promise<T> {
  const client = new HubClient(await findToken(options), options);
  try {
    const config = await describe(client, id, revision, 'config.json');
    if ('missing' in config)
      throw new Error(
        `there is no such folder, and the hub has no such model at revision ${revision}${config.missing}`,
      );
    const { commit } = config;
    if (!COMMIT.test(commit))
      throw new Error('the server did not name a commit; check that HF_ENDPOINT is a hub');
    const download = async (folder: string): Promise<void> =>
      downloadAll(client, await listFiles(client, id, commit), folder, options);
    return await work({ commit, download });
  } finally {
    await client.close();
  }
}

async function describe(
  client: HubClient,
  id: string,
  revision: string,
  name: string,
): Promise<RemoteFile | { missing: string }> {
  const path = `${id}/resolve/${encodeURIComponent(revision)}/${name}`;
  const reply = await client.retrying(() => client.send('HEAD', path));
  if (reply.statusCode === 404) return { missing: reply.said };
  if (reply.statusCode >= 400) throw refusal(reply, name);
  const etag = header(reply, 'x-linked-etag') ?? header(reply, 'etag') ?? '';
  return {
    name,
    path,
    size: Number(header(reply, 'x-linked-size') ?? header(reply, 'content-length')),
    etag: etag.replace(/^W\/|"/g, ''),
    commit: header(reply, 'x-repo-commit') ?? '',
  };
}

function refusal({ statusCode, said }: Reply, name: string): Error {
  const advice =
    statusCode === 401 || statusCode === 403
      ? '; check the id, and set HF_TOKEN if the model is private or gated'
      : '';
  return new Error(`the hub refused ${name} with HTTP ${statusCode}${said}${advice}`);
}

async function listFiles(client: HubClient, id: string, commit: string): Promise<RemoteFile[]> {
  const found = new Map<string, RemoteFile>();
  const names = await chooseFiles({
    async has(name) {
      const file = await describe(client, id, commit, name);
      if ('missing' in file) return false;
      if (!Number.isSafeInteger(file.size))
        throw new Error(`the hub did not give the size of ${name}`);
      found.set(name, file);
      return true;
    },
    read: (name) =>
      client.retrying(async () => {
        const reply = await client.send('GET', `${id}/resolve/${commit}/${name}`);
        if (reply.statusCode !== 200) throw refusal(reply, name);
        return reply.body.text();
      }),
  });
  return names.flatMap((name) => found.get(name) ?? []);
}

async function downloadAll(
  client: HubClient,
  files: RemoteFile[],
  folder: string,
  options: FetchOptions,
): Promise<void> {
  const draft = `${folder}.partial`;
  await mkdir(draft, { recursive: true });
  const total = files.reduce((sum, file) => sum + file.size, 0);
  let before = 0;
  let reported = -Infinity;
  const report = (loaded: number): void => {
    if (loaded === reported || (loaded < total && loaded - reported < REPORT_EVERY_BYTES)) return;
    reported = loaded;
    options.onProgress?.({ stage: 'download', loaded, total });
  };
  for (const file of files) {
    let furthest = 0;
    const advance = (bytes: number): void => {
      furthest = Math.max(furthest, bytes);
      report(before + furthest);
    };
    await client.retrying(
      () => downloadFile(client, file, join(draft, file.name), advance),
      () => furthest,
    );
    before += file.size;
  }
  await publish(draft, folder, options);
}

async function downloadFile(
  client: HubClient,
  file: RemoteFile,
  path: string,
  advance: (bytes: number) => void,
): Promise<void> {
  let size = (await stat(path).catch(() => undefined))?.size ?? 0;
  if (size < file.size || size === 0) {
    const reply = await client.send('GET', file.path, size);
    if (reply.statusCode >= 300) throw refusal(reply, file.name);
    // A server may ignore the range and send the whole file.
    if (reply.statusCode !== 206) size = 0;
    const chunks = chunksOf(reply, file.name);
    const output = await open(path, size === 0 ? 'w' : 'a');
    try {
      for await (const chunk of chunks) {
        await output.appendFile(chunk);
        size += chunk.length;
        if (size > file.size) break;
        advance(size);
      }
      await output.sync();
    } finally {
      await output.close();
    }
  }
  if (size < file.size) throw new TransientError(`the download of ${file.name} ended early`);
  if (size > file.size || !(await matchesEtag(path, file))) {
    await rm(path);
    throw new TransientError(`the download of ${file.name} does not match its checksum`, {
      attempts: FEW_ATTEMPTS,
    });
  }
  advance(size);
}

/** The body, with a broken connection told apart from a failure to write. */
function chunksOf({ body }: Reply, name: string): AsyncIterable<Buffer> {
  // The connection may break before anything reads from it; reading then reports that.
  body.on('error', () => {});
  return (async function* () {
    try {
      yield* body;
    } catch (cause) {
      throw new TransientError(`the download of ${name} broke off (${messageOf(cause)})`, {
        cause,
      });
    }
  })();
}

async function matchesEtag(path: string, { etag, size }: RemoteFile): Promise<boolean> {
  // A mirror may have tags of its own kind, which leaves the size as the only check.
  if (!/^([0-9a-f]{40}|[0-9a-f]{64})$/.test(etag)) return true;
  const hash =
    etag.length === 64 ? createHash('sha256') : createHash('sha1').update(`blob ${size}\0`);
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest('hex') === etag;
}
