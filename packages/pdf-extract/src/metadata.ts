import type { Header } from './protocol.ts';
import type { Metadata } from './types.ts';

const PDF_DATE =
  /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:Z.*|([+-]\d\d)'?(\d\d)?'?)?$/;
const ISO_DATE =
  /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?:Z|([+-]\d\d):?(\d\d)?)?)?)?$/;

function toIsoDate(text: string): string | undefined {
  const match = PDF_DATE.exec(text) ?? ISO_DATE.exec(text);
  if (match === null) return undefined;
  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00'] = match;
  const zone = match[7] ? `${match[7]}:${match[8] ?? '00'}` : 'Z';
  const date = new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}`);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
}

/** Picks the common fields out of the raw ones, which each format and engine names in its own way. */
export function toMetadata({ fields: raw, pageCount }: Header): Metadata {
  const lists = (...keys: string[]): string[][] =>
    keys
      .map((key) => (raw[key] ?? []).map((value) => value.trim()).filter(Boolean))
      .filter((values) => values.length > 0);
  const text = (...keys: string[]): string | undefined => lists(...keys)[0]?.[0];
  const date = (...keys: string[]): string | undefined =>
    lists(...keys)
      .flat()
      .map(toIsoDate)
      .find(Boolean);

  // XMP can list authors one by one, where a PDF's Author field runs them together.
  const credits = lists('Author', 'meta:initial-creator', 'dc:creator', 'author');
  const keywords =
    lists('Keywords', 'pdf:Keywords', 'cp:keywords', 'meta:keyword', 'keywords')[0] ?? [];
  const stated = {
    title: text('Title', 'dc:title'),
    subject: text('Subject', 'dc:subject', 'dc:description', 'description'),
    language: text('Lang', 'dc:language', 'Content-Language'),
    created: date('CreationDate', 'dcterms:created', 'xmp:CreateDate', 'meta:creation-date'),
    modified: date('ModDate', 'dcterms:modified', 'xmp:ModifyDate', 'dc:date'),
    creator: text('Creator', 'xmp:CreatorTool', 'Application', 'extended-properties:Application'),
    producer: text('Producer', 'pdf:producer', 'pdf:Producer', 'generator', 'meta:generator'),
  };
  return {
    ...Object.fromEntries(Object.entries(stated).filter(([, value]) => value !== undefined)),
    authors: [...new Set(credits.find((names) => names.length > 1) ?? credits[0])],
    keywords: [...new Set(keywords.flatMap((list) => list.split(/\s*[,;]\s*/)).filter(Boolean))],
    pageCount,
    raw,
  };
}
