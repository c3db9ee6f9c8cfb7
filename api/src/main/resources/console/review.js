// The queues of questions and disagreements. The pair on the screen stays until it is answered or skipped, however the
// queue changes behind it, so that a key never lands on a pair that the reviewer has not seen.
import {graphLink} from './address.js';
import {answerButtons, answersCard, keyCap, spoken, undo} from './answering.js';
import {answersOn, give, KINDS, reviewer, stands} from './answers.js';
import {conflictsCard, observersCard} from './audit.js';
import {explain, explanationDrawing, pairHeading, verdict} from './explanation.js';
import {number} from './format.js';
import {html, nothing} from './lit-html.js';
import {redraw} from './live.js';
import {pairKey} from './pairs.js';
import {announce, card, empty, hint, loaded, tabs, whyLink} from './parts.js';
import {id} from './text.js';

const BATCH = 50;
const DOUBTS = {
  merge: 'Their clusters came close to merging.',
  split: 'Their cluster came close to splitting.',
  membership: 'One of them came close to being placed elsewhere.',
};

/** Where the reviewer is: {name of graph and queue, current pair, its index `at`, limit of the request, complete}. */
let place = {};

function queueOf(graph, queue) {
  const name = `${graph.name} ${queue}`;
  if (place.name !== name) place = {name, limit: BATCH};
  const page = graph.read(`/${queue}`, {unansweredBy: reviewer(), limit: place.limit},
    {slot: queue, every: place.complete === false ? 500 : undefined});
  place.complete = page.data?.complete;

  const answered = new Set(answersOn(graph.name)
    .filter(answer => stands(answer) && answer.observer === reviewer()).map(answer => pairKey(answer.pair)));
  const listed = page.data?.[queue] ?? [];
  const pairs = listed.filter(pair => !answered.has(pairKey(pair)));
  const waiting = (page.data?.total ?? 0) - (listed.length - pairs.length);
  place.current ??= pairs[0];
  let at = place.current ? pairs.findIndex(pair => pairKey(pair) === pairKey(place.current)) : 0;
  if (at < 0) pairs.splice((at = Math.min(place.at ?? 0, pairs.length)), 0, place.current);
  place.at = at;
  return {page, pairs, at, waiting: Math.max(waiting, pairs.length)};
}

function actions(graph, {pairs, at}) {
  const moveTo = (pair, prefix = '') => {
    place.current = pair;
    if (at + 10 > place.limit) place.limit = Math.min(place.limit + BATCH, 1000);
    announce(`${prefix}${pair ? `Same or different? ${spoken(pair)}` : 'The queue is empty.'}`);
    redraw();
  };
  return {
    moveTo,
    answer(kind) {
      if (!graph.mayWrite || !place.current) return;
      give(graph, place.current, kind);
      moveTo(pairs[at + 1] ?? (at > 0 ? pairs[0] : undefined), `${kind.name}. `);
    },
    step: by => pairs.length && moveTo(pairs.at((at + by) % pairs.length)),
    undo() {
      const answer = undo(graph.name);
      if (answer) moveTo(answer.pair, 'Undone. ');
    },
  };
}

function question(graph, pair, act) {
  const reason = DOUBTS[pair.doubt] ?? 'The clusters go against the evidence on this pair.';
  return html`
    <section class="card question">
      <header>
        <p class="hint"><b>Same or different?</b> ${reason}</p>
        <div class="buttons">
          <button aria-keyshortcuts="k" @click=${() => act.step(-1)}>Back${keyCap('k')}</button>
          <button aria-keyshortcuts="j" @click=${() => act.step(1)}>Skip${keyCap('j')}</button>
        </div>
      </header>
      ${pairHeading(graph.name, pair)}
      ${answerButtons(graph, pair, act.answer)}
      <div class="context">
        ${loaded(explain(graph, pair), why => html`${verdict(graph.name, why)}${explanationDrawing(graph, why)}`)}
        <a href=${whyLink(graph.name, pair)}>All the evidence</a>
      </div>
    </section>`;
}

function upcoming({pairs, at, waiting}, act) {
  const from = Math.max(0, at - 2);
  const row = (pair, index) => html`
    <li>
      <button aria-current=${from + index === at} @click=${() => act.moveTo(pair)}>
        ${id(pair.a, 32)} ${hint('and')} ${id(pair.b, 32)}
      </button>
    </li>`;
  return card('Queue', html`<ol class="queue">${pairs.slice(from, from + 7).map(row)}</ol>`, hint(`${number(waiting)} waiting`));
}

function nothingLeft(queue) {
  if (place.complete === false) return html`<p class="loading">Looking for questions…</p>`;
  return queue === 'questions'
    ? empty('No open questions', 'New ones appear here as evidence arrives.')
    : empty('No disagreements left', 'The clusters overrule no pair that you have not answered.');
}

function queueView(graph, name) {
  const queue = queueOf(graph, name);
  const act = actions(graph, queue);
  return {
    keys: {
      ...Object.fromEntries(KINDS.map(kind => [kind.key, () => act.answer(kind)])),
      j: () => act.step(1),
      k: () => act.step(-1),
      u: act.undo,
    },
    body: html`
      <div class="columns lopsided">
        ${place.current ? question(graph, place.current, act) : html`<div class="card">${loaded(queue.page, () => nothingLeft(name))}</div>`}
        <div class="stack">
          ${answersCard(graph, {undo: act.undo, key: 'u'})}
          ${place.current ? upcoming(queue, act) : nothing}
        </div>
      </div>`,
  };
}

function choose(graph, queue, after) {
  if (queue === 'conflicts') return {body: conflictsCard(graph, after)};
  if (queue === 'observers') return {body: observersCard(graph, after)};
  return queueView(graph, queue === 'disagreements' ? queue : 'questions');
}

export function reviewView(graph, {queue = 'questions', after}) {
  const view = choose(graph, queue, after);
  const tab = (title, name) => [title, graphLink(graph.name, '/review', {queue: name}), name === queue];
  const {conflicts} = graph.summary;
  return {
    title: 'Review',
    keys: view.keys,
    body: html`
      <div class="pills">
        ${tabs('Queues', [
          tab('Questions', 'questions'),
          tab('Disagreements', 'disagreements'),
          tab(conflicts ? `Conflicts (${number(conflicts)})` : 'Conflicts', 'conflicts'),
          tab('Observers', 'observers'),
        ])}
      </div>
      ${view.body}`,
  };
}
