import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import parse from '@changesets/parse';
import { PACKAGES } from './packages.ts';
import { root } from './paths.mjs';
import { fail } from './process.ts';

/**
 * Reads each changeset with the parser that a release uses. Biome must leave these files alone: it
 * takes their front matter for a rule and a heading.
 */
export function checkChangesets(): void {
  const folder = join(root, '.changeset');
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.md'))) {
    try {
      const { releases, summary } = parse(readFileSync(join(folder, file), 'utf8'));
      const known = ({ name }: { name: string }): boolean =>
        PACKAGES.some((each) => name === `@nif/${each}`);
      if (releases.length === 0 || !releases.every(known))
        throw new Error('it must name published packages');
      if (!summary) throw new Error('it has no line for users');
    } catch (error) {
      fail(`.changeset/${file} cannot be released: ${(error as Error).message}`);
    }
  }
}
