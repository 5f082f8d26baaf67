// The models that the operator named. A request only ever picks among them.
import * as is from '../../../core/src/validate.ts';
import { WhisperModel } from '../index.ts';
import { HttpError } from './errors.ts';

/** One loaded model, or several by the names that requests use. The first is the default, and is also called `whisper-1`. */
export type Models = WhisperModel | Readonly<Record<string, WhisperModel>>;

const DEFAULT_NAME = 'whisper-1';

/** @internal */
export class ModelList {
  readonly #byName: Map<string, WhisperModel>;
  readonly #created = Math.floor(Date.now() / 1000);

  constructor(models: Models) {
    const named = Object.entries(
      models instanceof WhisperModel ? { [DEFAULT_NAME]: models } : (models ?? {}),
    );
    if (named.length === 0 || !named.every(([, model]) => model instanceof WhisperModel)) {
      throw is.invalid('models', 'the awaited result of loadModel, or an object of them', models);
    }
    this.#byName = new Map([[DEFAULT_NAME, named[0][1]], ...named]);
  }

  pick(name: string | null): WhisperModel {
    const model = this.#byName.get(name || DEFAULT_NAME);
    if (model) return model;
    const known = [...this.#byName.keys()].join(', ');
    const message = `this server has no model ${JSON.stringify(name?.slice(0, 100))}; use ${known}`;
    throw new HttpError(404, 'model_not_found', message, 'model');
  }

  describe(id: string): object {
    const { languages } = this.pick(id);
    return { id, object: 'model', created: this.#created, owned_by: 'system', languages };
  }

  describeAll(): object {
    return { object: 'list', data: [...this.#byName.keys()].map((id) => this.describe(id)) };
  }
}
