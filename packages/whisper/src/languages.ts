/** Names and codes in common use that lead to none of Whisper's codes by themselves. */
const ALIASES = new Map(
  Object.entries({
    bengali: 'bn',
    castilian: 'es',
    farsi: 'fa',
    fil: 'tl',
    flemish: 'nl',
    haitian: 'ht',
    jv: 'jw',
    letzeburgesch: 'lb',
    mandarin: 'zh',
    moldavian: 'ro',
    moldovan: 'ro',
    myanmar: 'my',
    nb: 'no',
    nynorsk: 'nn',
    panjabi: 'pa',
    pushto: 'ps',
    sinhalese: 'si',
    tagalog: 'tl',
    valencian: 'ca',
  }),
);

function fold(name: string | undefined): string | undefined {
  return name?.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

function unlessMalformed(lookUp: () => string | undefined): string | undefined {
  try {
    return lookUp();
  } catch {
    return undefined;
  }
}

/**
 * @internal The code among `known` for a code, a locale, or a name in English or in the language
 * itself. `'auto'` gives undefined. What is not recognised comes back unchanged, to be refused.
 */
export function languageCode(given: string, known: readonly string[]): string | undefined {
  if (known.includes(given)) return given;
  const wanted = fold(given.trim()) ?? '';
  if (wanted === 'auto') return undefined;
  if (known.length === 0) return given;

  const [primary] = wanted.split(/[-_.]/);
  const canonical = unlessMalformed(() => new Intl.Locale(primary).language) ?? '';
  const guesses = [primary, canonical].flatMap((each) => [each, ALIASES.get(each)]);
  const nameIn = (locale: string, code: string): string | undefined =>
    unlessMalformed(() => fold(new Intl.DisplayNames(locale, { type: 'language' }).of(code)));
  return (
    guesses.find((guess) => guess !== undefined && known.includes(guess)) ??
    known.find((code) => nameIn('en', code) === wanted) ??
    known.find((code) => nameIn(code, code) === wanted) ??
    given
  );
}
