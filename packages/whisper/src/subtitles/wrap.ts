// The plain wrapping of the writers' `maxLineLength`, which fills each line and ignores grammar.
import type { Cue } from './cue.ts';

/** A line may break at a space, or between two characters of a script that has no spaces. */
const UNBREAKABLE =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Mymr}][\p{M}\p{Pe}\p{Pf}\p{Po}ー]*|[^ \p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Mymr}]+/gu;

/** Characters `from` up to `to` of a cue's text. */
interface Stretch {
  from: number;
  to: number;
}

/** @internal */
export function wrap(cue: Cue, maxLineLength: number, maxLines: number): Cue[] {
  const lines: Stretch[] = [];
  for (const { index, 0: unit } of cue.text.matchAll(UNBREAKABLE)) {
    const [line, to] = [lines.at(-1), index + unit.length];
    if (line && to - line.from <= maxLineLength) line.to = to;
    else lines.push({ from: index, to });
  }
  const timeAt = clockOf(cue);
  const cues: Cue[] = [];
  for (let first = 0; first < lines.length; first += maxLines) {
    const group = lines.slice(first, first + maxLines);
    const next = lines[first + maxLines];
    cues.push({
      start: cues.at(-1)?.end ?? cue.start,
      end: next ? timeAt(next.from) : cue.end,
      text: group.map(({ from, to }) => cue.text.slice(from, to)).join('\n'),
    });
  }
  return cues;
}

/** When each character is reached: evenly between the starts of words, or over the whole cue. */
function clockOf(cue: Cue): (offset: number) => number {
  const marks = [{ offset: 0, time: cue.start }];
  let searched = 0;
  for (const word of cue.words ?? []) {
    const offset = cue.text.indexOf(word.text, searched);
    if (offset < 0 || word.text === '') continue;
    searched = offset + word.text.length;
    marks.push({
      offset,
      time: Math.min(Math.max(word.start, marks[marks.length - 1].time), cue.end),
    });
  }
  marks.push({ offset: cue.text.length, time: cue.end });
  return (offset) => {
    const after = marks.findIndex((mark) => mark.offset > offset);
    const [a, b] = [marks[after - 1], marks[after]];
    return a.time + ((b.time - a.time) * (offset - a.offset)) / (b.offset - a.offset);
  };
}
