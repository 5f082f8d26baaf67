// Small files that cost a great deal to read.
import { constants, deflateRawSync } from 'node:zlib';
import { at, makePdf, rawStream, stream } from './pdf.ts';

/** Each form draws the next one twice, so each of 5,000 pages draws the last 65,536 times. */
export function endlessPdf() {
  const names = Array.from({ length: 17 }, (_, level) => `/X${level} ${10 + level} 0 R`);
  const objects = names.map((_, level) =>
    stream(level < 16 ? `/X${level + 1} Do /X${level + 1} Do` : '() Tj', '/Subtype /Form'),
  );
  const page = { content: '', entries: `/Contents ${10 + objects.length} 0 R` };
  objects.push(stream(`${at(72, 700, 'Start')} /X0 Do`));
  return makePdf(Array(5000).fill(page), {
    objects,
    resources: `/XObject << ${names.join(' ')} >>`,
  });
}

/** A zlib stream of `mebibytes` of spaces. It has no checksum, which a PDF reader must forgive. */
export function spaces(mebibytes) {
  const block = deflateRawSync(Buffer.alloc(1 << 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([Buffer.of(0x78, 0x9c), ...Array(mebibytes).fill(block), Buffer.of(3, 0)]);
}

export function inflatingPdf(mebibytes) {
  const objects = [rawStream(spaces(mebibytes), '/Filter /FlateDecode')];
  return makePdf([{ content: '', entries: '/Contents 10 0 R' }], { objects });
}
