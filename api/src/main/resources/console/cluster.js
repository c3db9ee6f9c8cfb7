// One cluster: its members and their evidence.
import {drawing, neighbourhood} from './drawing.js';
import {count} from './format.js';
import {html, nothing} from './lit-html.js';
import {pairTable} from './pairs.js';
import {card, hint, itemLink, loaded, pager} from './parts.js';

const PAGE = 25;

/** The drawing and the table of a cluster's or an item's pairs, with `beside` next to the drawing. */
export function evidence(graph, {path, query, cursor, subjects = [], members, beside}) {
  const first = graph.read(path, {...query, limit: PAGE});
  const page = cursor ? graph.read(path, {...query, limit: PAGE, cursor}) : first;
  const draw = data => drawing(graph, neighbourhood(data.cluster, data.pairs, subjects, members), subjects);
  const list = data => (data.total === 0
    ? hint('No observer has voted on these. Unobserved is not the same as dissimilar.')
    : html`${pairTable(graph.name, data.pairs)}${pager(data, data.pairs.length, 'pairs', cursor)}`);
  return html`
    <div class="columns lopsided">
      <div class="stack">
        ${card('Evidence', loaded(first, draw))}
        ${card(first.data ? count(first.data.total, 'pair') : 'Pairs', loaded(page, list), hint('Overruled first'))}
      </div>
      ${beside}
    </div>`;
}

export function clusterView(graph, asked, {members: cursor, pairs}) {
  const path = `/clusters/${encodeURIComponent(asked)}`;
  const members = graph.read(path, {limit: PAGE, cursor}, {slot: path});
  const show = page => html`
    <div class="heading">
      <h2 class="large">Cluster ${page.cluster}</h2>
      ${hint(`${count(page.size, 'item')}, last changed in version ${page.changedIn}`)}
    </div>
    ${page.cluster === asked ? nothing : html`<p class="notice">${asked} was retired. Its successor is ${page.cluster}.</p>`}
    ${evidence(graph, {
      path: `${path}/pairs`,
      cursor: pairs,
      members: page.items,
      beside: card('Members', html`
        <ul class="rows">${page.items.map(item => html`<li>${itemLink(graph.name, item)}</li>`)}</ul>
        ${pager(page, page.items.length, 'members', cursor)}`),
    })}`;
  return {title: `Cluster ${asked}`, body: loaded(members, show)};
}
