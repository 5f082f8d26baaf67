// Rewrites an int8 CTranslate2 model for whisper.cpp, in its 8-bit format and with the same weights.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const MAGIC = 0x67676d6c;
const [F32, F16, Q8_0] = [0, 1, 8];
/** The file type "mostly Q8_0", in version 2 of the quantised formats. */
const FILE_TYPE = 2007;
const BLOCK = 32;

interface Variable {
  shape: number[];
  data: Buffer;
}

function readVariables(file: string): Map<string, Variable> {
  const bytes = readFileSync(file);
  let offset = 4;
  const take = (count: number): Buffer => {
    offset += count;
    return bytes.subarray(offset - count, offset);
  };
  const integer = (size: number): number => take(size).readUIntLE(0, size);
  const text = (): string => take(integer(2)).toString().slice(0, -1);
  text();
  integer(4);
  const variables = new Map<string, Variable>();
  for (let left = integer(4); left > 0; left--) {
    const name = text();
    const shape = Array.from({ length: integer(1) }, () => integer(4));
    integer(1);
    variables.set(name, { shape, data: take(integer(4)) });
  }
  return variables;
}

const integers = (...values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer);

/** The bits of the nearest half-precision float, for a value within its range. */
function half(value: number): number {
  const size = Math.abs(value);
  const exponent = Math.max(Math.floor(Math.log2(size)), -14);
  return (
    (value < 0 ? 0x8000 : 0) + (exponent + 14) * 1024 + Math.round(size * 2 ** (10 - exponent))
  );
}

/** Tokens are spelt with a printable character for each byte; the others were moved past 255. */
function tokenBytes(token: string): Buffer {
  const moved = (index: number): number => (index < 33 ? index : index < 67 ? index + 94 : 173);
  const codes = [...token].map((character) => character.charCodeAt(0));
  return Buffer.from(codes.map((code) => (code < 256 ? code : moved(code - 256))));
}

class Converter {
  readonly parts: Buffer[] = [];
  readonly #variables: Map<string, Variable>;

  constructor(file: string) {
    this.#variables = readVariables(file);
  }

  get(name: string): Variable {
    const variable = this.#variables.get(name);
    if (!variable) throw new Error(`the model has no ${name}`);
    return variable;
  }

  layers(side: string): number {
    const last = new RegExp(`^${side}/layer_\\d+/ffn/linear_1/weight$`);
    return [...this.#variables.keys()].filter((name) => last.test(name)).length;
  }

  stack(side: string): void {
    const norm = side === 'encoder' ? 'ln_post' : 'ln';
    const { shape, data } = this.get(`${side}/position_encodings/encodings`);
    this.#add(`${side}.positional_embedding`, F32, shape, data);
    this.#norm(side, `${side}.${norm}`);
    for (let index = 0; index < this.layers(side); index++) {
      const [from, to] = [`${side}/layer_${index}`, `${side}.blocks.${index}`];
      const own = [['query', 'key', 'value'], ['out']];
      this.#block(`${from}/self_attention`, `${to}.attn`, own);
      this.#block(`${from}/ffn`, `${to}.mlp`, [['0'], ['2']]);
      if (side === 'encoder') continue;
      this.#block(`${from}/attention`, `${to}.cross_attn`, [['query'], ['key', 'value'], ['out']]);
    }
  }

  convolution(name: string): void {
    const { shape, data } = this.get(`encoder/${name}/weight`);
    const scales = this.get(`encoder/${name}/weight_scale`).data;
    const scale = (index: number) => scales.readFloatLE(4 * Math.floor(index / shape[1] / 3));
    const halves = Uint16Array.from(data, (_, index) => half(data.readInt8(index) / scale(index)));
    this.#add(`encoder.${name}.weight`, F16, shape, Buffer.from(halves.buffer));
    this.#add(`encoder.${name}.bias`, F32, [shape[0], 1], this.get(`encoder/${name}/bias`).data);
  }

  /** Part `part` of `parts` matrices that are stacked by rows. Each block takes its row's scale. */
  matrix(from: string, to: string, part = 0, parts = 1): void {
    const { shape, data } = this.get(`${from}/weight`);
    const scales = this.get(`${from}/weight_scale`).data;
    const [rows, columns] = [shape[0] / parts, shape[1]];
    const blocks = Buffer.alloc(((rows * columns) / BLOCK) * (2 + BLOCK));
    for (let row = part * rows, offset = 0; row < (part + 1) * rows; row++) {
      const step = half(1 / scales.readFloatLE(4 * row));
      for (let first = row * columns; first < (row + 1) * columns; first += BLOCK) {
        offset = blocks.writeUInt16LE(step, offset);
        offset += data.copy(blocks, offset, first, first + BLOCK);
      }
    }
    this.#add(`${to}.weight`, Q8_0, [rows, columns], blocks);
  }

  #block(from: string, to: string, linears: string[][]): void {
    this.#norm(from, `${to}_ln`);
    for (const [index, names] of linears.entries()) {
      const biases = this.get(`${from}/linear_${index}/bias`).data;
      const bytes = biases.length / names.length;
      for (const [part, name] of names.entries()) {
        this.matrix(`${from}/linear_${index}`, `${to}.${name}`, part, names.length);
        const bias = biases.subarray(part * bytes, (part + 1) * bytes);
        if (name !== 'key') this.#add(`${to}.${name}.bias`, F32, [bytes / 4], bias);
      }
    }
  }

  #norm(from: string, to: string): void {
    for (const [ours, theirs] of Object.entries({ gamma: 'weight', beta: 'bias' })) {
      const { shape, data } = this.get(`${from}/layer_norm/${ours}`);
      this.#add(`${to}.${theirs}`, F32, shape, data);
    }
  }

  #add(name: string, type: number, shape: number[], data: Buffer): void {
    const header = integers(shape.length, name.length, type, ...shape.toReversed());
    this.parts.push(header, Buffer.from(name), data);
  }
}

/** `folder` is a conversion of one of OpenAI's checkpoints, which list their mel filters. */
export function writeGgml(folder: string, file: string): void {
  const json = (name: string) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
  const filters: number[][] = json('preprocessor_config.json').mel_filters;
  const vocabulary: string[] = json('vocabulary.json');
  const tokens = vocabulary.slice(0, vocabulary.indexOf('<|endoftext|>')).map(tokenBytes);

  const model = new Converter(join(folder, 'model.bin'));
  const sizes = (side: string): number[] => [
    ...model.get(`${side}/position_encodings/encodings`).shape,
    model.get(`${side}/num_heads`).data.readInt16LE(),
    model.layers(side),
  ];
  model.parts.push(
    integers(MAGIC, vocabulary.length, ...sizes('encoder'), ...sizes('decoder')),
    integers(filters.length, FILE_TYPE, filters.length, filters[0].length),
    Buffer.from(Float32Array.from(filters.flat()).buffer),
    integers(tokens.length),
    Buffer.concat(tokens.flatMap((token) => [integers(token.length), token])),
  );
  model.convolution('conv1');
  model.convolution('conv2');
  model.matrix('decoder/embeddings', 'decoder.token_embedding');
  model.stack('encoder');
  model.stack('decoder');
  writeFileSync(`${file}.partial`, Buffer.concat(model.parts));
  renameSync(`${file}.partial`, file);
}
