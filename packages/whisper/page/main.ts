import {
  captionMicrophone,
  type Job,
  KeyError,
  listModels,
  type Model,
  type Subtitles,
  transcribeFile,
} from './client.ts';
import { byId, Transcript } from './view.ts';

const controls = byId<HTMLFieldSetElement>('controls');
const [key, file, translate] = ['key', 'file', 'translate'].map(byId<HTMLInputElement>);
const [model, language] = ['model', 'language'].map(byId<HTMLSelectElement>);
const [status, problem, stop, unlock] = ['status', 'problem', 'stop', 'unlock'].map(byId);
let models: Model[] = [];

function showProblem(error: unknown): void {
  const { message } = error as Error;
  problem.textContent = message.charAt(0).toUpperCase() + message.slice(1);
  if (error instanceof KeyError) unlock.hidden = false;
}

function showLanguages(): void {
  const names = new Intl.DisplayNames('en', { type: 'language' });
  const options = (models.find(({ id }) => id === model.value)?.languages ?? [])
    .map((code) => new Option(names.of(code), code))
    .sort((a, b) => a.text.localeCompare(b.text));
  language.replaceChildren(new Option('Detect', ''), ...options);
}

async function connect(): Promise<void> {
  const all = await listModels(key.value.trim());
  // Beside other names, the first is only OpenAI's name for the default.
  models = all.length > 1 ? all.slice(1) : all;
  model.replaceChildren(...models.map(({ id }) => new Option(id)));
  showLanguages();
  [unlock.hidden, controls.disabled, problem.textContent] = [true, false, ''];
}

async function run(
  name: string,
  doing: string,
  work: (job: Job) => Promise<Subtitles>,
): Promise<void> {
  const [transcript, stopping] = [new Transcript(), new AbortController()];
  [controls.disabled, stop.hidden] = [true, false];
  [status.textContent, problem.textContent] = [doing, ''];
  stop.onclick = () => {
    [status.textContent, stop.hidden] = ['Finishing…', true];
    stopping.abort();
  };
  try {
    const subtitles = await work({
      key: key.value.trim(),
      model: model.value,
      language: language.value,
      translate: translate.checked,
      stop: stopping.signal,
      onPiece: (piece) => transcript.add(piece),
    });
    status.textContent = transcript.text ? `Finished: ${name}` : 'No speech was heard.';
    if (transcript.text) transcript.offer(name.replace(/\.[^.]*$/, ''), subtitles);
  } catch (error) {
    status.textContent = `Stopped: ${name}`;
    if (!stopping.signal.aborted) showProblem(error);
  } finally {
    [controls.disabled, stop.hidden] = [false, true];
  }
}

function upload(chosen: File | undefined): void {
  if (!chosen || controls.disabled) return;
  void run(chosen.name, `Transcribing ${chosen.name}…`, (job) => transcribeFile(chosen, job));
}

file.onchange = () => {
  upload(file.files?.[0]);
  file.value = '';
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove('dragging');
  upload(event.dataTransfer?.files[0]);
};
byId('record').onclick = () =>
  run('microphone', 'Waiting for the microphone…', (job) =>
    captionMicrophone(job, () => {
      status.textContent = 'Listening…';
    }),
  );
model.onchange = showLanguages;
unlock.onsubmit = (event) => {
  event.preventDefault();
  connect().catch(showProblem);
};
connect().catch(showProblem);
