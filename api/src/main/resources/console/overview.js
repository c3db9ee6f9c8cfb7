// One graph, live: its figures, its matrix and its recent past.
import {graphLink} from './address.js';
import './charts.js';
import {bound, count, number} from './format.js';
import {html, nothing} from './lit-html.js';
import {matrixCard} from './matrix.js';
import {pairTable} from './pairs.js';
import {card, clusterLink, hint, itemLink, joined, loaded} from './parts.js';

const figure = (name, value, meaning) => html`<div><dt>${name}</dt><dd>${value}${hint(meaning)}</dd></div>`;

const figures = summary => html`
  <dl class="figures">
    ${figure('Items', number(summary.items), 'things to be grouped')}
    ${figure('Pairs', number(summary.pairs), summary.constraints ? `and ${count(summary.constraints, 'constraint')}` : 'with evidence')}
    ${figure('Clusters', number(summary.clusters), `last solve: ${summary.solveMillis ? number(summary.solveMillis) : 'under 1'} ms`)}
    ${figure('Cost', number(summary.cost), summary.cost ? 'the weight overruled' : 'nothing is overruled')}
    ${figure('Lower bound', bound(summary), 'no clustering costs less')}
  </dl>`;

function eventRow(graph, {type, cluster, from, size, added, addedCount, version}) {
  const others = `${from.slice(0, 3).join(', ')}${from.length > 3 ? ' and more' : ''}`;
  return html`
    <li>
      <span class="tag">${type}</span>
      <div>
        ${clusterLink(graph, cluster)} ${type === 'merged' ? 'took in' : 'left'} ${others}, and has ${count(size, 'item')}
        <div class="hint">
          ${joined(added.slice(0, 2).map(item => itemLink(graph, item, 32)), ', ')}
          ${addedCount > 2 ? `and ${number(addedCount - 2)} more` : nothing}
        </div>
      </div>
      ${hint(`version ${version}`)}
    </li>`;
}

function history(graph) {
  const legend = html`
    <p class="legend">
      <span class="stroke cost">cost</span><span class="stroke bound">bound</span><span class="dot">proven</span>
    </p>`;
  const chart = page => (page.versions.length ? html`<cost-chart .data=${page}></cost-chart>` : hint('No versions yet.'));
  return card('Cost and bound, by version', loaded(graph.read('/versions', {limit: 200}), chart), legend);
}

function sizes(graph) {
  const chart = page => (page.sizes.length ? html`<size-chart .data=${page}></size-chart>` : hint('No clusters.'));
  return card('Clusters, by size', loaded(graph.read('/sizes', {limit: 10_000}), chart),
    html`<a href=${graphLink(graph.name, '/clusters')}>All clusters</a>`);
}

function events(graph) {
  const list = page => (page.events.length
    ? html`<ul class="events">${page.events.map(event => eventRow(graph.name, event))}</ul>`
    : hint('None yet. They appear here as new evidence changes the clusters.'));
  return card('Recent merges and splits', loaded(graph.read('/events', {type: ['merged', 'split'], limit: 6}), list));
}

function overruled(graph) {
  const list = page => (page.total ? pairTable(graph.name, page.disagreements) : hint('The clusters agree with every pair.'));
  return card('Heaviest overruled pairs', loaded(graph.read('/disagreements', {limit: 5}), list),
    html`<a href=${graphLink(graph.name, '/review', {queue: 'disagreements'})}>Review</a>`);
}

function conflicts({name, summary}) {
  if (!summary.conflicts) return nothing;
  return html`
    <p class="notice">
      Constraints contradict each other in ${count(summary.conflicts, 'place')}.
      <a href=${graphLink(name, '/review', {queue: 'conflicts'})}>See the conflicts</a>
    </p>`;
}

export const overview = (graph, parameters) => ({
  body: html`
    ${conflicts(graph)}
    ${figures(graph.summary)}
    <div class="columns">
      ${matrixCard(graph, parameters)}
      <div class="stack">${history(graph)}${sizes(graph)}</div>
      ${overruled(graph)}
      ${events(graph)}
    </div>`,
});
