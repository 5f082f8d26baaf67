// Makes the other kinds of Whisper checkpoint out of the tiny one.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Tensor {
  dtype: string;
  shape: number[];
  data: Buffer;
}

export interface Checkpoint {
  tensors: Map<string, Tensor>;
  /** The parsed JSON files, by name. */
  files: Record<string, Record<string, unknown>>;
}

export function readCheckpoint(folder: string): Checkpoint {
  const bytes = readFileSync(join(folder, 'model.safetensors'));
  const start = 8 + Number(bytes.readBigUInt64LE(0));
  const { __metadata__, ...header } = JSON.parse(bytes.toString('utf8', 8, start));
  const tensors = new Map<string, Tensor>();
  for (const name in header) {
    const { dtype, shape, data_offsets: offsets } = header[name];
    tensors.set(name, {
      dtype,
      shape,
      data: bytes.subarray(start + offsets[0], start + offsets[1]),
    });
  }
  const names = ['config.json', 'generation_config.json', 'tokenizer.json'];
  const files = names.map((name) => [name, JSON.parse(readFileSync(join(folder, name), 'utf8'))]);
  return { tensors, files: Object.fromEntries(files) };
}

function safetensors(tensors: [string, Tensor][]): Buffer {
  let end = 0;
  const entries = tensors.map(([name, { dtype, shape, data }]) => {
    end += data.length;
    return [name, { dtype, shape, data_offsets: [end - data.length, end] }];
  });
  const header = Buffer.from(JSON.stringify(Object.fromEntries(entries)));
  const size = Buffer.alloc(8);
  size.writeBigUInt64LE(BigInt(header.length));
  return Buffer.concat([size, header, ...tensors.map(([, { data }]) => data)]);
}

/** The bytes of each file of the checkpoint. */
export function serialise({ tensors, files }: Checkpoint, shards = 1): Record<string, Buffer> {
  const all: Record<string, unknown> = { ...files };
  const entries = [...tensors];
  if (shards === 1) {
    all['model.safetensors'] = safetensors(entries);
  } else {
    const shardOf = (index: number): string => `model-${index % shards}.safetensors`;
    for (let shard = 0; shard < shards; shard++) {
      all[shardOf(shard)] = safetensors(entries.filter((_, index) => index % shards === shard));
    }
    const places = entries.map(([name], index) => [name, shardOf(index)]);
    all['model.safetensors.index.json'] = { weight_map: Object.fromEntries(places) };
  }
  const bytesOf = (value: unknown): Buffer =>
    Buffer.isBuffer(value) ? value : Buffer.from(JSON.stringify(value));
  return Object.fromEntries(Object.entries(all).map(([name, value]) => [name, bytesOf(value)]));
}

export function writeFiles(folder: string, files: Record<string, Buffer | string>): string {
  for (const name in files) writeFileSync(join(folder, name), files[name]);
  return folder;
}

function changed(
  base: Checkpoint,
  files: Checkpoint['files'],
  change: (tensor: Tensor, name: string) => Tensor | undefined,
): Checkpoint {
  const tensors = new Map<string, Tensor>();
  for (const [name, tensor] of base.tensors) {
    const result = change(tensor, name);
    if (result) tensors.set(name, result);
  }
  const merged = Object.entries(base.files).map(([name, json]) => [
    name,
    { ...json, ...files[name] },
  ]);
  return { tensors, files: Object.fromEntries(merged) };
}

/** Tiny was trained in f16, so narrowing it to that loses nothing. */
export function narrowed(base: Checkpoint, dtype: 'F16' | 'BF16'): Checkpoint {
  return changed(base, {}, ({ shape, data }) => {
    const aligned = new Uint8Array(data).buffer;
    const [bits, values] = [new Uint32Array(aligned), new Float32Array(aligned)];
    const halves = new Uint16Array(bits.length);
    for (let i = 0; i < bits.length; i++) {
      const exponent = ((bits[i] >>> 23) & 0xff) - 112;
      const size =
        exponent > 0
          ? (exponent << 10) | ((bits[i] >>> 13) & 0x3ff)
          : Math.abs(values[i]) * 2 ** 24;
      halves[i] = dtype === 'F16' ? ((bits[i] >>> 16) & 0x8000) | size : (bits[i] + 0x8000) >>> 16;
    }
    return { dtype, shape, data: Buffer.from(halves.buffer) };
  });
}

/** Keeps the first decoder layers and, as published distillations do, the teacher's alignment heads. */
export function distilled(base: Checkpoint, layers: number): Checkpoint {
  return changed(base, { 'config.json': { decoder_layers: layers } }, (tensor, name) =>
    Number(/decoder\.layers\.(\d+)/.exec(name)?.[1] ?? 0) < layers ? tensor : undefined,
  );
}

/** Takes 128 mel bins, and uses for each of its 80 the one at the same pitch. */
export function with128Mels(base: Checkpoint): Checkpoint {
  return changed(base, { 'config.json': { num_mel_bins: 128 } }, (tensor, name) => {
    if (!name.endsWith('conv1.weight')) return tensor;
    const [width] = tensor.shape;
    const tap = tensor.data.length / width / 80;
    const data = Buffer.alloc(width * 128 * tap);
    for (let row = 0; row < width; row++) {
      for (let mel = 0; mel < 80; mel++) {
        const [from, to] = [row * 80 + mel, row * 128 + Math.round(((mel + 1) * 129) / 81) - 1];
        tensor.data.copy(data, to * tap, from * tap, (from + 1) * tap);
      }
    }
    return { ...tensor, shape: [width, 128, 3], data };
  });
}

/** The layout of the `.en` models: no empty token, so every control token is one lower. */
export function englishOnly(base: Checkpoint): Checkpoint {
  const { model, added_tokens } = base.files['tokenizer.json'] as {
    model: { vocab: Record<string, number> };
    added_tokens: { id: number }[];
  };
  const { '': empty, ...vocab } = model.vocab;
  const lower = (id: number): number => (id > empty ? id - 1 : id);
  const generation = base.files['generation_config.json'] as Record<string, number[]>;
  const files = {
    'config.json': { vocab_size: 51_864 },
    'generation_config.json': {
      is_multilingual: false,
      lang_to_id: undefined,
      suppress_tokens: generation.suppress_tokens.map(lower),
      begin_suppress_tokens: generation.begin_suppress_tokens.map(lower),
    },
    'tokenizer.json': {
      model: { ...model, vocab: { ...vocab, '<|endoftext|>': empty } },
      added_tokens: added_tokens.map((token) => ({ ...token, id: lower(token.id) })),
    },
  };
  return changed(base, files, (tensor, name) => {
    if (!name.endsWith('embed_tokens.weight')) return tensor;
    const row = tensor.data.length / tensor.shape[0];
    const rows = (from: number, to?: number): Buffer =>
      tensor.data.subarray(from * row, to && to * row);
    const data = Buffer.concat([rows(0, empty), rows(empty + 1)]);
    return { ...tensor, shape: [51_864, tensor.shape[1]], data };
  });
}

/** Tiny's structure at a width of 8: too small to hear anything, and quick to move about. */
export function miniature(base: Checkpoint): Checkpoint {
  const narrow: Record<number, number> = { 384: 8, 1536: 32 };
  const config = { d_model: 8, encoder_attention_heads: 1, decoder_attention_heads: 1 };
  return changed(base, { 'config.json': config }, ({ dtype, shape: wide, data }) => {
    const shape = wide.map((size) => narrow[size] ?? size);
    return {
      dtype,
      shape,
      data: Buffer.from(
        data.subarray(
          0,
          shape.reduce((a, b) => a * b, 4),
        ),
      ),
    };
  });
}
