import { Server } from 'node:net';

/** Calls back when this process starts to hold a shared store, which is when it listens on a path. */
export function onceHolder(callback) {
  const { listen } = Server.prototype;
  Server.prototype.listen = function (...args) {
    if (args[0]?.path) this.once('listening', callback);
    return listen.apply(this, args);
  };
}
