// write-report DOCS PACKAGE...: turns DOCS/benchmarks/<package>.json into charts and pages,
// and into the table of the README above DOCS..
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from './harness/types.ts';
import { drawChart } from './report/chart.ts';
import { chartFile, groupsOf } from './report/groups.ts';
import { writePage } from './report/page.ts';
import { headlineTable, writeSummary } from './report/summary.ts';

const [docs, ...packages] = process.argv.slice(2);
const folder = join(docs, 'benchmarks');
const reports = packages
  .map((name) => join(folder, `${name}.json`))
  .filter((file) => existsSync(file))
  .map((file): Report => JSON.parse(readFileSync(file, 'utf8')));

for (const file of readdirSync(folder)) {
  if (file.endsWith('.svg')) rmSync(join(folder, file));
}
for (const group of reports.flatMap(groupsOf)) {
  const file = chartFile(group);
  if (file) writeFileSync(join(folder, file), drawChart(group));
}
const page = join(docs, 'benchmarks.md');
writeFileSync(page, writeSummary(reports));
for (const report of reports)
  writeFileSync(join(folder, `${report.package}.md`), writePage(report));

const readme = join(docs, '..', 'README.md');
if (existsSync(readme)) {
  const marked = /(?<=<!-- benchmarks -->\n).*(?=<!-- \/benchmarks -->)/s;
  const text = readFileSync(readme, 'utf8');
  writeFileSync(
    readme,
    text.replace(marked, () => `\n${headlineTable(reports)}\n\n`),
  );
}
console.log(`\nWrote ${page}`);
