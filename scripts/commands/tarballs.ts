// npm run tarballs [-- PACKAGE...]
import { select } from '../lib/packages.ts';
import { requirePrerequisites } from '../lib/prerequisites.ts';
import { pack } from '../lib/tarball.ts';

const names = select(process.argv.slice(2));
requirePrerequisites(names);
const tarballs = names.map(pack);
console.log(
  `\nIn your project, run one of:\n${tarballs.map((file) => `  npm install ${file}`).join('\n')}`,
);
