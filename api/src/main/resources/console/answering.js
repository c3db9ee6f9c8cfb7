// The buttons that answer a pair, and the list of answers with what each has changed.
import {answersOn, give, KINDS, reviewer, samePlace, stands, takeBack, voteWeight} from './answers.js';
import {html, nothing} from './lit-html.js';
import {redraw} from './live.js';
import {preferences} from './memory.js';
import {placement} from './pairs.js';
import {announce, card, failure, whyLink} from './parts.js';
import {id, plain} from './text.js';

const MOST_SHOWN = 5;
const WATCH_MILLIS = 300;

export const keyCap = key => html`<kbd aria-hidden="true">${key.toUpperCase()}</kbd>`;

export const spoken = ({a, b}) => `${plain(a)} and ${plain(b)}`;

export function undo(graph) {
  const answer = takeBack(graph);
  announce(answer ? `Undoing: ${spoken(answer.pair)}` : 'Nothing to undo');
  return answer;
}

function remember(name) {
  return ({target}) => {
    if (target.reportValidity()) preferences.set(name, target.value);
    redraw();
  };
}

/** With `onAnswer` the caller gives the answer, and has bound the keys that the buttons then show. */
export const answerButtons = (graph, pair, onAnswer) => html`
  <div class="answers">
    ${KINDS.map(kind => html`
      <button class=${kind.leaning} ?disabled=${!graph.mayWrite} aria-keyshortcuts=${onAnswer ? kind.key : nothing}
        @click=${() => (onAnswer ? onAnswer(kind) : give(graph, pair, kind))}>${kind.name}${onAnswer ? keyCap(kind.key) : nothing}</button>`)}
  </div>
  ${graph.mayWrite ? html`
    <div class="hint identity">
      <label>Answering as <input .value=${reviewer()} required maxlength="64" size="10" @change=${remember('observer')}></label>
      <label>with weight <input type="number" .value=${String(voteWeight())} required min="0.001" max="1e12" step="any" @change=${remember('weight')}></label>
      <span>Votes can be outweighed; links cannot.</span>
    </div>` : html`<p class="hint">This token may only read. Sign in with the other one to answer.</p>`}`;

/** Whether the latest version has had its say on the answer. While other evidence streams in, give it a few versions. */
function weighed({summary}, answer, version) {
  if (summary.newerEvidence) return version >= answer.version + 3;
  return version === summary.version && (version > answer.version || performance.now() > answer.sentAt + 3000);
}

function effect(graph, answer) {
  const {a, b} = answer.pair;
  const {data} = graph.read('/pairs', {item: [a, b]}, {every: answer.settled ? undefined : WATCH_MILLIS});
  if (data?.items.length < 2) return 'An item was deleted';
  const pair = data?.pairs[0];
  const vote = pair?.votes.find(({observer, weight, constraint}) =>
    observer === answer.observer && weight === answer.vote.weight && constraint === answer.vote.constraint);
  if (!vote) return data && answer.settled ? 'Since replaced' : 'Sent…';
  if (vote.overruled && !answer.settled && !weighed(graph, answer, data.version)) return 'Being weighed…';
  answer.settled = true;
  if (vote.overruled) return html`<span class="overruled">Overruled: ${placement(pair)}</span>`;
  return pair.together === answer.pair.together ? `Still ${placement(pair)}` : html`<b>Now ${placement(pair)}</b>`;
}

function outcome(graph, answer, later) {
  if (answer.state !== 'sent') return {sending: 'Sending…', failed: 'Not confirmed', undoing: 'Undoing…', undone: 'Undone'}[answer.state];
  return later.some(other => stands(other) && samePlace(other, answer)) ? 'Since replaced' : effect(graph, answer);
}

export function answersCard(graph, {undo: onUndo, key}) {
  const all = answersOn(graph.name);
  if (all.length === 0) return nothing;
  const latest = all.slice(-MOST_SHOWN).reverse();
  const row = (answer, place) => html`
    <li class=${answer.state}>
      <a href=${whyLink(graph.name, answer.pair)}>${id(answer.pair.a, 32)} and ${id(answer.pair.b, 32)}</a>
      <div class="hint">
        <b class=${answer.kind.leaning}>${answer.kind.name}</b>
        <span role=${place ? nothing : 'status'}>${outcome(graph, answer, latest.slice(0, place))}</span>
      </div>
      ${failure(answer.error)}
    </li>`;
  return card('Your answers', html`<ul class="given">${latest.map(row)}</ul>`, html`
    <button aria-disabled=${!all.some(stands)} aria-keyshortcuts=${key ?? nothing} @click=${onUndo}>Undo${key ? keyCap(key) : nothing}</button>`);
}
