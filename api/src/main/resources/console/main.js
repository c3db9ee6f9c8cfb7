// The frame of every page, and the choice of view. A view returns {title, body}, and may add `keys` for its shortcuts.
import {address, link} from './address.js';
import {duration} from './format.js';
import {graphView} from './graph.js';
import {graphsView} from './graphs.js';
import {html, nothing, render} from './lit-html.js';
import {forgetAll, read, redraw, staleness, start} from './live.js';
import {acceptDrops, loadView} from './load.js';
import {preferences, tabMemory} from './memory.js';
import {empty, isPlainKey, tabs} from './parts.js';
import {rejectedView} from './rejected.js';
import {tokenView} from './token.js';

const HEARTBEAT_MILLIS = 2000;
const STALE_SECONDS = 8;
const THEMES = ['auto', 'light', 'dark'];

let view;
let shownPlace;

function choose({parts, parameters}, access) {
  if (access.error?.status === 401) return tokenView();
  // Until the server has said otherwise, offer everything: it refuses what it must.
  const mayWrite = access.data?.write ?? true;
  if (parts.length === 0) return graphsView(parameters);
  if (parts[0] === 'graphs' && parts[1]) return graphView(parts[1], parts.slice(2), parameters, mayWrite);
  if (parts[0] === 'load') return loadView(parameters, mayWrite);
  if (parts[0] === 'rejected') return rejectedView(parameters);
  return {title: 'No such page', body: empty('There is no such page', html`<a href="#/">See the graphs</a>`)};
}

function banner(access) {
  if (access.error?.passing) {
    return html`<p><b>Disconnected.</b> The server is not answering, so this page may be out of date. Retrying…</p>`;
  }
  if (staleness() < STALE_SECONDS) return nothing;
  return html`<p><b>Out of date.</b> The server has not caught up with Kafka for ${duration(1000 * staleness())}.</p>`;
}

function themeButton() {
  const theme = preferences.get('theme') ?? 'auto';
  document.documentElement.dataset.theme = theme;
  const next = () => {
    preferences.set('theme', THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length]);
    redraw();
  };
  return html`<button class="quiet" @click=${next}>Theme: ${theme}</button>`;
}

function tokenButton(access) {
  if (!access.data || !tabMemory.get('token')) return nothing;
  const forget = () => {
    tabMemory.set('token', '');
    forgetAll();
  };
  return html`
    ${access.data.write ? nothing : html`<span class="tag">Read-only</span>`}
    <button class="quiet" @click=${forget}>Sign out</button>`;
}

const main = () => document.querySelector('main');

function drawPage() {
  const here = address();
  const access = read('v1/access', {every: HEARTBEAT_MILLIS});
  const section = here.parts[0] ?? 'graphs';
  view = choose(here, access);
  document.title = `${view.title} · Coterie`;
  render(html`
    <header class="top">
      <button class="skip" @click=${() => main().focus()}>Skip to content</button>
      <a class="brand" href="#/"><img src="console/icon.svg" alt="" width="20" height="20">Coterie</a>
      ${tabs('Console', [
        ['Graphs', link(''), section === 'graphs'],
        ['Load a file', link('load'), section === 'load'],
        ['Rejected', link('rejected'), section === 'rejected'],
      ])}
      <div class="tools">${tokenButton(access)}${themeButton()}</div>
    </header>
    <div class="banner" role="status">${banner(access)}</div>
    <main tabindex="-1">${view.body}</main>`, document.body);
  arrive(here);
}

/** A new page starts at its top, as it would after a full load; paging and typing stay where they are. */
function arrive({path, parameters: {id, a, b}}) {
  const place = JSON.stringify([path, id, a, b]);
  if (shownPlace && place !== shownPlace && document.activeElement.id !== 'search') {
    (main().querySelector('[data-start]') ?? main()).focus({preventScroll: true});
    window.scrollTo(0, 0);
  }
  shownPlace = place;
}

window.addEventListener('hashchange', redraw);
window.addEventListener('keydown', event => {
  const action = isPlainKey(event) && view.keys?.[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  // A key that is held down must not answer a whole queue.
  if (!event.repeat) action();
});
acceptDrops();
start(drawPage);
