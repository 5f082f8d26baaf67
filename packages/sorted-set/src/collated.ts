import { type InspectOptions, inspect } from 'node:util';
import { invalid, string } from '../../core/src/validate.ts';

/** A text that sorts as the readers of one language expect. {@link collated} makes one. */
export class Collated {
  /** The text, exactly as it was given. */
  readonly text: string;
  /** The locale, in its canonical spelling. */
  readonly locale: string;
  /** Keeps a plain `{ text, locale }` from passing for one in the types. */
  declare private readonly brand: never;

  /** @internal */
  constructor(text: string, locale: string) {
    this.text = text;
    this.locale = locale;
  }

  /** The text. */
  toString(): string {
    return this.text;
  }

  /** The text, which is what `JSON.stringify` writes. */
  toJSON(): string {
    return this.text;
  }

  /** @internal */
  [inspect.custom](_depth: number | null, options: InspectOptions): string {
    return `collated(${inspect(this.text, options)}, ${inspect(this.locale, options)})`;
  }
}

/** Bounds the cache of a program whose locales come from its users. */
const MOST_LOCALES = 256;
const canonicalLocales = new Map<string, string>();

function canonical(locale: string): string {
  const known = canonicalLocales.get(locale);
  if (known !== undefined) return known;
  let tag: string;
  try {
    [tag] = Intl.getCanonicalLocales(string(locale, 'locale'));
  } catch {
    throw invalid('locale', "a language tag such as 'en' or 'de-u-co-phonebk'", locale);
  }
  if (canonicalLocales.size === MOST_LOCALES) canonicalLocales.clear();
  canonicalLocales.set(locale, tag);
  return tag;
}

/**
 * Makes `text` sort as `new Intl.Collator(locale)` orders it, as a whole key or as a part of one.
 * Two texts that the collator calls equal stay two keys, in the order of their code points. It
 * reads back as a {@link Collated}, whose `text` is the original.
 *
 * @param locale - A language tag. The collator's options go in it: `'en-u-kn'` is `numeric`, and
 * `'en-u-kf-upper'` is `caseFirst`.
 *
 * @example
 * ```ts
 * const names = SortedSet.from(['Zoë', 'Ángel', 'bo'].map((name) => collated(name, 'es')));
 * names.toArray().map((name) => name.text); // => ['Ángel', 'bo', 'Zoë']
 * ```
 */
export function collated(text: string, locale: string): Collated {
  return new Collated(string(text, 'text'), canonical(locale));
}
