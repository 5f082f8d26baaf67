/** Gives the text of each page, or of all as one if the library does not part them. */
export type Reader = (bytes: Buffer) => Promise<string[]>;

async function ours(engine: 'fast' | 'extractous'): Promise<Reader> {
  const { extract } = await import('@nif/pdf-extract');
  return async (bytes) => (await extract(bytes, { engine })).pages.map((page) => page.text);
}

/** Each library is imported only when it is asked for, so that the import can be timed. */
export const READERS: Record<string, () => Promise<Reader>> = {
  nif: () => ours('fast'),

  async 'pdf-inspector'() {
    const { extractText } = await import('@firecrawl/pdf-inspector');
    return async (bytes) => [extractText(bytes)];
  },

  async mupdf() {
    const mupdf = await import('mupdf');
    mupdf.setLog({ error() {}, warning() {} });
    return async (bytes) => {
      const document = mupdf.Document.openDocument(bytes, 'application/pdf');
      const texts = Array.from({ length: document.countPages() }, (_, index) => {
        const page = document.loadPage(index);
        const structure = page.toStructuredText('');
        const text = structure.asText();
        structure.destroy();
        page.destroy();
        return text;
      });
      document.destroy();
      return texts;
    };
  },

  // pdf.js takes over the bytes that it is given, so both of its wrappers get a copy.
  async unpdf() {
    const { extractText, getDocumentProxy } = await import('unpdf');
    return async (bytes) => {
      const document = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
      const { text } = await extractText(document);
      await document.destroy();
      return text;
    };
  },

  async 'pdf-parse'() {
    const { PDFParse } = await import('pdf-parse');
    return async (bytes) => {
      const parser = new PDFParse({ data: new Uint8Array(bytes), verbosity: 0 });
      const { pages } = await parser.getText();
      await parser.destroy();
      return pages.map((page) => page.text);
    };
  },

  'extractous engine': () => ours('extractous'),
};

/** Each keeps running heads, since the labelled pages do. */
export const MARKDOWN_READERS: Record<string, () => Promise<(bytes: Buffer) => Promise<string>>> = {
  async nif() {
    const { extract } = await import('@nif/pdf-extract');
    return async (bytes) =>
      (await extract(bytes, { format: 'markdown', headersAndFooters: true })).content;
  },

  async liteparse() {
    const { LiteParse } = await import('@llamaindex/liteparse');
    const parser = new LiteParse({
      ocrEnabled: false,
      quiet: true,
      outputFormat: 'markdown',
      imageMode: 'off',
      extractLinks: false,
      keepHeadersFooters: true,
    });
    return async (bytes) => (await parser.parse(bytes)).text;
  },

  async 'pdf-inspector'() {
    const { processPdf } = await import('@firecrawl/pdf-inspector');
    return async (bytes) => processPdf(bytes).markdown ?? '';
  },
};
