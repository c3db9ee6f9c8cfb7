// Why two items are together or apart: the verdict in words, the weights on each side, and their drawing.
import {drawing} from './drawing.js';
import {count, number} from './format.js';
import {html, nothing} from './lit-html.js';
import {votesOf} from './pairs.js';
import {clusterLink, itemLink} from './parts.js';

export const explain = (graph, {a, b}) => graph.read('/explain', {a, b, limit: 8});

function whyApart({for: pro, against: con, chain}) {
  if (con.constraints) return 'A cannot-link forbids merging their clusters.';
  if (pro.constraints) return 'A must-link joins their clusters. It is newer than this version, or constraints conflict.';
  if (pro.total === 0) {
    if (con.total) return 'Every pair between their clusters adds up to dissimilar.';
    return chain.length ? 'No pair joins their clusters directly.' : 'Nothing connects their clusters, for or against.';
  }
  if (con.weight > pro.weight) return 'Between their clusters, the evidence against outweighs the evidence for.';
  if (con.weight === pro.weight) return 'The evidence between their clusters is tied, so a merge would gain nothing.';
  return 'The evidence between their clusters favours a merge. Either it is still being weighed, '
    + 'or the graph’s penalty on unobserved pairs outweighs it.';
}

function whyTogether({for: pro, against: con, constraint}) {
  if (constraint === 'must-link') return 'A must-link holds them together.';
  if (con.constraints) return 'A cannot-link in their cluster is newer than this version.';
  if (pro.constraints) return 'A must-link ties at least one of them to the cluster.';
  if (con.total === 0) return 'None of their pairs inside the cluster adds up to dissimilar.';
  return pro.weight > con.weight
    ? 'Inside their cluster, their evidence for outweighs their evidence against.'
    : 'Inside their cluster their evidence is tied, or is still being weighed.';
}

function balance({for: pro, against: con}) {
  const most = Math.max(pro.weight, con.weight);
  const side = (name, kind, {weight, total, constraints}, rule) => html`
    <dt>${name}</dt>
    <dd>
      <svg aria-hidden="true"><rect class=${kind} width="${most ? (100 * weight) / most : 0}%" height="100%" rx="3"/></svg>
      <span><b>${number(weight)}</b> from ${count(total, 'pair')}${constraints ? `, with ${count(constraints, rule)}` : ''}</span>
    </dd>`;
  if (pro.total + con.total === 0) return nothing;
  return html`<dl class="balance">${side('For', 'similar', pro, 'must-link')}${side('Against', 'dissimilar', con, 'cannot-link')}</dl>`;
}

export const pairHeading = (graph, {a, b}) => html`
  <h2 class="large pair">${itemLink(graph, a, 120)} <span class="hint">and</span> ${itemLink(graph, b, 120)}</h2>`;

export function verdict(graph, why) {
  const where = why.together
    ? html`<b>Together</b> in ${clusterLink(graph, why.clusterA)}.`
    : html`<b>Apart</b>, in ${clusterLink(graph, why.clusterA)} and ${clusterLink(graph, why.clusterB)}.`;
  return html`
    <p class="verdict">${where} ${why.together ? whyTogether(why) : whyApart(why)}</p>
    ${balance(why)}
    <p class="hint">
      ${why.votes.length ? html`On this pair itself: ${votesOf(why, 20)}` : 'Nobody has voted on this pair itself.'}
      ${why.overruled ? html`<span class="overruled">overruled</span>` : nothing}
    </p>`;
}

/** The two items, what decides between them, and then other members of their clusters. */
export function explanationDrawing(graph, why) {
  const clusters = [...new Set([why.clusterA, why.clusterB])].map(cluster => graph.read(`/clusters/${cluster}`, {limit: 4}));
  if (clusters.some(({data, error}) => !data && !error)) return html`<p class="loading">Loading…</p>`;
  const ends = pairs => pairs.flatMap(pair => [pair.a, pair.b]);
  return drawing(graph, [
    why.a,
    why.b,
    ...ends([...why.chain.slice(0, 4), ...why.for.pairs.slice(0, 3), ...why.against.pairs.slice(0, 3)]),
    ...clusters.flatMap(({data}) => data?.items ?? []),
  ], [why.a, why.b]);
}
