// Trouble at the source: constraints that contradict each other, and observers that are often overruled.
import {number, percent} from './format.js';
import {html} from './lit-html.js';
import {pairTable} from './pairs.js';
import {card, empty, hint, itemLink, joined, loaded, pager, table} from './parts.js';
import {observer} from './text.js';

const PAGE = 25;
const MOST_CHAIN_ITEMS = 20;

export function conflictsCard(graph, after) {
  const conflict = ({chain, cannotLink, droppedMustLink}) => html`
    <div class="conflict">
      <p>
        Must-links join ${joined(chain.slice(0, MOST_CHAIN_ITEMS).map(item => itemLink(graph.name, item, 32)), hint(' to '))}${
          chain.length > MOST_CHAIN_ITEMS ? ' and on' : ''}, but a cannot-link parts the two ends.
      </p>
      ${pairTable(graph.name, [cannotLink, droppedMustLink])}
    </div>`;
  const list = page => (page.total === 0
    ? empty('No conflicts', 'No cannot-link contradicts a chain of must-links.')
    : html`${page.conflicts.map(conflict)}${pager(page, page.conflicts.length, 'after', after)}`);
  return card('Conflicts', loaded(graph.read('/conflicts', {limit: PAGE, cursor: after}), list),
    hint('The cannot-link holds, and one must-link is dropped'));
}

export function observersCard(graph, after) {
  const row = tally => html`
    <tr>
      <th scope="row">${observer(tally.observer)}</th>
      <td class="number">${number(tally.votes)}</td>
      <td class="number">${number(tally.overruled)}</td>
      <td class="number">${percent(tally.rate)}</td>
    </tr>`;
  const list = page => (page.total === 0 ? empty('No observers', 'Nobody has voted in this graph.') : html`
    ${table('observers', ['Observer', {number: 'Votes'}, {number: 'Overruled'}, {number: 'Rate'}], page.observers.map(row))}
    ${pager(page, page.observers.length, 'after', after)}`);
  return card('Observers', loaded(graph.read('/observers', {limit: PAGE, cursor: after}), list), hint('Most overruled first'));
}
