import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { featureFlags, targetTriple } from './cargo.ts';
import { addonConfig } from './packages.ts';
import { fail, outputOf } from './process.ts';

interface Crate {
  name: string;
  version: string;
  license: string | null;
  repository: string | null;
  authors: string[];
  manifest_path: string;
  /** `null` for our own crates. */
  source: string | null;
}

const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)([-_.][\w.-]*)?$/i;
const NOT_TEXT = /\.(rs|py|c|h|cpp|js|json|toml|ya?ml|png|svg|html)$/i;
const RULE = '='.repeat(80);

function cargo(...args: string[]): string {
  return outputOf('cargo', args) ?? fail(`Failed: cargo ${args.join(' ')}`);
}

/** The crates whose code ends up in a package's addon. */
function linkedCrates(name: string): Crate[] {
  const flags = ['--edges', 'normal,no-proc-macro', '--prefix', 'none', ...featureFlags(name)];
  const tree = cargo('tree', '--package', addonConfig(name).crate, ...flags);
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  const metadata = cargo(
    'metadata',
    '--format-version',
    '1',
    '--all-features',
    '--filter-platform',
    targetTriple(),
  );
  const crates: Crate[] = JSON.parse(metadata).packages;
  return crates.filter(
    (crate) => crate.source !== null && linked.has(`${crate.name} v${crate.version}`),
  );
}

/** Subfolders count too: that is where a crate keeps the C and C++ libraries that it compiles. */
function licenceTexts(crate: Crate): string[] {
  return readdirSync(dirname(crate.manifest_path), { recursive: true, withFileTypes: true })
    .filter(
      (entry) => entry.isFile() && LICENCE_FILE.test(entry.name) && !NOT_TEXT.test(entry.name),
    )
    .map((entry) =>
      readFileSync(join(entry.parentPath, entry.name), 'utf8').replaceAll('\r', '').trim(),
    );
}

/** The notice for the Rust crates in a package's addon: a list, then each distinct licence text once. */
export function thirdPartyNotice(name: string): string {
  const crates = linkedCrates(name);
  const users = new Map<string, Set<string>>();
  for (const crate of crates) {
    for (const text of licenceTexts(crate))
      users.set(text, (users.get(text) ?? new Set()).add(crate.name));
  }
  const list = crates.map(({ name, version, license, repository, authors }) =>
    [`${name} ${version}`, license ?? 'see its text below', repository ?? authors.join(', ')].join(
      ' | ',
    ),
  );
  const texts = [...users].map(
    ([text, names]) => `${RULE}\nFrom ${[...names].join(', ')}:\n\n${text}`,
  );
  const heading = `The addon of @nif/${name} is built from Rust's standard library (MIT OR Apache-2.0) and these\ncrates, unchanged. Prebuilt libraries, if the package has any, are covered in its "licenses" folders.`;
  return `${[heading, list.join('\n'), ...texts].join('\n\n')}\n`;
}
