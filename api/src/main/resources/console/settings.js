// How a graph is solved, and its deletion.
import {link} from './address.js';
import {graphUrl, send} from './api.js';
import {html, nothing} from './lit-html.js';
import {read, redraw} from './live.js';
import {card, failure, hint, loaded} from './parts.js';

/** The outcome of the last submission: {form, graph, error}. */
let last = {};

const submit = (form, graph, request) => async event => {
  event.preventDefault();
  last = {form, graph, error: await request(Object.fromEntries(new FormData(event.target))).then(() => undefined, error => error)};
  redraw();
};

function outcome(form, graph, success) {
  if (last.form !== form || last.graph !== graph) return nothing;
  return last.error ? failure(last.error) : html`<p class="notice" role="status">${success}</p>`;
}

function solving({name, mayWrite}, settings) {
  const optional = value => (value === '' ? null : Number(value));
  const save = ({method, timeLimitMillis, unobservedPenalty, learn}) => send('PUT', graphUrl(name, '/settings'), JSON.stringify({
    method: method || null,
    timeLimitMillis: optional(timeLimitMillis),
    unobservedPenalty: optional(unobservedPenalty),
    learn: learn === '' ? null : learn === 'true',
  }));
  return html`
    <form @submit=${submit('settings', name, save)}>
      <fieldset ?disabled=${!mayWrite}>
        <label>Method
          <select name="method">
            ${['', 'auto', 'paper'].map(method =>
              html`<option value=${method} ?selected=${method === (settings.method ?? '')}>${method || 'default'}</option>`)}
          </select>
          ${hint('“paper” runs only the paper’s convex program, which can fail.')}
        </label>
        <label>Time limit, in milliseconds
          <input name="timeLimitMillis" type="number" min="1" placeholder="default" .value=${String(settings.timeLimitMillis ?? '')}>
          ${hint('More time can lower the cost and raise the bound.')}
        </label>
        <label>Unobserved penalty
          <input name="unobservedPenalty" type="number" min="0" step="any" placeholder="0" .value=${String(settings.unobservedPenalty ?? '')}>
          ${hint('The cost of each unobserved pair inside a cluster. It discourages long chains.')}
        </label>
        <label>Learn from the evidence
          <select name="learn">
            ${[['', 'default'], ['true', 'yes'], ['false', 'no']].map(([value, text]) =>
              html`<option value=${value} ?selected=${value === String(settings.learn ?? '')}>${text}</option>`)}
          </select>
          ${hint('Estimates what each observer is worth, and the penalty unless you give one.')}
        </label>
        <button class="primary">Save</button>
      </fieldset>
      ${outcome('settings', name, 'Saved. The next version uses these settings.')}
    </form>`;
}

function deletion({name, mayWrite}) {
  const remove = async ({confirmation}) => {
    if (confirmation !== name) throw new Error(`Nothing was deleted: type ${name} to confirm.`);
    await send('DELETE', graphUrl(name));
    location.hash = link('');
  };
  return html`
    <form @submit=${submit('deletion', name, remove)}>
      <fieldset ?disabled=${!mayWrite}>
        <p>This removes the graph’s items, votes and settings, and cannot be undone.</p>
        <label>The graph’s name, to confirm <input name="confirmation" required autocomplete="off"></label>
        <button class="danger">Delete this graph</button>
      </fieldset>
      ${last.error ? outcome('deletion', name) : nothing}
    </form>`;
}

export const settingsView = graph => ({
  title: 'Settings',
  body: html`
    <div class="columns">
      ${card('Solving', loaded(read(graphUrl(graph.name, '/settings'), {every: 2000}), settings => solving(graph, settings)))}
      <div class="stack">${card('Deletion', deletion(graph))}</div>
    </div>`,
});
