// Ways to a cluster: the list, largest first, and the search by id.
import {count, number} from './format.js';
import {html, nothing} from './lit-html.js';
import {card, clusterLink, empty, hint, itemLink, joined, loaded, pager, table} from './parts.js';
import {id} from './text.js';

const PAGE = 50;

const clusterRow = (graph, {cluster, size, sample, changedIn}) => html`
  <tr>
    <th scope="row">${clusterLink(graph, cluster)}</th>
    <td class="number">${number(size)}</td>
    <td>
      ${joined(sample.map(item => itemLink(graph, item, 40)), hint(' · '))}
      ${size > sample.length ? hint(`and ${number(size - sample.length)} more`) : nothing}
    </td>
    <td class="number hint">version ${changedIn}</td>
  </tr>`;

export function clustersView(graph, {after}) {
  const clusters = graph.read('/clusters', {order: 'size', limit: PAGE, cursor: after}, {slot: 'clusters'});
  const list = page => (page.total === 0 ? empty('No clusters', 'This graph has no items.') : html`
    ${table('clusters', ['Cluster', {number: 'Size'}, 'Members', {number: 'Changed'}],
      page.clusters.map(cluster => clusterRow(graph.name, cluster)))}
    ${pager(page, page.clusters.length, 'after', after)}`);
  return {title: 'Clusters', body: card(count(graph.summary.clusters, 'cluster'), loaded(clusters, list), hint('Largest first'))};
}

const itemRow = (graph, {item, cluster, clusterSize}) => html`
  <tr>
    <th scope="row">${itemLink(graph, item)}</th>
    <td>${clusterLink(graph, cluster)}</td>
    <td class="number">${number(clusterSize)}</td>
  </tr>`;

export function searchView(graph, {q = '', after}) {
  const items = graph.read('/items', {q, limit: PAGE, cursor: after}, {slot: 'search'});
  const cluster = /^k\d+$/.test(q) ? graph.read(`/clusters/${q}`, {limit: 1}).data : undefined;
  const list = page => {
    if (page.total === 0) return empty('No item matches', html`No id contains ${id(q)}, in any letter case.`);
    return html`
      ${table('items', ['Item', 'Cluster', {number: 'Cluster size'}], page.items.map(item => itemRow(graph.name, item)))}
      ${pager(page, page.items.length, 'after', after)}`;
  };
  const body = html`
    <div class="results">
      ${cluster ? html`<p class="notice">Cluster ${clusterLink(graph.name, cluster.cluster)} has ${count(cluster.size, 'item')}.</p>` : nothing}
      ${loaded(items, list)}
    </div>`;
  return {title: 'Search', body: card('Search', body, html`<span class="hint" role="status">${items.data ? count(items.data.total, 'item') : ''}</span>`)};
}
