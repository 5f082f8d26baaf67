// A document that names a file of ours, or a server of ours, as an XML entity must reach neither.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { extract } from '@nif/pdf-extract';
import { unzipSync, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { fixture, hasTika, scratchFolder } from './support/files.ts';
import { at, makePdf, stream } from './support/pdf.ts';

const SECRET = 'the-content-of-another-file';
const doctype = (address) => `<!DOCTYPE x [<!ENTITY outside SYSTEM "${address}">]>`;

function xfaForm(prologue, value) {
  const xml = `<?xml version="1.0"?>${prologue}<xdp:xdp xmlns:xdp="http://ns.adobe.com/xdp/">
    <template xmlns="http://www.xfa.org/schema/xfa-template/3.3/"><subform><draw><value>
    <text>Visible ${value}</text></value></draw></subform></template></xdp:xdp>`;
  return makePdf([at(72, 700, 'Visible')], {
    objects: [stream(xml), stream(xml, '/Type /Metadata /Subtype /XML')],
    catalog: '/AcroForm << /Fields [] /XFA 10 0 R >> /Metadata 11 0 R',
  });
}

function withEntity(name, part, word, address) {
  const parts = unzipSync(readFileSync(fixture(name)));
  const xml = Buffer.from(parts[part])
    .toString()
    .replace('?>', `?>${doctype(address)}`);
  return zipSync({ ...parts, [part]: Buffer.from(xml.replace(word, '&outside;')) });
}

const mailWith = (pdf) =>
  Buffer.from(
    'From: a@example.com\nTo: b@example.com\nSubject: Form\nMIME-Version: 1.0\n' +
      `Content-Type: application/pdf\nContent-Transfer-Encoding: base64\n\n${pdf.toString('base64')}\n`,
  );

test.runIf(hasTika)('Tika does read the text of an XFA form, alone and embedded', async () => {
  const pdf = xfaForm('', 'in the form');
  for (const input of [pdf, zipSync({ 'form.pdf': pdf }), mailWith(pdf)]) {
    expect((await extract(input, { engine: 'extractous' })).content).toContain('in the form');
  }
});

test.each(['auto', 'extractous'])('no external entity is read with engine %s', async (engine) => {
  const file = join(scratchFolder(), 'secret.txt');
  writeFileSync(file, SECRET);
  let connections = 0;
  const server = createServer((_, response) => response.end(SECRET)).listen(0, '127.0.0.1');
  server.on('connection', () => connections++);
  onTestFinished(() => server.close());
  await once(server, 'listening');

  for (const address of [pathToFileURL(file).href, `http://127.0.0.1:${server.address().port}/`]) {
    const pdf = xfaForm(doctype(address), '&outside;');
    const documents = [
      pdf,
      xfaForm(`<!DOCTYPE x SYSTEM "${address}">`, ''),
      zipSync({ 'form.pdf': pdf }),
      mailWith(pdf),
      withEntity('notice.docx', 'word/document.xml', 'Monday', address),
      withEntity('notice.odt', 'content.xml', 'Monday', address),
      Buffer.from(`<?xml version="1.0"?>${doctype(address)}<x>Visible &outside;</x>`),
      Buffer.from(`<html><iframe src="${address}"></iframe><img src="${address}">Visible</html>`),
    ];
    for (const document of documents) {
      const outcome = await extract(document, { engine }).then(
        JSON.stringify,
        (error) => `${error.message} ${error.cause}`,
      );
      expect(outcome).not.toContain(SECRET);
    }
  }
  expect(connections).toBe(0);
});
