/** @internal The file that marks a CTranslate2 folder. */
export const CT2_WEIGHTS = 'model.bin';
const SINGLE_WEIGHTS = 'model.safetensors';
const SHARD_INDEX = 'model.safetensors.index.json';

/** @internal The files of a folder or of a hub repository. */
export interface Listing {
  has(file: string): Promise<boolean>;
  read(file: string): Promise<string>;
}

/** @internal The files that make up the model. Throws, with the reason, if some are missing. */
export async function chooseFiles(listing: Listing): Promise<string[]> {
  const present = async (...files: string[]): Promise<string[]> => {
    const found = await Promise.all(files.map(listing.has));
    return files.filter((_, index) => found[index]);
  };
  const required = async (...choices: string[]): Promise<string> => {
    const [first] = await present(...choices);
    if (first === undefined) throw new Error(`it has no ${choices.join(' or ')}`);
    return first;
  };

  const [weights] = await present(CT2_WEIGHTS, SINGLE_WEIGHTS, SHARD_INDEX);
  if (
    weights === undefined &&
    (await present('pytorch_model.bin', 'pytorch_model.bin.index.json')).length > 0
  ) {
    throw new Error(
      "its weights are Python pickles; save them as safetensors with transformers' save_pretrained",
    );
  }
  if (weights === undefined)
    throw new Error(
      `it has neither ${CT2_WEIGHTS} (CTranslate2) nor ${SINGLE_WEIGHTS} (a checkpoint)`,
    );

  const files = [
    await required('config.json'),
    ...(await present('tokenizer.json', 'preprocessor_config.json')),
  ];
  if (weights === CT2_WEIGHTS)
    return [...files, await required('vocabulary.json', 'vocabulary.txt'), weights];

  if (!files.includes('tokenizer.json')) {
    files.push(await required('tokenizer.json', 'vocab.json'), await required('added_tokens.json'));
  }
  files.push(...(await present('generation_config.json')), weights);
  if (weights === SHARD_INDEX) {
    for (const shard of shardsIn(await listing.read(SHARD_INDEX)))
      files.push(await required(shard));
  }
  return files;
}

function shardsIn(index: string): Set<string> {
  const names = new Set(Object.values(JSON.parse(index.replace(/^\uFEFF/, '')).weight_map ?? {}));
  for (const name of names) {
    // The name comes from the model's publisher, and becomes a path on this machine.
    if (typeof name !== 'string' || !/^\w[\w.-]*\.safetensors$/.test(name)) {
      throw new Error(
        `${SHARD_INDEX} names ${JSON.stringify(name)}, which is not a safetensors file beside it`,
      );
    }
  }
  return names as Set<string>;
}
