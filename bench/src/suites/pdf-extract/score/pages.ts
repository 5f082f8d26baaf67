// The measures of opendataloader-bench, for one page against its true Markdown.
import { sharedSubsequence, type Tree, treeLikeness } from './distance.ts';
import { htmlTables, oneLine, withoutPipes } from './markdown.ts';

/** A measure is absent where the true page has nothing for it to judge. */
export interface PageScore {
  order: number;
  tables?: number;
  headings?: number;
}

const tree = (kind: string, text: string, children: Tree[] = []): Tree => ({
  kind,
  text,
  children,
});

function tablesOf(markdown: string): Tree {
  const tables = htmlTables(markdown).map((rows) => {
    const children = rows.map((cells) =>
      tree(
        'row',
        '',
        cells.map(({ text, rows, columns }) => tree(`${rows} by ${columns}`, text)),
      ),
    );
    return tree('table', '', children);
  });
  return tree('page', '', tables);
}

/** Each heading with the text under it. Levels are ignored. */
function sectionsOf(markdown: string): Tree {
  const [preamble, ...rest] = markdown.split(/^#{1,6}[ \t]+(.*)$/m).map(oneLine);
  const body = (text: string): Tree[] => (text ? [tree('text', text)] : []);
  const page = tree('page', '', body(preamble));
  for (let index = 0; index < rest.length; index += 2) {
    page.children.push(tree('heading', rest[index], body(rest[index + 1])));
  }
  return page;
}

export function scorePage(truth: string, answer: string): PageScore {
  const texts = [truth, answer].map(withoutPipes);
  const judge = (
    read: (text: string) => Tree,
    kind: string,
    uncounted: number,
  ): number | undefined => {
    const [wanted, found] = texts.map(read);
    const has = (page: Tree): boolean => page.children.some((child) => child.kind === kind);
    if (!has(wanted)) return undefined;
    return has(found) ? treeLikeness(wanted, found, uncounted) : 0;
  };
  return {
    order: sharedSubsequence(oneLine(texts[0]), oneLine(texts[1])),
    tables: judge(tablesOf, 'table', 1),
    headings: judge(sectionsOf, 'heading', 0),
  };
}
