// Shows a document's blocks. Their text goes through `append`, and so stays text.

/** @typedef {import('@nif/pdf-extract').Block} Block */

/** A browser lays out a table all at once, which takes seconds for a large sheet. */
const MAX_ROWS = 1000;
const MAX_BLOCKS = 5000;

/** @param {string} tag @param {...(string | Node)} children */
export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @param {number} count @param {string} things */
const leftOut = (count, things) =>
  count > 0
    ? [element('small', `${count.toLocaleString()} more ${things} are in the Markdown.`)]
    : [];

/** @param {import('@nif/pdf-extract').TableCell[][]} rows */
function table(rows) {
  const made = element('table');
  for (const row of rows.slice(0, MAX_ROWS)) {
    const cells = row.map(({ text, header, rowSpan, colSpan }) =>
      Object.assign(element(header ? 'th' : 'td', text), { rowSpan, colSpan }),
    );
    made.append(element('tr', ...cells));
  }
  // It scrolls sideways when it is too wide, so the keyboard must be able to reach it.
  return Object.assign(element('div', made, ...leftOut(rows.length - MAX_ROWS, 'rows')), {
    tabIndex: 0,
  });
}

/** @param {Block} block */
function show(block) {
  if (block.type === 'table') return table(block.rows);
  // The page's title and the file's name take the first two levels.
  if (block.type === 'heading') return element(`h${Math.min(block.level + 2, 6)}`, block.text);
  if (block.type === 'code') return element('pre', block.text);
  if (block.type === 'listItem') {
    const item = element('p', element('span', block.marker ?? '•'), element('span', block.text));
    item.style.setProperty('--level', `${block.level}`);
    return item;
  }
  const marker = block.type === 'footnote' && block.marker ? `${block.marker} ` : '';
  return element('p', marker + block.text);
}

/** @param {number} number @param {Block[]} blocks */
export function showPage(number, blocks) {
  /** @type {Block[]} */
  const written = [];
  for (const block of blocks.filter(({ text }) => text)) {
    const last = written.at(-1);
    if (block.continues && last) last.text += ` ${block.text}`;
    else written.push({ ...block });
  }
  const shown = written
    .slice(0, MAX_BLOCKS)
    .map((block) => Object.assign(show(block), { className: block.type, dir: 'auto' }));
  return element(
    'article',
    element('small', `Page ${number}${written.length > 0 ? '' : ' has no text'}`),
    ...shown,
    ...leftOut(written.length - MAX_BLOCKS, 'paragraphs'),
  );
}
