// A store for express-session. A session is a key whose time to live is that of its cookie.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { json, open, type Store } from '@nif/sorted-set-kv';
import express, { type Express } from 'express';
import session, { type SessionData } from 'express-session';
import { demo } from './demo.ts';

declare module 'express-session' {
  interface SessionData {
    views: number;
  }
}

const COLLECTION = 'sessions';
/** For a cookie that lasts until the browser closes. */
const DEFAULT_TTL_MS = 24 * 3600 * 1000;

type Callback<T> = (error: unknown, result?: T) => void;

function report<T>(work: Promise<T>, callback?: Callback<T>): void {
  work.then(
    (result) => callback?.(null, result),
    (error) => callback?.(error),
  );
}

function ttlOf({ cookie }: SessionData): number {
  return cookie.expires
    ? Math.max(1, new Date(cookie.expires).getTime() - Date.now())
    : DEFAULT_TTL_MS;
}

export class SessionStore extends session.Store {
  readonly #db: Store<string, SessionData>;

  constructor(db: Store<string, SessionData>) {
    super();
    this.#db = db;
  }

  override get(id: string, callback: Callback<SessionData | undefined>): void {
    report(
      this.#db.zGetByKey(COLLECTION, id).then((item) => item?.value),
      callback,
    );
  }

  override set(id: string, data: SessionData, callback?: Callback<unknown>): void {
    report(this.#db.zAdd(COLLECTION, id, { value: data, ttlMs: ttlOf(data) }), callback);
  }

  /** Leaves the value alone, so it cannot undo what another request has saved meanwhile. */
  override touch(id: string, data: SessionData, callback?: Callback<unknown>): void {
    report(this.#db.zExpire(COLLECTION, id, ttlOf(data)), callback);
  }

  override destroy(id: string, callback?: Callback<unknown>): void {
    report(this.#db.zRem(COLLECTION, id), callback);
  }

  override length(callback: Callback<number>): void {
    report(this.#db.zCard(COLLECTION), callback);
  }

  override clear(callback?: Callback<unknown>): void {
    report(this.#db.dropCollection(COLLECTION), callback);
  }
}

/** An application that counts the views of each visitor. */
export function counter(store: SessionStore, secret: string): Express {
  return express()
    .use(
      session({
        store,
        secret,
        resave: false,
        saveUninitialized: false,
        cookie: { maxAge: 3600 * 1000 },
      }),
    )
    .get('/', (request, response) => {
      request.session.views = (request.session.views ?? 0) + 1;
      response.json(request.session.views);
    })
    .delete('/', (request, response, next) => {
      request.session.destroy((error) => (error ? next(error) : response.end()));
    });
}

await demo(import.meta.url, async (folder) => {
  const db = await open(folder, { shared: true, values: json<SessionData>() });
  const server = counter(new SessionStore(db), randomBytes(32).toString('hex')).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  const address = server.address();
  const url = `http://127.0.0.1:${typeof address === 'object' && address?.port}/`;
  const [cookie] = (await fetch(url)).headers.getSetCookie()[0].split(';');
  console.log('The second visit is view', await (await fetch(url, { headers: { cookie } })).json());
  server.close();
  await db.close();
});
