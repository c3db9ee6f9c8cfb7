// One item: its cluster and its evidence.
import {graphLink} from './address.js';
import {evidence} from './cluster.js';
import {count, number} from './format.js';
import {html, nothing} from './lit-html.js';
import {card, clusterLink, hint, itemLink, loaded, whyLink} from './parts.js';
import {id, plain} from './text.js';

const MOST_COMPANIONS = 12;

function companions(graph, item, {cluster, size, items}) {
  const others = items.filter(other => other !== item).slice(0, MOST_COMPANIONS);
  const row = other => html`
    <li>
      ${itemLink(graph, other)}
      <a href=${whyLink(graph, {a: item, b: other})} aria-label="Why? Together with ${plain(other)}">Why?</a>
    </li>`;
  return html`
    ${others.length ? html`<ul class="rows">${others.map(row)}</ul>` : hint('It is alone in its cluster.')}
    ${size - 1 > others.length ? html`<p class="hint">and ${number(size - 1 - others.length)} more in ${clusterLink(graph, cluster)}</p>` : nothing}`;
}

export function itemView(graph, {id: item = '', pairs}) {
  const show = ({cluster, clusterSize}) => {
    const members = graph.read(`/clusters/${cluster}`, {limit: MOST_COMPANIONS + 1});
    return html`
      <div class="heading">
        <h2 class="large">${id(item, Infinity)}</h2>
        ${hint(html`in ${clusterLink(graph.name, cluster)}, which has ${count(clusterSize, 'item')}`)}
        <a class="button end" href=${graphLink(graph.name, '/why', {a: item})}>Compare with another item</a>
      </div>
      ${evidence(graph, {
        path: '/item/pairs',
        query: {id: item},
        cursor: pairs,
        subjects: [item],
        members: members.data?.items,
        beside: card('Together with', loaded(members, page => companions(graph.name, item, page))),
      })}`;
  };
  return {title: plain(item), body: loaded(graph.read('/item', {id: item}), show)};
}
