import {
  cpSync,
  existsSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { availableDevices, downloadModel, type LoadOptions, loadModel } from '@nif/whisper';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as make from './support/checkpoints.ts';
import { GERMAN, SPEECH, SPEECH_TEXT, STORY, silence, TINY } from './support/fixtures.ts';
import { expectFailure, scratchFolders } from './support/suite.ts';

const scratch = scratchFolders();
const cacheDir = scratch();
const tiny = make.readCheckpoint(await downloadModel(TINY, { convert: false }));
const converted = await downloadModel(TINY);
const miniature = make.miniature(tiny);

const save = (checkpoint: make.Checkpoint, shards?: number) =>
  make.writeFiles(scratch(), make.serialise(checkpoint, shards));
const sameFile = (name, a, b) => readFileSync(join(a, name)).equals(readFileSync(join(b, name)));
const small = await downloadModel(save(miniature), { cacheDir });

async function load(source: string | URL, options?: LoadOptions) {
  const model = await loadModel(source, { cacheDir, ...options });
  onTestFinished(() => model.close());
  return model;
}

function copyOf(folder: string): string {
  const copy = scratch();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

function editJson(file: string, change: object): void {
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), ...change }));
}

describe('checkpoints', () => {
  test('f16 in shards gives the same model as f32 in one file, and runs as float32 too', async () => {
    const folder = save(make.narrowed(tiny, 'F16'), 3);
    expect(sameFile('model.bin', await downloadModel(folder, { cacheDir }), converted)).toBe(true);
    const model = await load(folder, { computeType: 'float32' });
    expect(statSync(join(model.path, 'model.bin')).size).toBeGreaterThan(70e6);
    expect((await model.transcribe(SPEECH, { language: 'en', beamSize: 1 })).text).toBe(
      SPEECH_TEXT,
    );
  });

  test('bf16', async () => {
    const folder = save(make.narrowed(tiny, 'BF16'));
    expect((await (await load(folder)).transcribe(SPEECH)).text).toBe(SPEECH_TEXT);
    await load(save(make.narrowed(miniature, 'BF16')), { computeType: 'float32' });
  });

  test('128 mel bins', async () => {
    const model = await load(save(make.with128Mels(tiny)));
    expect(model.mels).toBe(128);
    expect((await model.transcribe(SPEECH)).text).toMatch(/weather is nice today/);
  });

  test('English-only', async () => {
    const model = await load(save(make.englishOnly(tiny)));
    expect([model.multilingual, model.languages]).toEqual([false, ['en']]);
    const options = {
      wordTimestamps: true,
      maxLength: 20,
      fallbackTemperatures: [],
      noSpeechThreshold: null,
    };
    // It was not trained without a language token, and needs a prefix to find its way.
    const result = await model.transcribe(SPEECH, { ...options, prefix: 'The weather' });
    expect(result).toMatchObject({
      language: 'en',
      text: expect.stringMatching(/^The weather is nice/),
    });
    expect(await model.detectLanguage(SPEECH)).toMatchObject({ language: 'en', probability: 1 });
    await expectFailure(
      model.transcribe(SPEECH, { language: 'de' }),
      'INVALID_REQUEST',
      /English-only/,
    );
    await expectFailure(
      model.transcribe(SPEECH, { task: 'translate' }),
      'INVALID_REQUEST',
      /English-only/,
    );
  });

  test("a distilled model does not keep its teacher's alignment heads", async () => {
    const model = await load(save(make.distilled(tiny, 2)));
    const { alignment_heads } = JSON.parse(readFileSync(join(model.path, 'config.json'), 'utf8'));
    expect(alignment_heads).toEqual([0, 1, 2, 3, 4, 5].map((head) => [1, head]));
    // Untrained, it talks nonsense; the prefix gives it words to time.
    const options = {
      prefix: 'The weather',
      maxLength: 8,
      fallbackTemperatures: [],
      noSpeechThreshold: null,
    };
    const { segments } = await model.transcribe(SPEECH, { ...options, wordTimestamps: true });
    expect(segments[0].words?.[0].text).toBe('The');
  });

  test('a distilled model is not given the earlier text unless that is asked for', async () => {
    const model = await load(save(make.distilled(tiny, 3)));
    const options = {
      end: 40,
      beamSize: 1,
      maxLength: 6,
      withTimestamps: false,
      language: 'en',
      fallbackTemperatures: [],
      noSpeechThreshold: null,
      logprobThreshold: null,
    };
    const run = (conditionOnPreviousText?: boolean) =>
      model.transcribe(STORY, { ...options, conditionOnPreviousText });
    const byDefault = await run();
    expect(byDefault).toEqual(await run(false));
    expect(byDefault).not.toEqual(await run(true));
  });

  test('an older tokenizer, without timestamps or a generation config', async () => {
    const { 'config.json': config, 'tokenizer.json': tokenizer } = miniature.files;
    const added = tokenizer.added_tokens.filter(({ content }) => !/\d/.test(content));
    const files = {
      'config.json': config,
      'vocab.json': tokenizer.model.vocab,
      'added_tokens.json': Object.fromEntries(added.map(({ content, id }) => [content, id])),
    };
    const folder = await downloadModel(save({ ...miniature, files }), { cacheDir });
    expect(sameFile('vocabulary.json', folder, converted)).toBe(true);
    expect(sameFile('config.json', folder, small)).toBe(true);
  });

  test('an output layer of its own is kept', async () => {
    const embeddings = miniature.tensors.get('model.decoder.embed_tokens.weight');
    const head = { ...embeddings, data: Buffer.alloc(embeddings.data.length) };
    const tensors = new Map(miniature.tensors).set('proj_out.weight', head);
    const { path } = await load(save({ ...miniature, tensors }));
    expect(readFileSync(join(path, 'model.bin')).includes('decoder/projection/weight_scale')).toBe(
      true,
    );
  });

  test('a folder is converted again only when it changes', async () => {
    const folder = save(miniature);
    const stages: string[] = [];
    const options = { cacheDir, onProgress: ({ stage }) => stages.push(stage) };
    const first = await downloadModel(folder, options);
    expect(await downloadModel(pathToFileURL(folder), options)).toBe(first);
    utimesSync(join(folder, 'model.safetensors'), 1, 1);
    expect(await downloadModel(folder, options)).not.toBe(first);
    expect([stages, existsSync(first)]).toEqual([['convert', 'convert'], false]);
  });

  test.each([
    [/cut short/, (folder) => truncateSync(join(folder, 'model.safetensors'), 100_000)],
    [/bert model/, (folder) => editJson(join(folder, 'config.json'), { model_type: 'bert' })],
    [/9 decoder layers/, (folder) => editJson(join(folder, 'config.json'), { decoder_layers: 9 })],
    [/vocab_size/, (folder) => editJson(join(folder, 'config.json'), { vocab_size: 2 ** 40 })],
    [
      /head count/,
      (folder) => editJson(join(folder, 'config.json'), { encoder_attention_heads: 0 }),
    ],
    [/no tokenizer\.json/, (folder) => rmSync(join(folder, 'tokenizer.json'))],
  ])('a bad checkpoint is refused: %s', async (message, damage) => {
    const folder = save(miniature);
    damage(folder);
    await expectFailure(load(folder), 'LOAD_ERROR', message);
  });
});

describe('CTranslate2 folders', () => {
  test('vocabulary.txt, with no tokenizer or preprocessor file', async () => {
    const folder = copyOf(converted);
    const tokens = JSON.parse(readFileSync(join(folder, 'vocabulary.json'), 'utf8'));
    for (const name of ['vocabulary.json', 'tokenizer.json', 'preprocessor_config.json'])
      rmSync(join(folder, name));
    writeFileSync(join(folder, 'vocabulary.txt'), `${tokens.join('\n')}\n`);
    const model = await load(folder, { threads: 1, device: 'cpu', deviceIndices: [0] });
    expect(model).toMatchObject({
      path: folder,
      threads: 1,
      device: 'cpu',
      multilingual: true,
      mels: 80,
    });
    expect((await model.transcribe(SPEECH, { initialPrompt: 'Good morning.' })).text).toBe(
      SPEECH_TEXT,
    );
  });

  test('null and empty token lists are filled in as OpenAI has them', async () => {
    const folder = copyOf(converted);
    const lists = { suppress_ids: null, suppress_ids_begin: null, lang_ids: [] };
    editJson(join(folder, 'config.json'), lists);
    const [mended, whole] = [await load(folder), await load(converted)];
    const result = await mended.transcribe(GERMAN);
    expect(result.language).toBe('de');
    // The scores depend on every token that is suppressed.
    expect(result).toEqual(await whole.transcribe(GERMAN));
  });

  test('alignment heads that do not exist refuse word times', async () => {
    const folder = copyOf(small);
    editJson(join(folder, 'config.json'), { alignment_heads: [[25, 0]] });
    const model = await load(folder);
    await expectFailure(
      model.transcribe(SPEECH, { wordTimestamps: true }),
      'INVALID_REQUEST',
      /alignment_heads/,
    );
  });

  test.each([
    [/cut short/, (folder) => truncateSync(join(folder, 'model.bin'), 300_000)],
    [/cut short/, (folder) => truncateSync(join(folder, 'model.bin'), 0)],
    [
      /not a CTranslate2/,
      (folder) => writeFileSync(join(folder, 'model.bin'), 'version https://git-lfs'),
    ],
    [/suppress_ids/, (folder) => editJson(join(folder, 'config.json'), { suppress_ids: [99_999] })],
    [/lang_ids/, (folder) => editJson(join(folder, 'config.json'), { lang_ids: [99_999] })],
    [/config\.json.*missing/, (folder) => rmSync(join(folder, 'config.json'))],
    [/no vocabulary/, (folder) => rmSync(join(folder, 'vocabulary.json'))],
  ])('a bad folder is refused: %s', async (message, damage) => {
    const folder = copyOf(small);
    damage(folder);
    await expectFailure(load(folder), 'LOAD_ERROR', message);
  });
});

describe('loadModel', () => {
  test("a size stands for OpenAI's model", async () => {
    expect(await downloadModel('tiny', { offline: true })).toBe(converted);
  });

  test.each([
    ['turbo', 'openai--whisper-large-v3-turbo'],
    ['large', 'openai--whisper-large-v3,'],
    ['distil-large-v3', 'distil-whisper--distil-large-v3'],
  ])('%s is a name', (name, repository) =>
    expectFailure(load(name, { offline: true }), 'LOAD_ERROR', new RegExp(repository)),
  );

  test('turbo warns that it does not translate', async () => {
    const folder = join(scratch(), 'whisper-turbo');
    cpSync(small, folder, { recursive: true });
    const [turbo, other] = [await load(folder), await load(small)];
    const warnings = async (model, task) => (await model.transcribe(silence(1), { task })).warnings;
    expect(await warnings(turbo, 'translate')).toEqual([
      expect.stringMatching(/not trained to translate/),
    ]);
    expect([await warnings(turbo, 'transcribe'), await warnings(other, 'translate')]).toEqual([
      [],
      [],
    ]);
  });

  test('a source that is no model is named', async () => {
    await expectFailure(load(join(cacheDir, 'nothing')), 'LOAD_ERROR', /no such folder/);
    await expectFailure(load(scratch()), 'LOAD_ERROR', /neither model\.bin/);
    await expectFailure(load(join(small, 'model.bin')), 'LOAD_ERROR', /pass the folder/);
    await expectFailure(load(undefined), 'INVALID_REQUEST', /source must be/);
  });

  test.each([
    { device: 'gpu' },
    { computeType: 'int4' },
    { threads: 0 },
    { deviceIndices: [200] },
    { revision: '../x' },
    { thread: 2 },
  ])('refuses %j', (options) =>
    expectFailure(load(small, options), 'INVALID_REQUEST', new RegExp(Object.keys(options)[0])),
  );

  test.skipIf(availableDevices().cuda > 0)(
    "without CUDA, 'auto' is the CPU and 'cuda' is refused",
    async () => {
      expect((await load(small, { device: 'auto' })).device).toBe('cpu');
      await expectFailure(load(small, { device: 'cuda' }), 'INVALID_REQUEST', /CUDA/);
      await expectFailure(load(small, { computeType: 'float16' }), 'LOAD_ERROR', /float16/);
    },
  );
});
