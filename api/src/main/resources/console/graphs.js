// The first page: every graph, with its size, freshness and quality.
import {graphLink, link} from './address.js';
import {graphUrl, query} from './api.js';
import {number} from './format.js';
import {intro} from './intro.js';
import {html, nothing} from './lit-html.js';
import {read, redraw} from './live.js';
import './matrix.js';
import {preferences} from './memory.js';
import {empty, freshness, loaded, pager, qualityBadge, table} from './parts.js';

/** A thumbnail is a request for each version, so a long list goes without. */
const MOST_THUMBNAILS = 8;

function thumbnail({graph, version, items}) {
  // Among many small clusters only the first few can be told apart.
  const {data} = read(graphUrl(graph, '/matrix', {count: items > 250 ? 48 : '', bins: 48}), {stamp: version, slot: graph});
  return html`<matrix-image class="thumbnail" .data=${data}></matrix-image>`;
}

const row = (summary, source, withThumbnail) => html`
  <tr>
    <th scope="row"><a href=${graphLink(summary.graph)}>${withThumbnail ? thumbnail(summary) : nothing}${summary.graph}</a></th>
    <td>${qualityBadge(summary)}</td>
    <td class="number" data-label="items">${number(summary.items)}</td>
    <td class="number" data-label="pairs">${number(summary.pairs)}</td>
    <td class="number" data-label="clusters">${number(summary.clusters)}</td>
    <td class="number hint">${freshness(summary, source)}</td>
  </tr>`;

const firstSteps = () => html`
  ${empty('No graphs yet', html`Drop a CSV of pairs on this page, <a href=${link('load')}>choose a file</a>, or send a vote:`)}
  <pre>curl ${new URL('v1/graphs/people/observations', location.href)} \\
  -d '{"a":"A","b":"B","similar":true}'</pre>`;

function list(source, after) {
  const page = source.data;
  if (page.total === 0) return firstSteps();
  const titles = ['Graph', 'Quality', {number: 'Items'}, {number: 'Pairs'}, {number: 'Clusters'}, {number: 'Updated'}];
  return html`
    ${table('graphs', titles, page.graphs.map(summary => row(summary, source, page.total <= MOST_THUMBNAILS)))}
    ${pager(page, page.graphs.length, 'after', after)}`;
}

export function graphsView({after}) {
  const graphs = read(`v1/graphs${query({cursor: after})}`, {every: 1000});
  const hidden = preferences.get('intro') === 'hidden';
  const toggle = () => {
    preferences.set('intro', hidden ? 'shown' : 'hidden');
    redraw();
  };
  return {
    title: 'Graphs',
    body: html`
      ${hidden ? nothing : intro()}
      <div class="heading">
        <h1>Graphs</h1>
        <button class="quiet end" @click=${toggle}>${hidden ? 'What is Coterie?' : 'Hide the introduction'}</button>
      </div>
      <div class="card">${loaded(graphs, () => list(graphs, after))}</div>`,
  };
}
