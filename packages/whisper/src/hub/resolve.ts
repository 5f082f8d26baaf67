import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { readdir, readFile, realpath, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, NifError } from '../../../core/src/errors.ts';
import { redactUrls } from '../../../core/src/redact.ts';
import * as is from '../../../core/src/validate.ts';
import { COMMIT, cachePath, convert, readRef, whileLocked, writeRef } from './cache.ts';
import { CT2_WEIGHTS, chooseFiles } from './files.ts';
import { type FetchOptions, isOffline, sharedHubCache } from './options.ts';
import { isSound } from './seal.ts';

/** @internal The form in which a checkpoint is wanted. A CTranslate2 folder suits all three. */
export type Storage = 'int8' | 'float' | 'original';

const HUB_ID = /^\w[\w.-]{0,95}\/\w[\w.-]{0,95}$/;
const OPENAI_SIZE = /^((tiny|base|small|medium)(\.en)?|large-v2|large-v3(-turbo)?)$/;
const DISTILLED_SIZE = /^distil-((small|medium)\.en|large-v2|large-v3(\.5)?)$/;
const NICKNAMES = new Map([
  ['turbo', 'large-v3-turbo'],
  ['large', 'large-v3'],
]);

function hubId(name: string): string {
  const size = NICKNAMES.get(name) ?? name;
  if (OPENAI_SIZE.test(size)) return `openai/whisper-${size}`;
  return DISTILLED_SIZE.test(size) ? `distil-whisper/${size}` : name;
}

/** @internal The folder to load for `source`, downloaded and converted if need be. */
export async function resolveModel(
  source: unknown,
  storage: Storage,
  options: FetchOptions,
): Promise<string> {
  const name =
    source instanceof URL && source.protocol === 'file:' ? fileURLToPath(source) : source;
  if (typeof name !== 'string' || name === '')
    throw is.invalid('source', 'a folder or a hub id', source);
  options.signal?.throwIfAborted();
  const id = hubId(name);
  try {
    if (existsSync(name) && statSync(name).isDirectory())
      return await fromFolder(resolve(name), storage, options);
    if (HUB_ID.test(id) && !id.includes('--') && !existsSync(id))
      return await fromHub(id, storage, options);
    const problem = existsSync(name)
      ? 'it is a file; pass the folder that holds the model'
      : "there is no such folder, and it is not a hub id such as 'openai/whisper-small'";
    throw new Error(problem);
  } catch (cause) {
    options.signal?.throwIfAborted();
    if (cause instanceof NifError) throw cause;
    throw new NifError('LOAD_ERROR', redactUrls(`cannot load ${name}: ${messageOf(cause)}`), {
      cause,
    });
  }
}

async function fromFolder(
  folder: string,
  storage: Storage,
  options: FetchOptions,
): Promise<string> {
  if (existsSync(join(folder, CT2_WEIGHTS))) return folder;
  const files = await listModelFiles(folder);
  if (storage === 'original') return folder;

  const stamps = files.map(async (file) => {
    const { size, mtimeMs } = await stat(join(folder, file));
    return [file, size, mtimeMs];
  });
  const version = digest(JSON.stringify(await Promise.all(stamps)));
  const entry = cachePath(options, 'local', digest(await realpath(folder)));
  const target = join(entry, version, storage);
  if (await isSound(target, options)) return target;
  await whileLocked(entry, options, async () => {
    if (await isSound(target, options)) return;
    await convert(folder, target, storage === 'int8', options);
    // A checkpoint that is saved again and again in training would otherwise fill the disk.
    for (const other of await readdir(entry)) {
      if (other !== version && !other.startsWith('.'))
        await rm(join(entry, other), { recursive: true });
    }
  });
  return target;
}

function listModelFiles(folder: string): Promise<string[]> {
  return chooseFiles({
    has: async (file) => existsSync(join(folder, file)),
    read: (file) => readFile(join(folder, file), 'utf8'),
  });
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}

async function fromHub(id: string, storage: Storage, options: FetchOptions): Promise<string> {
  const { revision = 'main' } = options;
  const repository = cachePath(options, 'hub', id.replace('/', '--'));
  const ref = join(repository, 'refs', encodeURIComponent(revision));
  const offline = isOffline(options);
  const fresh = options.refresh && !offline;

  const known = fresh ? undefined : COMMIT.test(revision) ? revision : await readRef(ref);
  if (known) {
    const entry = join(repository, known);
    const ready = await readyFolder(entry, storage, options);
    if (ready) return ready;
    if (await isSound(join(entry, 'original'), options))
      return complete(entry, storage, options, async () => {});
  }
  const shared = fresh ? undefined : await sharedSnapshot(id, revision);
  if (shared) return fromFolder(shared, storage, options);
  if (offline) {
    const damaged = [storage, 'original']
      .map((form) => join(repository, known ?? '', form))
      .find((folder) => existsSync(folder));
    if (damaged) {
      throw new Error(
        `its copy in ${damaged} is damaged, and the network is off; load it once with the network on`,
      );
    }
    const form = known ? ' for this computeType' : '';
    throw new Error(
      `it is not in ${repository}${form}, and the network is off; fetch it once with downloadModel`,
    );
  }

  // The HTTP client takes longer to load than a small model does.
  const { withRemote } = await import('./remote.ts');
  return withRemote(id, known ?? revision, options, async (remote) => {
    const folder = await complete(
      join(repository, remote.commit),
      storage,
      options,
      remote.download,
    );
    await writeRef(ref, remote.commit);
    return folder;
  });
}

async function readyFolder(
  entry: string,
  storage: Storage,
  options: FetchOptions,
): Promise<string | undefined> {
  const isPublished = existsSync(join(entry, 'original', CT2_WEIGHTS));
  const folder = join(entry, isPublished ? 'original' : storage);
  return (await isSound(folder, options)) ? folder : undefined;
}

/** Does whichever of downloading and converting is still to do, or must be done again. */
function complete(
  entry: string,
  storage: Storage,
  options: FetchOptions,
  download: (folder: string) => Promise<void>,
): Promise<string> {
  return whileLocked(entry, options, async () => {
    const [original, target] = [join(entry, 'original'), join(entry, storage)];
    const ready = await readyFolder(entry, storage, options);
    if (ready) return ready;
    const needed = !(await isSound(original, options));
    if (needed) await download(original);
    if (storage === 'original' || existsSync(join(original, CT2_WEIGHTS))) return original;
    await convert(original, target, storage === 'int8', options);
    // The checkpoint is up to four times the size of its conversion.
    if (needed) await rm(original, { recursive: true });
    return target;
  });
}

/** A whole copy that Python's tools have downloaded already. */
async function sharedSnapshot(id: string, revision: string): Promise<string | undefined> {
  const repository = join(sharedHubCache(), `models--${id.replace('/', '--')}`);
  const commit = COMMIT.test(revision)
    ? revision
    : await readRef(join(repository, 'refs', revision));
  if (commit === undefined) return undefined;
  const folder = join(repository, 'snapshots', commit);
  return listModelFiles(folder).then(
    () => folder,
    () => undefined,
  );
}
