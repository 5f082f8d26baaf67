// Runs one package's suite in this process, so that no suite inherits another's heap or threads.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { formatCell } from './harness/figures.ts';
import { describeMachine, instructionSet } from './harness/machine.ts';
import { measure } from './harness/measure.ts';
import { mergeReports } from './harness/merge.ts';
import { repository } from './harness/paths.ts';
import type { Bench, Report, Suite } from './harness/types.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean', default: false },
    only: { type: 'string', default: '' },
    cache: { type: 'string', default: join(tmpdir(), 'nif-bench') },
    out: { type: 'string' },
  },
});
const [name] = positionals;
const suite: Suite = (await import(`./suites/${name}/index.js`)).default;
const only = new RegExp(values.only, 'i');

const report: Report = {
  package: name,
  date: new Date().toISOString().slice(0, 10),
  machine: describeMachine(),
  instructions: instructionSet(),
  method: suite.method.trim(),
  versions: { node: process.versions.node },
  leftOut: [],
  rows: [],
};

function installedVersion(peer: string): string {
  const manifest = join(repository, 'bench', 'node_modules', peer, 'package.json');
  return JSON.parse(readFileSync(manifest, 'utf8')).version;
}

const bench: Bench = {
  quick: values.quick,
  cache: values.cache,
  wants: (group) => only.test(group),
  async compare(comparison) {
    if (bench.wants(comparison.group)) bench.record(await measure(comparison, values.quick));
  },
  record(row) {
    if (report.rows.at(-1)?.group !== row.group) {
      console.log(`\n${name}: ${row.group} [${Math.round(process.uptime())} s]`);
    }
    report.rows.push(row);
    const cells = row.cells.map((cell) => `${cell.name} ${formatCell(row, cell)}`);
    console.log(`  ${row.name}: ${cells.join(' | ')}`);
  },
  peer(peer, version = installedVersion(peer)) {
    report.versions[peer] = version;
  },
  leaveOut(what, why) {
    console.log(`Left out ${what}: ${why}`);
    report.leftOut.push({ what, why });
  },
};

mkdirSync(values.cache, { recursive: true });
await suite.run(bench);
if (values.out) {
  const rounded = (_key: string, value: unknown): unknown =>
    typeof value === 'number' ? Number(value.toPrecision(5)) : value;
  const merging = values.only && existsSync(values.out);
  const whole = merging
    ? mergeReports(JSON.parse(readFileSync(values.out, 'utf8')), report)
    : report;
  writeFileSync(values.out, `${JSON.stringify(whole, rounded, 1)}\n`);
}
