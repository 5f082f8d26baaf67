// Word error rate, after spelling differences that are not errors have been taken out.

/** Scored by character, since their words are not reliably set apart by spaces. */
const BY_CHARACTER = new Set(['ja', 'ko', 'zh']);
const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SPELLINGS = new Map([
  ['mr', 'mister'],
  ['mrs', 'missus'],
  ['dr', 'doctor'],
  ['ok', 'okay'],
]);
const FILLERS = new Set(['uh', 'um', 'er', 'hmm', 'mm']);

export interface Pair {
  reference: string;
  hypothesis: string;
  /** Default `en`. */
  language?: string;
}

function spell(n: number): string {
  const rest = (unit: number): string => (n % unit > 0 ? ` ${spell(n % unit)}` : '');
  if (n < 20) return SMALL[n];
  if (n < 100) return TENS[Math.floor(n / 10) - 2] + rest(10);
  if (n < 1000) return `${spell(Math.floor(n / 100))} hundred${rest(100)}`;
  const isYear = n > 1100 && n < 2000 && n % 100 >= 10;
  if (isYear) return spell(Math.floor(n / 100)) + rest(100);
  return `${spell(Math.floor(n / 1000))} thousand${rest(1000)}`;
}

/** Lower case, without punctuation; in English also without fillers, and with numbers as words. */
export function normalise(text: string, language = 'en'): string {
  let plain = text.normalize('NFKC').toLowerCase().replace(/['’]/g, '');
  if (language === 'en') {
    plain = plain
      .replace(/(?<=\d),(?=\d{3})/g, '')
      .replace(/\b\d{1,6}\b/g, (n) => spell(Number(n)));
  }
  const words = plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  if (language !== 'en') return words.join(' ');
  return words
    .filter((word) => !FILLERS.has(word))
    .map((word) => SPELLINGS.get(word) ?? word)
    .join(' ');
}

function units(text: string, language = 'en'): string[] {
  return normalise(text, language).match(BY_CHARACTER.has(language) ? /\S/gu : /\S+/g) ?? [];
}

function editDistance(a: string[], b: string[]): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (const [i, unit] of a.entries()) {
    const next = [i + 1];
    for (const [j, other] of b.entries()) {
      next.push(Math.min(row[j] + (unit === other ? 0 : 1), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[b.length];
}

/** Substitutions, insertions and deletions, as a fraction of all the reference's words. */
export function errorRate(pairs: readonly Pair[]): number {
  let errors = 0;
  let total = 0;
  for (const { reference, hypothesis, language } of pairs) {
    const expected = units(reference, language);
    errors += editDistance(expected, units(hypothesis, language));
    total += expected.length;
  }
  return errors / total;
}
