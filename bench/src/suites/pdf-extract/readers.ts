/** Gives the text of each page. */
export type Reader = (bytes: Buffer, password?: string) => Promise<string[]>;

async function ours(engine: 'fast' | 'extractous'): Promise<Reader> {
  const { extract } = await import('@nif/pdf-extract');
  return async (bytes, password) =>
    (await extract(bytes, { password, engine })).pages.map((page) => page.text);
}

/** Each library is imported only when it is asked for, so that the import can be timed. */
export const READERS: Record<string, () => Promise<Reader>> = {
  nif: () => ours('fast'),

  async mupdf() {
    const mupdf = await import('mupdf');
    mupdf.setLog({ error() {}, warning() {} });
    return async (bytes, password) => {
      const document = mupdf.Document.openDocument(bytes, 'application/pdf');
      if (password) document.authenticatePassword(password);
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
    return async (bytes, password) => {
      const document = await getDocumentProxy(new Uint8Array(bytes), { password, verbosity: 0 });
      const { text } = await extractText(document);
      await document.destroy();
      return text;
    };
  },

  async 'pdf-parse'() {
    const { PDFParse } = await import('pdf-parse');
    return async (bytes, password) => {
      const parser = new PDFParse({ data: new Uint8Array(bytes), password, verbosity: 0 });
      const { pages } = await parser.getText();
      await parser.destroy();
      return pages.map((page) => page.text);
    };
  },

  'extractous engine': () => ours('extractous'),
};
