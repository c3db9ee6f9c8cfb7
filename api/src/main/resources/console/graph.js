// The frame around one graph's views. It watches the summary, and the views read again when that moves on.
import {address, graphLink, link, replace} from './address.js';
import {download, graphUrl} from './api.js';
import {clusterView} from './cluster.js';
import {clustersView, searchView} from './clusters.js';
import {itemView} from './item.js';
import {html, nothing} from './lit-html.js';
import {read, redraw} from './live.js';
import {overview} from './overview.js';
import {empty, failure, freshness, hint, loaded, qualityBadge, tabs} from './parts.js';
import {reviewView} from './review.js';
import {settingsView} from './settings.js';
import {whyView} from './why.js';

const SUMMARY_MILLIS = 400;

/** The last download: {graph, busy, error}. */
let saving = {};

function choose(graph, [section, cluster], parameters) {
  switch (section) {
    case undefined: return overview(graph, parameters);
    case 'clusters': return cluster ? clusterView(graph, cluster, parameters) : clustersView(graph, parameters);
    case 'search': return searchView(graph, parameters);
    case 'item': return itemView(graph, parameters);
    case 'why': return whyView(graph, parameters);
    case 'review': return reviewView(graph, parameters);
    case 'settings': return settingsView(graph);
    default: return {body: empty('There is no such page', 'Choose one of the tabs above.')};
  }
}

function searchBox(name, section, {q = ''}) {
  const type = ({target}) => {
    const href = graphLink(name, '/search', {q: target.value});
    if (address().parts[2] === 'search') replace(href);
    else location.hash = href;
  };
  const enter = ({key}) => key === 'Enter' && document.querySelector('.results a')?.focus();
  return html`<input id="search" type="search" aria-label="Find an item or cluster" placeholder="Find an item or cluster  ( / )"
    autocomplete="off" spellcheck="false" .value=${section === 'search' ? q : ''} @input=${type} @keyup=${enter}>`;
}

const closeMenu = () => document.querySelector('.menu')?.removeAttribute('open');
window.addEventListener('click', event => event.target.closest('.menu summary') || closeMenu());

function downloadMenu(name) {
  const save = spreadsheetSafe => async () => {
    document.querySelector('.menu summary').focus();
    const attempt = (saving = {graph: name, busy: true});
    redraw();
    await download(graphUrl(name, '/clusters.csv', {spreadsheetSafe})).catch(error => (attempt.error = error));
    attempt.busy = false;
    redraw();
  };
  return html`
    <details class="menu">
      <summary class="button">${saving.busy ? 'Downloading…' : 'Download'}</summary>
      <div>
        <button @click=${save(true)}>Clusters for a spreadsheet ${hint('CSV; ids that look like formulas are defused')}</button>
        <button @click=${save(false)}>Clusters for a program ${hint('CSV; every id exactly as it is')}</button>
      </div>
    </details>`;
}

function withoutVersion(name, summary) {
  const advice = html`If you have just sent it observations, it will appear here in a moment. Otherwise
    <a href=${link('load', {graph: name})}>load a file into it</a>, or <a href="#/">see the other graphs</a>.`;
  const body = summary.error?.status === 404 ? empty('This graph has no clusters yet', advice) : loaded(summary);
  return {title: name, body: html`<div class="heading"><h1>${name}</h1></div><div class="card">${body}</div>`};
}

export function graphView(name, parts, parameters, mayWrite) {
  const latest = read(graphUrl(name), {every: SUMMARY_MILLIS});
  const summary = latest.data;
  if (!summary) return withoutVersion(name, latest);

  const stamp = `${summary.version} ${summary.newerEvidence}`;
  const graph = {
    name,
    summary,
    mayWrite,
    read: (path, query, {slot, every} = {}) =>
      read(graphUrl(name, path, query), {stamp, every, slot: slot && `${name} ${slot}`}),
  };
  const view = choose(graph, parts, parameters);
  const [section] = parts;
  return {
    title: view.title ? `${view.title} · ${name}` : name,
    keys: {...view.keys, escape: closeMenu, '/': () => document.getElementById('search').focus()},
    body: html`
      <div class="heading">
        <h1>${name}</h1>
        ${qualityBadge(summary)}
        ${hint(`Version ${summary.version}, ${freshness(summary, latest)}`)}
        <div class="end">${searchBox(name, section, parameters)}${downloadMenu(name)}</div>
      </div>
      ${tabs('Graph', [
        ['Overview', graphLink(name), !section],
        ['Clusters', graphLink(name, '/clusters'), ['clusters', 'item', 'search'].includes(section)],
        ['Why?', graphLink(name, '/why'), section === 'why'],
        ['Review', graphLink(name, '/review'), section === 'review'],
        ['Settings', graphLink(name, '/settings'), section === 'settings'],
      ])}
      ${summary.failure ? failure({message: summary.failure}) : nothing}
      ${saving.graph === name ? failure(saving.error) : nothing}
      ${view.body}`,
  };
}
