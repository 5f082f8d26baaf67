import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { endlessPdf } from './support/costly.ts';
import { fixture, has, PACKAGE, REPORT, scratchFolder } from './support/files.ts';
import { at, makePdf } from './support/pdf.ts';

async function startServer(flags = [], env = process.env) {
  const args = ['--import', 'tsx', 'examples/upload/server.ts', '--port', '0', ...flags];
  const server = spawn(process.execPath, args, { cwd: PACKAGE, env, stdio: ['ignore', 'pipe', 2] });
  const [line] = await once(server.stdout, 'data');
  return { address: /http:\/\/127\.0\.0\.1:\d+\//.exec(line)[0], stop: () => void server.kill() };
}

let url: string;
beforeAll(async () => {
  const { address, stop } = await startServer();
  url = address;
  return stop;
});

describe('the server', () => {
  const post = (body, headers) =>
    fetch(`${url}extract`, { method: 'POST', body, headers, duplex: 'half' });

  test('takes 10 MB and refuses a byte more, whether or not the length is stated', async () => {
    const pdf = readFileSync(REPORT);
    const sized = (size) => new Blob([pdf, Buffer.alloc(size - pdf.length, '\n')]);
    expect(await (await post(sized(10_000_000))).text()).toContain('Harbour survey');
    for (const body of [sized(10_000_001), sized(10_000_001).stream()]) {
      const response = await post(body);
      expect(response.status).toBe(413);
      expect((await response.json()).error.message).toContain('10 MB');
    }
  });

  test('reads a text PDF without Tesseract, and keeps the pages read when time runs out', async () => {
    const { address, stop } = await startServer(['--timeout-ms', '3000'], { PATH: fixture('') });
    onTestFinished(stop);
    const resultOf = async (body, query) => {
      const response = await fetch(`${address}extract?${query}`, { method: 'POST', body });
      return JSON.parse((await response.text()).trim().split('\n').at(-1)).result;
    };
    expect(await resultOf(readFileSync(REPORT), 'ocr')).toMatchObject({
      pages: [{ text: expect.stringMatching(/^Harbour survey/) }, { number: 2 }],
      warnings: [{ message: expect.stringContaining('Tesseract') }],
    });
    const { pages, metadata, warnings } = await resultOf(endlessPdf(), '');
    expect(warnings[0].message).toBe(
      `time ran out after ${pages.length} of ${metadata.pageCount} pages`,
    );
    expect(pages.length).toBeGreaterThan(0);
  });

  test('answers only its own page', async () => {
    expect((await post('text', { origin: 'http://localhost:1' })).status).toBe(403);
    const renamed = request(url, { headers: { host: 'other.example' } }).end();
    const [response] = await once(renamed, 'response');
    expect(response.resume().statusCode).toBe(403);
    expect((await fetch(`${url}server.ts`)).status).toBe(404);
  });
});

describe.skipIf(!has('chromium'))('the page, in Chromium', () => {
  let browser: Browser;
  let page: Page;
  const faults = [];
  beforeAll(async () => {
    const executablePath = spawnSync('which', ['chromium']).stdout.toString().trim();
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage({ locale: 'en-GB', timezoneId: 'UTC' });
    page.on('pageerror', (error) => faults.push(error));
  });
  beforeEach(() => page.goto(url).then(() => {}));
  afterAll(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });

  const choose = (name, buffer) => page.setInputFiles('#file', { name, buffer, mimeType: 'a/b' });
  const shown = (text) => page.getByText(text).first().waitFor();

  test('browsing to a file shows its pages beside its metadata', async () => {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByText('browse').click(),
    ]);
    await chooser.setFiles(REPORT);
    await shown('Page 2');
    expect(await page.locator('article').allTextContents()).toEqual([
      expect.stringContaining('We sounded the harbour'),
      expect.stringContaining('North wall'),
    ]);
    expect(await page.locator('article .heading').allTextContents()).toContain('Depths');
    expect(await page.locator('article tr').allInnerTexts()).toContain('North wall\t2.1 m\tSilt');
    expect(await page.locator('#metadata tr').allInnerTexts()).toEqual(
      expect.arrayContaining([
        'Title\tHarbour survey',
        expect.stringMatching(/^Created\t5 Mar 2024.*09:30/),
      ]),
    );
  });

  test('a dropped file is read, and its name, text and title stay text', async () => {
    const markup = '<img src=x><b>bold</b>';
    const pdf = makePdf([at(72, 700, markup), ''], { info: `/Title (${markup})` });
    const dataTransfer = await page.evaluateHandle(
      ([bytes, name]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], name));
        return transfer;
      },
      [[...pdf], markup],
    );
    await page.dispatchEvent('#drop', 'drop', { dataTransfer });
    await shown('page 2 has no text layer');
    for (const place of ['#name', 'article p', '#metadata td']) {
      expect(await page.locator(place).first().textContent()).toBe(markup);
    }
    expect(await page.locator('img, b').count()).toBe(0);
  });

  test('the Markdown can be copied and downloaded', async () => {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.setInputFiles('#file', REPORT);
    await page.getByRole('button', { name: 'Copy Markdown' }).click();
    await shown('Copied');
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toContain('| North wall | 2.1 m | Silt |');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download Markdown' }).click(),
    ]);
    expect(download.suggestedFilename()).toBe('report.md');
    expect(readFileSync(await download.path(), 'utf8')).toBe(copied);
  });

  test.skipIf(!has('tesseract'))(
    'a scan points to the OCR box, which offers the languages',
    async () => {
      await page.setInputFiles('#file', fixture('scan.png'));
      await shown('tick “Read scans and pictures with OCR”');
      await page.getByLabel('Read scans').check();
      await shown('The tide turns at noon');
      expect(await page.getByLabel('English').isChecked()).toBe(true);
    },
  );

  test('asks for a password until it is right', async () => {
    await page.setInputFiles('#file', fixture('locked-aes-256.pdf'));
    await shown('needs a password');
    for (const [password, answer] of [
      ['wrong', 'does not open'],
      ['sésame', 'We sounded the harbour'],
    ]) {
      await page.getByLabel('Password').fill(password);
      await page.keyboard.press('Enter');
      await shown(answer);
    }
    expect(await page.getByLabel('Password').isVisible()).toBe(false);
  });

  test('says why a file cannot be read', async () => {
    await choose('noise.pdf', Buffer.alloc(500, 1));
    await shown('Could not read noise.pdf');
    expect(await page.getByRole('alert').textContent()).toContain('not a document');
    const large = join(scratchFolder(), 'large.pdf');
    writeFileSync(large, Buffer.alloc(10_000_001));
    await page.setInputFiles('#file', large);
    await shown('Could not read large.pdf');
    expect(await page.getByRole('alert').textContent()).toContain('larger than 10 MB');
  });

  test('shows progress, and cancelling frees the server', async () => {
    // As many as the server has workers, so that the last file would wait if they went on.
    for (let round = 0; round < 2; round++) {
      await choose('slow.pdf', endlessPdf());
      await shown(/Reading slow\.pdf: \d+ of \d+ pages/);
      await page.getByRole('button', { name: 'Cancel' }).click();
      await shown('Cancelled.');
    }
    // The cancelled file is forgotten, so a change of settings does not send it again.
    await page.getByLabel('Read scans').check();
    expect(await page.getByRole('alert').textContent()).toBe('Cancelled.');
    expect(await page.getByRole('progressbar').isVisible()).toBe(false);
    await page.getByLabel('Read scans').uncheck();
    await page.setInputFiles('#file', REPORT);
    await shown('Page 2');
    expect(await page.getByRole('progressbar').isVisible()).toBe(false);
  });
});
