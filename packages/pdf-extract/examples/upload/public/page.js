// Whatever comes from a file reaches the page through `textContent` or `append`, and so stays text.
import { element, showPage } from './blocks.js';

/** @typedef {Omit<import('@nif/pdf-extract').ExtractResult, 'content'>} Result */
/** @typedef {{ code: string, message: string }} Failure */
/** @typedef {{ progress?: import('@nif/pdf-extract').Progress, result?: Result, error?: Failure }} Line */

/** The server enforces this. Checking here too saves the wait. */
const MAX_BYTES = 10_000_000;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const [picker, ocr, password] = /** @type {HTMLInputElement[]} */ (
  ['file', 'ocr', 'password'].map(byId)
);

/** @type {File | undefined} */
let chosen;
/** @type {XMLHttpRequest | undefined} */
let running;
let markdown = '';

/** The library's advice names its options, which this page does not have. @param {string} message */
function inOwnWords(message) {
  const ocrAdvice = ocr.checked ? '' : '; tick “Read scans and pictures with OCR” to read it';
  return message
    .replace(/; (if it is a scan, )?read it with the ocr option/, ocrAdvice)
    .replace(/[;,] [^;,]*\b(raise [a-z]+[A-Z]|the \w+ option)[^;]*/g, '');
}

/** Shows these panels and hides the others. @param {...string} ids */
function reveal(...ids) {
  for (const id of ['working', 'notice', 'unlock', 'result']) byId(id).hidden = !ids.includes(id);
}

/** @param {string} text @param {boolean} isError */
function notify(text, isError) {
  byId('notice').textContent = text;
  byId('notice').classList.toggle('error', isError);
  reveal('notice');
}

/** @param {string} stage @param {number} [share] How much is done, if that is known. */
function showProgress(stage, share) {
  byId('stage').textContent = stage;
  if (share === undefined) byId('progress').removeAttribute('value');
  else byId('progress').setAttribute('value', `${share}`);
  reveal('working');
}

/** @param {File} file @param {Failure} failure */
function showFailure(file, { code, message }) {
  if (code === 'PASSWORD_REQUIRED') notify(`${file.name} needs a password.`, false);
  else if (code === 'WRONG_PASSWORD') notify(`That password does not open ${file.name}.`, true);
  else return notify(`Could not read ${file.name}: ${inOwnWords(message)}.`, true);
  reveal('notice', 'unlock');
  password.select();
}

/** @param {string} id @param {[string, string | undefined][]} rows */
function fillTable(id, rows) {
  byId(id).replaceChildren();
  for (const [name, value] of rows) {
    if (value) byId(id).append(element('tr', element('th', name), element('td', value)));
  }
}

/** @param {File} file @param {Result} result */
function showResult(file, { metadata, pages, blocks = [], warnings, mimeType }) {
  /** @param {string} [iso] */
  const date = (iso) =>
    iso && new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  byId('name').textContent = file.name;
  byId('warnings').replaceChildren();
  for (const { message } of warnings) byId('warnings').append(element('li', inOwnWords(message)));
  byId('pages').replaceChildren();
  const byPage = new Map(pages.map(({ number }) => [number, blocks.slice(0, 0)]));
  for (const block of blocks) byPage.get(block.page)?.push(block);
  for (const [number, own] of byPage) byId('pages').append(showPage(number, own));
  markdown = `${pages.map(({ text }) => text).join('\n\n')}\n`;
  byId('copy').textContent = 'Copy Markdown';
  fillTable('metadata', [
    ['Title', metadata.title],
    ['Authors', metadata.authors.join(', ')],
    ['Subject', metadata.subject],
    ['Keywords', metadata.keywords.join(', ')],
    ['Language', metadata.language],
    ['Created', date(metadata.created)],
    ['Modified', date(metadata.modified)],
    ['Written in', metadata.creator],
    ['Producer', metadata.producer],
    ['Pages', `${metadata.pageCount}`],
    ['Type', mimeType],
    ['Size', `${Math.ceil(file.size / 1000).toLocaleString()} kB`],
  ]);
  fillTable(
    'raw',
    Object.entries(metadata.raw).map(([name, values]) => [name, values.join(', ')]),
  );
  reveal('result');
}

/** Uses XMLHttpRequest because `fetch` cannot report an upload's progress. @param {File} file */
function upload(file) {
  running?.abort();
  if (file !== chosen) password.value = '';
  chosen = file;
  if (file.size > MAX_BYTES) {
    return showFailure(file, { code: 'LIMIT_EXCEEDED', message: 'the file is larger than 10 MB' });
  }
  const request = new XMLHttpRequest();
  running = request;
  let taken = 0;
  const takeLines = () => {
    const end = request.responseText.lastIndexOf('\n') + 1;
    const last = request.responseText.slice(taken, end).split('\n').at(-2);
    taken = end;
    /** @type {Line} */
    const { progress, result, error } = JSON.parse(last ?? '{}');
    if (result) showResult(file, result);
    if (error) showFailure(file, error);
    if (progress) {
      const { done, total } = progress;
      showProgress(`Reading ${file.name}: ${done} of ${total} pages`, done / total);
    }
  };
  request.upload.onprogress = ({ loaded, total }) =>
    showProgress(`Uploading ${file.name}`, loaded / total);
  request.upload.onload = () => showProgress(`Reading ${file.name}`);
  request.onprogress = takeLines;
  request.onload = takeLines;
  request.onerror = () =>
    notify(`Could not send ${file.name}. Check that it is a file and that the server runs.`, true);
  const ticked = [...byId('languages').querySelectorAll('input')].filter(({ checked }) => checked);
  const query = new URLSearchParams({ markdown: '' });
  if (ocr.checked) query.set('ocr', ticked.map(({ value }) => value).join(','));
  request.open('POST', `extract?${query}`);
  if (password.value) {
    const bytes = new TextEncoder().encode(password.value);
    request.setRequestHeader('x-password', btoa(String.fromCharCode(...bytes)));
  }
  showProgress(`Uploading ${file.name}`, 0);
  request.send(file);
}

/** @param {FileList | null | undefined} files */
function choose(files) {
  if (files?.length === 1) upload(files[0]);
  else if (files?.length) notify('Drop one file at a time.', true);
}

picker.addEventListener('change', () => {
  choose(picker.files);
  // Otherwise choosing the same file again would be no change.
  picker.value = '';
});
for (const control of [ocr, byId('languages')]) {
  control.addEventListener('change', () => {
    byId('languages').hidden = !ocr.checked;
    if (chosen) upload(chosen);
  });
}
byId('copy').addEventListener('click', async () => {
  const failure = await navigator.clipboard.writeText(markdown).catch((error) => error);
  byId('copy').textContent = failure ? 'The browser refused to copy' : 'Copied';
});
byId('download').addEventListener('click', () => {
  const href = URL.createObjectURL(new Blob([markdown], { type: 'text/markdown' }));
  const download = `${byId('name').textContent?.replace(/\.[^.]*$/, '')}.md`;
  Object.assign(element('a'), { href, download }).click();
  URL.revokeObjectURL(href);
});
byId('unlock').addEventListener('submit', (event) => {
  event.preventDefault();
  if (chosen) upload(chosen);
});
byId('cancel').addEventListener('click', () => {
  running?.abort();
  chosen = undefined;
  password.value = '';
  notify('Cancelled.', false);
});

// The whole page takes drops, because the browser would leave it to open a file that just missed.
for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    byId('drop').classList.toggle('over', type === 'dragover');
    if (type === 'drop') choose(event.dataTransfer?.files);
  });
}

/** Tesseract's names are ISO codes, some with a script after them. @param {string} code */
function languageName(code) {
  const [, language, variant] = /^([a-z]{3})(?:_(\w+))?$/.exec(code) ?? [];
  const name = language && new Intl.DisplayNames('en', { type: 'language' }).of(language);
  return name ? name + (variant ? ` (${variant})` : '') : code;
}

/** @type {string[]} */
const languages = await (await fetch('languages')).json();
for (const value of languages) {
  const checked = value === (languages.includes('eng') ? 'eng' : languages[0]);
  const box = Object.assign(element('input'), { type: 'checkbox', value, checked });
  byId('languages').append(element('label', box, ` ${languageName(value)}`));
}
if (languages.length === 0) byId('languages').append('The server does not have Tesseract.');
