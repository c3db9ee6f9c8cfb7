// Pairs and their votes, in words.
import {signed} from './format.js';
import {html, nothing} from './lit-html.js';
import {hint, itemLink, joined, table, whyLink} from './parts.js';
import {observer, plain} from './text.js';

const MOST_VOTES = 4;

/** Both pairs and votes have a constraint or else a weight. */
export function leaning({constraint, weight}) {
  if (constraint) return constraint === 'must-link' ? 'similar' : 'dissimilar';
  return weight > 0 ? 'similar' : weight < 0 ? 'dissimilar' : 'unobserved';
}

export const valueOf = evidence => evidence.constraint ?? signed(evidence.weight);

export const value = evidence => html`<b class="value ${leaning(evidence)}">${valueOf(evidence)}</b>`;

export const pairKey = ({a, b}) => JSON.stringify([a, b].sort());

export const placement = pair => (pair.together ? 'together' : 'apart');

export const votesOf = (pair, most = MOST_VOTES) => html`
  ${joined(pair.votes.slice(0, most).map(vote => html`${observer(vote.observer)}&nbsp;${value(vote)}`), ', ')}
  ${pair.votes.length > most ? `and ${pair.votes.length - most} more` : nothing}`;

const row = (graph, pair) => html`
  <tr>
    <td>
      ${itemLink(graph, pair.a, 40)} ${hint('and')} ${itemLink(graph, pair.b, 40)}
      <div class="hint">${pair.votes.length === 1 ? observer(pair.votes[0].observer) : votesOf(pair)}</div>
    </td>
    <td class="number">${value(pair)}</td>
    <td class="number">
      <a href=${whyLink(graph, pair)} aria-label="Why ${placement(pair)}? ${plain(pair.a)} and ${plain(pair.b)}">Why ${placement(pair)}?</a>
      ${pair.overruled ? html`<div class="overruled">overruled</div>` : nothing}
    </td>
  </tr>`;

export const pairTable = (graph, pairs) =>
  table('pairs', ['Pair and observers', {number: 'Weight'}, {number: 'Outcome'}], pairs.map(pair => row(graph, pair)));
