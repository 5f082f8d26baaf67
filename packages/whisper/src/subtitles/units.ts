// Divides text into the pieces between which a line may break, each with its time.
import type { Cue } from './cue.ts';

/** @internal A word with its punctuation. */
export interface Unit {
  text: string;
  /** Whether a space comes before it when it does not start a line. */
  spaced: boolean;
  columns: number;
  start: number;
  end: number;
  endsSegment: boolean;
}

const CJK = String.raw`\p{sc=Han}\p{sc=Hira}\p{sc=Kana}ー\u3000-\u303f\uff01-\uff60`;
const UNSPACED = new RegExp(
  String.raw`[${CJK}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}\p{sc=Tibt}]`,
  'u',
);
const ENDS_IN_CJK = new RegExp(`[${CJK}]$`, 'u');
const STARTS_WITH_CJK = new RegExp(`^[${CJK}]`, 'u');
const WIDE = new RegExp(
  String.raw`(?![\uff61-\uffdc])[${CJK}\p{sc=Hang}\p{sc=Bopo}・\uffe0-\uffe6\p{EPres}]`,
  'gu',
);
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}]/gu;
/** Signs that may not start a line. A quotation mark before a letter opens, as in German. */
const CLOSING =
  /^(?:[\p{Pe}\p{Term}…‥%％・ー々ゝゞヽヾ〜ๆฯ་ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮ]|\p{Pf}(?![\p{L}\p{N}])|\p{Pf}(?=\p{Lo})|["'](?![\p{L}\p{N}¿¡]))+/u;
const OPENING = /(?:^|[ \p{Lo}\p{Term}])[\p{Ps}\p{Pi}¿¡$£€¥]+$|^[-–—"']$/u;
/** The segmenter slows down on long text, and no word runs across a full stop or a comma. */
const CHUNKS = /[^ 。、，]+[。、，]*|[。、，]+/g;

let segmenter: Intl.Segmenter | undefined;

/** @internal Wide characters take two columns, and accents none. */
export function columnsOf(text: string): number {
  const visible = text.normalize('NFC').replace(INVISIBLE, '');
  return [...visible].length + (visible.match(WIDE)?.length ?? 0);
}

/** The words of `text` and their offsets. Scripts without spaces are divided by dictionary. */
function* wordsIn(text: string): Generator<[word: string, offset: number]> {
  for (const { 0: chunk, index } of text.matchAll(CHUNKS)) {
    let from = 0;
    if (UNSPACED.test(chunk)) {
      segmenter ??= new Intl.Segmenter('und', { granularity: 'word' });
      let before = '';
      for (const { segment, index: at } of segmenter.segment(chunk)) {
        if (at > 0 && (UNSPACED.test(before) || UNSPACED.test(segment))) {
          yield [chunk.slice(from, at), index + from];
          from = at;
        }
        before = segment;
      }
    }
    yield [chunk.slice(from), index + from];
  }
}

/** When each character of a segment starts and ends: evenly over its word, or between words. */
function timesOf({ text, start, end, words = [] }: Cue): { starts: number[]; ends: number[] } {
  const [starts, ends]: number[][] = [[], []];
  let now = start;
  const spread = (to: number, until: number): void => {
    const [first, from] = [starts.length, now];
    now = Math.max(now, until);
    for (let at = first; at < to; at++) {
      starts.push(from + ((now - from) * (at - first)) / (to - first));
      ends.push(from + ((now - from) * (at + 1 - first)) / (to - first));
    }
  };
  for (const word of words) {
    const offset = word.text === '' ? -1 : text.indexOf(word.text, starts.length);
    if (offset < 0) continue;
    spread(offset, word.start);
    spread(offset + word.text.length, word.end);
  }
  spread(text.length, end);
  return { starts, ends };
}

/** @internal The units of one speaker's segments, with times that never go back. */
export function unitsOf(segments: readonly Cue[]): Unit[] {
  const units: Unit[] = [];
  for (const segment of segments) {
    const { starts, ends } = timesOf(segment);
    for (let [text, offset] of wordsIn(segment.text)) {
      const last = units.at(-1);
      const start = Math.max(starts[offset], last?.start ?? 0);
      const end = Math.max(ends[offset + text.length - 1], start);
      let spaced =
        offset > 0
          ? segment.text[offset - 1] === ' '
          : !(ENDS_IN_CJK.test(last?.text ?? '') && STARTS_WITH_CJK.test(text));
      const closing = CLOSING.exec(text)?.[0];
      if (last && offset === 0 && closing) {
        // A pause may lie between the segments, so only the sign goes back, and not the time.
        last.text += closing;
        [text, spaced] = [text.slice(closing.length), !STARTS_WITH_CJK.test(closing)];
        if (text === '') continue;
      } else if (last && offset > 0 && !last.endsSegment && (closing || opens(last, text))) {
        last.text += spaced ? ` ${text}` : text;
        last.end = Math.max(last.end, end);
        continue;
      }
      units.push({ text, spaced, columns: 0, start, end, endsSegment: false });
    }
    units[units.length - 1].endsSegment = true;
  }
  for (const unit of units) unit.columns = columnsOf(unit.text);
  return units;
}

/** Whether `last` belongs with what follows: it opens a bracket, or is a number before its unit. */
function opens(last: Unit, next: string): boolean {
  return OPENING.test(last.text) || (/\d$/.test(last.text) && /^\p{sc=Han}/u.test(next));
}
