// Readies the package in the working folder for packing. pnpm runs this for a git dependency too.
import { copyFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { thirdPartyNotice } from './lib/licences.ts';
import { root } from './lib/paths.mjs';
import { turbo } from './lib/turbo.ts';

// For a git dependency, pnpm leaves the workspace's tools off the path.
process.env.PATH = [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter);

const name = basename(process.cwd());
turbo(['build'], [name]);
copyFileSync(join(root, 'LICENSE'), 'LICENSE');
writeFileSync('THIRD_PARTY_LICENSES.txt', thirdPartyNotice(name));
