// Cuts a page at `maxChars`.
import type { WholePage } from './assembly.ts';
import type { Block } from './blocks.ts';
import type { OutputFormat } from './types.ts';

/** The first `room` characters, without half of a surrogate pair. */
export function cutText(text: string, room: number): string {
  const splitsPair = (text.codePointAt(room - 1) ?? 0) > 0xffff;
  return text.slice(0, Math.max(0, splitsPair ? room - 1 : room));
}

/** Text inside a code span is not escaped, so a span must not lose its end. None crosses a line. */
function cutMarkdown(text: string, room: number): string {
  const cut = cutText(text, room);
  const code = cut.indexOf('`', cut.lastIndexOf('\n') + 1);
  return code < 0 || cut.length === text.length ? cut : cut.slice(0, code);
}

/** The blocks whose text fits, the last of them cut. A table keeps whole rows. */
function cutBlocks(blocks: Block[], room: number): Block[] {
  let left = room;
  const over = blocks.findIndex((block) => {
    left -= block.text.length;
    return left < 0;
  });
  if (over < 0) return blocks;
  const last = blocks[over];
  left += last.text.length;
  if (last.type === 'table') {
    const lines = last.text
      .slice(0, left + 1)
      .split('\n')
      .slice(0, -1);
    let filled = 0;
    last.text = lines.join('\n');
    last.rows.length = last.rows.findIndex(
      (row) => row.some((cell) => cell.text.trim()) && ++filled > lines.length,
    );
  } else {
    last.text = cutText(last.text, left);
  }
  return blocks.slice(0, last.text ? over + 1 : over);
}

export function truncate(
  page: WholePage,
  room: number,
  maxChars: number,
  format: OutputFormat,
): void {
  page.text = (format === 'markdown' ? cutMarkdown : cutText)(page.text, room);
  if (page.blocks) page.blocks = cutBlocks(page.blocks, room);
  const message = `the text was cut on page ${page.number}, at the limit of ${maxChars} characters; raise maxChars to read more`;
  page.warnings.push({ code: 'TRUNCATED', message, page: page.number });
}
