/** One contender's figure in a row. */
export interface Cell {
  /** Ours is `nif`; a peer goes by its package name. */
  name: string;
  /** The median, in the row's unit. */
  value: number;
  p99?: number;
  /** Shown beside the figure, such as a word error rate. */
  note?: string;
  /** On a peer: how many times better than it ours should be. Only the terminal shows targets. */
  target?: number;
  /** Says that this is no rival but a yardstick, such as ourselves on one thread. */
  baseline?: boolean;
}

/** One piece of work, measured for us and for the peers. */
export interface Row {
  /** Rows of one group share a table and a chart. */
  group: string;
  name: string;
  /** `ns`, `µs`, `ms` and `s` are rescaled for display; any other unit is printed as it is. */
  unit: string;
  /** Which way is better. Lower, unless stated. */
  better?: 'lower' | 'higher';
  /** Ours first. */
  cells: Cell[];
  /** A bound on our own figure that needs no peer, such as a memory limit. */
  goal?: number;
  /** Marks a user's real job, in a few plain words, for the table in the README. */
  headline?: string;
  /** The vector instructions that every contender was held to, if not the CPU's widest. */
  instructions?: string;
}

/** One way to do a row's work. */
export interface Contender<Answer> {
  name: string;
  target?: number;
  baseline?: boolean;
  /** Untimed, before each run. */
  before?(): unknown;
  /** Timed. Its result is checked. */
  run(): Answer | Promise<Answer>;
  /** Untimed, after each run. */
  after?(): unknown;
}

/** Work for the harness to time, with the contenders taking turns. */
export interface Comparison<Answer> {
  group: string;
  name: string;
  /** Ours first. */
  contenders: Contender<Answer>[];
  /** Throws if a contender's answer is wrong. It sees the answer of each contender's first run. */
  check(answer: Answer, contender: string): unknown;
  /** Timed runs of each contender. 5 unless stated; quick mode makes 1. */
  rounds?: number;
  /** Untimed runs before those. 1 unless stated; quick mode makes none. */
  warmups?: number;
  /** How many operations one run performs. The figure is then the time of one. */
  operations?: number;
  /** Report operations per second under this unit, such as `pages/s`, in place of a time. */
  rate?: string;
  /** As in a `Row`. */
  headline?: string;
}

/** What a suite is given. */
export interface Bench {
  /** Tiny sizes, to prove that the suite works. Its figures are not published. */
  readonly quick: boolean;
  /** A folder that lasts between runs, for peers' builds, models and environments. */
  readonly cache: string;
  /** Whether `--only` selects this group. Ask before any costly preparation. */
  wants(group: string): boolean;
  /** Times, checks and records one row. */
  compare<Answer>(comparison: Comparison<Answer>): Promise<void>;
  /** Records a row that the suite measured, and checked, itself. */
  record(row: Row): void;
  /** Records the version of a peer. Without `version`, it is read from the npm package `name`. */
  peer(name: string, version?: string): void;
  /** Records that a peer or a group could not run, and how to get it. */
  leaveOut(what: string, why: string): void;
}

/** The default export of `suites/<package>/index.ts`. */
export interface Suite {
  /** Markdown: the inputs, the settings, and what makes the comparison fair. */
  method: string;
  run(bench: Bench): Promise<void>;
}

/** What one run of one suite found. */
export interface Report {
  package: string;
  date: string;
  machine: string;
  /** The widest vector instructions of the CPU, such as `AVX2`. */
  instructions: string;
  method: string;
  versions: Record<string, string>;
  leftOut: { what: string; why: string }[];
  rows: Row[];
}
