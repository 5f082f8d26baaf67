import { extract, toChunks } from '@nif/pdf-extract';

const file = (name: string): URL => new URL(`files/${name}`, import.meta.url);

const started = performance.now();
const report = await extract(file('report.pdf'), { format: 'markdown', blocks: true });
console.log(`report.pdf as Markdown, in ${Math.round(performance.now() - started)} ms. Page 2:`);
console.log(report.pages[1].text.replace(/^(?=.)/gm, '  '));

const { headings, boxes } = toChunks(report, { maxChars: 500 }).slice(-1)[0];
console.log(`Its chunk is under "${headings.join(' > ')}", and the table is at`);
console.log(`  ${JSON.stringify(boxes.at(-1))}`);

const minutes = await extract(file('minutes.odt'));
console.log(`minutes.odt begins:\n  ${minutes.content.split('\n')[0]}`);
