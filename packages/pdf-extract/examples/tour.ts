import { extract } from '@nif/pdf-extract';

for (const name of ['report.pdf', 'minutes.odt']) {
  const started = performance.now();
  const { content, metadata, engine } = await extract(new URL(`files/${name}`, import.meta.url));
  const { title, authors, pageCount } = metadata;
  console.log(`${name}, by the ${engine} engine in ${Math.round(performance.now() - started)} ms:`);
  console.log(`  ${JSON.stringify({ title, authors, pageCount })}`);
  console.log(`  ${content.replace(/\s+/g, ' ').slice(0, 88)}`);
}
