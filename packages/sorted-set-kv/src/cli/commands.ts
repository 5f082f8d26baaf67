import { misuse, parseFlags, print, versionOf } from '../../../core/src/command.ts';
import { HELP } from './help.ts';
import { inspect } from './inspecting.ts';
import { toJson } from './json.ts';
import { BOUNDS, get, list, printRange, type RangeFlags, stats, toKey } from './reading.ts';
import { Target } from './target.ts';

const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
const FLAGS = {
  gt: text,
  gte: text,
  lt: text,
  lte: text,
  offset: text,
  limit: text,
  reverse: flag,
  'key-prefix': text,
  queue: flag,
  base64: flag,
  prefix: text,
  help: { ...flag, short: 'h' },
  version: { ...flag, short: 'v' },
} as const;

interface Command {
  /** What follows the store on the command line. */
  takes: string[];
  flags?: string[];
  /** Gives what to print, unless it has printed it. */
  run(target: Target, args: string[], flags: RangeFlags): Promise<unknown>;
}

const COMMANDS: Record<string, Command> = {
  list: { takes: [], run: (target) => list(target.mustExist()) },
  get: {
    takes: ['COLLECTION', 'KEY'],
    flags: ['base64'],
    run: (target, [collection, key], flags) =>
      get(target.mustExist(), collection, toKey(key, flags)),
  },
  range: {
    takes: ['NAME'],
    flags: [...BOUNDS, 'offset', 'limit', 'reverse', 'key-prefix', 'queue', 'base64'],
    run: (target, [name], flags) => printRange(target.mustExist(), name, flags),
  },
  stats: { takes: [], run: (target) => stats(target.mustExist()) },
  backup: {
    takes: ['FILE'],
    run: async (target, [file]) => (await target.mustExist().store()).backup(file),
  },
  restore: { takes: ['FILE'], run: async (target, [file]) => (await target.store()).restore(file) },
  check: { takes: [], run: (target) => inspect(target) },
  repair: { takes: ['FOLDER'], run: (target, [folder]) => inspect(target, folder) },
};

/** Says whether the command found what it looked for. */
export async function run(commandLine: string[]): Promise<boolean> {
  const { values, positionals } = parseFlags(commandLine, FLAGS);
  if (values.help || values.version) {
    await print(values.help ? HELP : `${versionOf('sorted-set-kv')}\n`);
    return true;
  }
  const [name = '', address, ...args] = positionals;
  // What was given is not shown, since it may be a URL with a password.
  if (!Object.hasOwn(COMMANDS, name))
    throw misuse(`start with a command: ${Object.keys(COMMANDS).join(', ')}`);
  const { takes, flags = [], run } = COMMANDS[name];
  if (address === undefined || args.length !== takes.length) {
    throw misuse(`${name} takes ${['STORE', ...takes].join(' ')}`);
  }
  const stray = Object.keys(values).find((given) => given !== 'prefix' && !flags.includes(given));
  if (stray) throw misuse(`${name} does not take --${stray}`);

  const target = new Target(address, values.prefix);
  const result = await run(target, args, values).finally(() => target.close());
  if (result !== undefined) await print(`${toJson(result)}\n`);
  return result !== null && (result as { ok?: boolean } | undefined)?.ok !== false;
}
