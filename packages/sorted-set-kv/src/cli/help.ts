export const HELP = `Usage: nif-kv COMMAND STORE [ARGUMENTS] [OPTIONS]

STORE is a folder, which other processes may have open with shared: true,
or a redis:// or rediss:// URL. Every command prints JSON.

Commands:
  list STORE                  The names of the collections and the queues
  get STORE COLLECTION KEY    The value, score and time to live of a key
  range STORE NAME            The entries of a collection, or the items of a queue
  stats STORE                 The size of each collection and queue
  backup STORE FILE           Writes a dump
  restore STORE FILE          Loads a dump into an empty or a new store
  check STORE                 Looks for damage, and changes nothing
  repair STORE FOLDER         Saves what it can into a new store in FOLDER

Options of range:
  --gt, --gte, --lt, --lte SCORE   Bounds. Write a negative one as --gte=-5
  --offset N, --limit N            How many to skip, and the most to print
  --reverse                        Start from the high end
  --key-prefix TEXT                Only keys that start with TEXT, in key order
  --queue                          NAME is a queue. It takes --offset and --limit

Other options:
  --base64                    KEY and --key-prefix are given in base64
  --prefix TEXT               The prefix of the store on Redis. Default nif:
  -h, --help
  -v, --version

The exit status is 0 on success, 2 for a wrong command line, and otherwise 1:
after an error, when get finds no key, or when check or repair finds damage.
`;
