// Loads a file. The server reads it as `coterie load` does, first as a dry run, so nothing is sent unseen.
import {address, graphLink, link} from './address.js';
import {graphUrl, send} from './api.js';
import {count, number} from './format.js';
import {html, nothing} from './lit-html.js';
import {read, redraw} from './live.js';
import {card, empty, failure, hint} from './parts.js';
import {readingFields, readingOptions} from './reading.js';
import {id, text} from './text.js';

/** {file, graph, options}, and of its latest request {busy, result, error, sent}. */
let upload = {options: {}};

const graphNameFor = file =>
  file.name.replace(/(\.[^.]*)?(\.gz)?$/, '').replace(/[^A-Za-z0-9._-]+/g, '-').replace(/^[._-]+/, '').slice(0, 128) || 'default';

async function submit({file, graph, options}, dryRun) {
  // Each request fills its own object, so a slow answer cannot overwrite a later one.
  const attempt = (upload = {file, graph, options, busy: dryRun ? 'Reading…' : 'Loading…'});
  redraw();
  try {
    attempt.result = await send('POST', graphUrl(graph, '/files', {...options, name: file.name, dryRun}), file);
    attempt.sent = !dryRun;
  } catch (error) {
    attempt.error = error.status ? error : new Error(
      'The upload was cut off. The server may be away, or the file may have changed or be too large: `coterie load` has no limit.');
  }
  attempt.busy = false;
  redraw();
}

function choose(file) {
  const {path, parameters} = address();
  if (path !== 'load') location.hash = link('load');
  submit({file, graph: (path === 'load' && parameters.graph) || graphNameFor(file), options: {}}, true);
}

/** A file may be dropped on any page. */
export function acceptDrops() {
  const highlight = on => document.body.classList.toggle('dropping', on);
  window.addEventListener('dragover', event => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    highlight(true);
  });
  window.addEventListener('dragleave', event => event.relatedTarget || highlight(false));
  window.addEventListener('drop', event => {
    highlight(false);
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    choose(event.dataTransfer.files[0]);
  });
}

function pick({target}) {
  if (target.files.length) choose(target.files[0]);
  // Or else choosing the same file again, once it is mended, would not count as a change.
  target.value = '';
}

const report = ({description, warnings}) => html`
  <p class="notice">${text(description)}</p>
  ${warnings.map(warning => html`<p class="notice warning">${text(warning)}</p>`)}`;

function form() {
  const {file, graph, options, busy, result, error, sent} = upload;
  const existing = read('v1/graphs?limit=1000', {stamp: sent}).data?.graphs ?? [];
  const target = existing.find(summary => summary.graph === graph);
  const rename = event => {
    upload = {file, graph: event.target.value, options, result, error};
    if (busy) submit(upload, true);
    redraw();
  };
  const load = event => {
    event.preventDefault();
    if (!busy && !sent) submit(upload, Boolean(error));
  };
  return card(id(file.name), html`
    <form @submit=${load}>
      <div role="status">${busy ? html`<p class="notice">${busy}</p>` : result ? report(result) : nothing}</div>
      ${failure(error)}
      <details ?open=${Boolean(error) || Object.values(options).some(value => value.length)}
        @change=${event => submit({file, graph, options: readingOptions(event.target.form)}, true)}>
        <summary>Read it differently</summary>
        ${readingFields(options)}
      </details>
      <label>Into the graph
        <input required list="graphs" maxlength="128" pattern="[A-Za-z0-9][A-Za-z0-9._\\-]*" autocomplete="off"
          title="Letters, digits, '.', '_' and '-', starting with a letter or digit" .value=${graph} @input=${rename}>
        ${sent ? nothing : hint(target ? `It has ${count(target.items, 'item')} already. The file adds to them.` : 'A new graph.')}
      </label>
      <datalist id="graphs">${existing.map(summary => html`<option value=${summary.graph}></option>`)}</datalist>
      <div class="outcome" role="status">
        ${sent
          ? html`<a class="button primary" href=${graphLink(graph)}>Open ${graph}</a> Sent ${count(result.accepted, 'observation')}.`
          : html`<button class="primary" aria-disabled=${Boolean(busy)}>${error ? 'Read again' : 'Load'}</button> ${hint(busy === 'Loading…' || error ? '' : 'Nothing has been sent yet.')}`}
      </div>
    </form>`, hint(`${number(file.size)} bytes`));
}

const example = () => card('What a file can look like', html`
  <pre>a,b,weight,observer
Ann Lee,A. Lee,2.5,name-matcher
Ann Lee,Anna Leeds,-1,email-matcher</pre>
  <p class="hint">
    Two columns of ids are enough. Positive weights mean same and negative ones different. Probabilities, scores with a
    threshold, matrices and JSON Lines are read too.
  </p>`);

export function loadView(parameters, mayWrite) {
  const body = html`
    <label class="drop">
      <strong>Drop a file of pairs here, or choose one</strong>
      ${hint(parameters.graph ? `It will go into ${parameters.graph}.` : 'You will see how it is read before anything is loaded.')}
      <input class="unseen" type="file" @change=${pick}>
    </label>
    ${upload.file ? form() : example()}`;
  return {
    title: 'Load a file',
    body: html`
      <div class="stack narrow">
        <h1>Load a file</h1>
        ${mayWrite ? body : html`<div class="card">${empty('This token may only read', 'Sign in with the other one to load files.')}</div>`}
      </div>`,
  };
}
