// Shows the transcript. What was said only ever enters the page as text.
import type { Piece, Subtitles } from './client.ts';

/** A pause of this many seconds starts a new row, as the end of a sentence does. */
const PAUSE = 1.5;
const SENTENCE = /[\p{STerm}…]\p{P}*$/u;
const LONG_ROW = 240;

export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
}

export class Transcript {
  readonly #list = byId('transcript');
  readonly #downloads = byId('downloads');
  readonly #draft = make('span', { className: 'draft' });
  /** The paragraph that has the last final words. */
  #row: HTMLElement | undefined;
  #end = 0;
  text = '';

  constructor() {
    for (const link of this.#downloads.querySelectorAll('a')) URL.revokeObjectURL(link.href);
    this.#list.replaceChildren();
    this.#downloads.replaceChildren();
  }

  add({ text, start, end, final }: Piece): void {
    const list = this.#list;
    const following = list.scrollHeight - list.scrollTop - list.clientHeight < 40;
    const holder = this.#draft.parentElement;
    this.#draft.remove();
    if (holder?.textContent === '') holder.parentElement?.remove();

    // A full stop may come only with the next sentence's first words.
    const [sign] = /^\p{Term}*/u.exec(text) ?? [''];
    const before = `${this.#row?.textContent}${sign}`;
    const goesOn = start - this.#end < PAUSE && before.length < LONG_ROW && !SENTENCE.test(before);
    if (final) {
      this.#row?.append(sign);
      this.text += text;
      this.#end = end;
    }
    const words = text.slice(final || !goesOn ? sign.length : 0);
    if (words.trim() === '') return;
    const row = (goesOn && this.#row) || this.#startRow(start);
    this.#draft.textContent = words;
    row.append(final ? words : this.#draft);
    if (final) this.#row = row;
    if (following) list.scrollTop = list.scrollHeight;
  }

  offer(name: string, { srt, vtt }: Subtitles): void {
    const files = [
      ['SRT', 'srt', srt],
      ['WebVTT', 'vtt', vtt],
      ['Text', 'txt', `${this.text}\n`],
    ];
    for (const [label, extension, content] of files) {
      const href = URL.createObjectURL(new Blob([content]));
      const download = `${name}.${extension}`;
      this.#downloads.append(make('a', { href, download, textContent: `↓ ${label}` }));
    }
  }

  #startRow(start: number): HTMLElement {
    const [item, paragraph] = [make('li'), make('p', { dir: 'auto' })];
    item.append(make('time', { textContent: clock(start) }), paragraph);
    this.#list.append(item);
    return paragraph;
  }
}
