import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { SPEECH } from './support/fixtures.ts';
import { mount } from './support/server.ts';
import { scratchFolders, tinyModel, which } from './support/suite.ts';

const model = await tinyModel();
const scratch = scratchFolders();

describe.skipIf(!which('chromium'))('the page, in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => {
    // The microphone plays its file from when it is opened, so the speech waits for the recorder.
    const wav = readFileSync(SPEECH);
    const padded = Buffer.concat([
      wav.subarray(0, 44),
      Buffer.alloc(32_000),
      wav.subarray(44),
      Buffer.alloc(32_000),
    ]);
    padded.writeUInt32LE(padded.length - 8, 4);
    padded.writeUInt32LE(padded.length - 44, 40);
    const microphone = join(scratch(), 'microphone.wav');
    writeFileSync(microphone, padded);
    browser = await chromium.launch({
      executablePath: which('chromium'),
      args: [
        '--use-fake-ui-for-media-stream',
        '--use-fake-device-for-media-stream',
        `--use-file-for-fake-audio-capture=${microphone}`,
      ],
    });
  });
  afterAll(() => browser.close());

  async function visit(options?) {
    const page = await browser.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error)).setDefaultTimeout(100_000);
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto((await mount(model, options)).url);
    const download = async (label: string) => {
      const [file] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('link', { name: label }).click(),
      ]);
      return [file.suggestedFilename(), readFileSync(await file.path(), 'utf8')];
    };
    return { page, download };
  }

  test('a dropped recording gives text and subtitles, and a bad one a message', async () => {
    const { page, download } = await visit();
    await page.getByLabel('Language').selectOption('English');
    const drop = async (name: string, bytes: Buffer) => {
      const dataTransfer = await page.evaluateHandle(
        ([name, bytes]) => {
          const transfer = new DataTransfer();
          transfer.items.add(
            new File([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))], name),
          );
          return transfer;
        },
        [name, bytes.toString('base64')],
      );
      await page.dispatchEvent('body', 'drop', { dataTransfer });
    };
    await drop('talk.v2.wav', readFileSync(SPEECH));
    expect(await download('SRT')).toEqual([
      'talk.v2.srt',
      expect.stringMatching(/^1\n.*\nThe weather/),
    ]);
    expect(await page.innerText('#transcript')).toMatch(/^0:00\s+The weather.*park\.$/);

    await drop('<img src=x>.wav', Buffer.alloc(0));
    await page.getByRole('alert').getByText('it is empty').waitFor();
    expect(await page.innerText('#status')).toBe('Stopped: <img src=x>.wav');
    expect(await page.locator('img, a, li').count()).toBe(0);
  });

  test('behind a key, the microphone is captioned while it runs', async () => {
    const { page, download } = await visit({ apiKey: 'open?sesame' });
    for (const key of ['wrong', 'open?sesame']) {
      await page.getByLabel('API key').fill(key);
      await page.keyboard.press('Enter');
      if (key === 'wrong') await page.getByText('That key is not right.').waitFor();
    }
    await page.getByText('Use the microphone').click();
    // The file loops, so a stretch that a busy machine spoils comes round again.
    await page
      .locator('#transcript')
      .getByText(/walk to the park/)
      .first()
      .waitFor();
    await page.getByRole('button', { name: 'Stop' }).click();
    expect(await download('WebVTT')).toEqual([
      'microphone.vtt',
      expect.stringMatching(/^WEBVTT.*park/s),
    ]);
  });
});
