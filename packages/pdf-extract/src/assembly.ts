// Puts the parts that the addon sends together into pages, and pages into a result.
import type { Block, TableBlock } from './blocks.ts';
import { toMetadata } from './metadata.ts';
import type { Header, Part } from './protocol.ts';
import type { Attachment, ExtractResult, StreamedPage } from './types.ts';

export const PAGE_SEPARATOR = '\n\n';

export type WholePage = Omit<StreamedPage, 'pageCount'>;

export function emptyResult(header: Header): ExtractResult {
  return {
    content: '',
    metadata: toMetadata(header),
    pages: [],
    mimeType: header.mimeType,
    engine: header.engine,
    warnings: header.warnings,
    outline: header.outline,
    links: [],
    formFields: [],
    ...(header.container && { attachments: [] }),
  };
}

/** Not `push(...items)`, which fails on a long list. */
function appended<T>(list: T[] | undefined, items: T[]): T[] {
  if (list === undefined) return items;
  for (const item of items) list.push(item);
  return list;
}

export function addPage(result: ExtractResult, whole: WholePage): void {
  const { links, formFields, warnings, blocks, attachments, ...page } = whole;
  // `+` shares the pages' strings, where `join` would copy them all in one long step.
  result.content += result.pages.length > 0 ? PAGE_SEPARATOR + page.text : page.text;
  result.pages.push(page);
  appended(result.links, links);
  appended(result.formFields, formFields);
  appended(result.warnings, warnings);
  if (blocks) result.blocks = appended(result.blocks, blocks);
  if (attachments) result.attachments = appended(result.attachments, attachments);
}

function addBlocks(page: WholePage, blocks: Block[], continues: boolean): void {
  if (continues) {
    const table = page.blocks?.at(-1) as TableBlock;
    const more = blocks.shift() as TableBlock;
    table.text += table.text && more.text ? `\n${more.text}` : more.text;
    appended(table.rows, more.rows);
  }
  page.blocks = appended(page.blocks, blocks);
}

export class Assembly {
  /** The page of the document that is being put together, then those of the attachments in it. */
  readonly #pages: WholePage[] = [];
  /** The attachments that are being put together, from the outermost. */
  readonly #results: ExtractResult[] = [];

  /** The page of the document itself that has begun and not ended. */
  get unfinished(): WholePage | undefined {
    return this.#pages[0];
  }

  /** Returns a page of the document itself, if this part ends one. */
  add(part: Part): WholePage | undefined {
    const page = this.#pages[this.#pages.length - 1];
    const attach = (attachment: Attachment): void => {
      page.attachments = appended(page.attachments, [attachment]);
    };
    if (part.part === 'page') {
      const { number, size, links, formFields, warnings } = part;
      const sides = size && { width: size[0], height: size[1] };
      this.#pages.push({ number, text: '', ...sides, links, formFields, warnings });
    } else if (part.part === 'text') {
      page.text += part.text;
    } else if (part.part === 'blocks') {
      addBlocks(page, part.blocks, part.continues);
    } else if (part.part === 'attachment') {
      const result = emptyResult(part.header);
      attach({ name: part.name, mimeType: result.mimeType, result });
      this.#results.push(result);
    } else if (part.part === 'attachmentEnd') {
      this.#results.pop();
    } else if (part.part === 'failure') {
      attach({ name: part.name, error: { code: part.code, message: part.message } });
    } else {
      this.#pages.pop();
      const result = this.#results.at(-1);
      if (result === undefined) return page;
      addPage(result, page);
    }
    return undefined;
  }
}
