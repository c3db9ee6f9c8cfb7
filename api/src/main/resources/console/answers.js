// The answers given in this tab. Each is an ordinary observation, and undoing one sends the observer's earlier vote on
// the pair again, or a retraction if there was none.
//
// An answer's state: sending -> sent | failed; and on undo, sending | sent -> undoing -> undone | back to sent.
import {graphUrl, send} from './api.js';
import {redraw} from './live.js';
import {preferences} from './memory.js';
import {pairKey} from './pairs.js';

const RETRACTION = {retract: true};

const answers = [];
/** Writes go out one at a time, because the later of two votes wins. */
let writes = Promise.resolve();

export const reviewer = () => preferences.get('observer') || 'reviewer';
export const voteWeight = () => Number(preferences.get('weight')) || 1;

export const KINDS = [
  {name: 'Same', key: 's', leaning: 'similar', vote: () => ({weight: voteWeight()})},
  {name: 'Different', key: 'd', leaning: 'dissimilar', vote: () => ({weight: -voteWeight()})},
  {name: 'Must-link', key: 'm', leaning: 'similar', vote: () => ({constraint: 'must-link'})},
  {name: 'Cannot-link', key: 'c', leaning: 'dissimilar', vote: () => ({constraint: 'cannot-link'})},
];

/** Oldest first. */
export const answersOn = graph => answers.filter(answer => answer.graph === graph);

export const stands = answer => answer.state === 'sending' || answer.state === 'sent';

export const samePlace = (one, other) => one.observer === other.observer && pairKey(one.pair) === pairKey(other.pair);

function write({graph, pair: {a, b}, observer}, vote, settle) {
  writes = writes
    .then(() => send('POST', graphUrl(graph, '/observations'), JSON.stringify({a, b, observer, ...vote})))
    .then(() => settle(), settle)
    .then(redraw);
  redraw();
}

/** The server's copy of the pair may not have this tab's latest answers yet. */
function voteBefore(answer) {
  const mine = answersOn(answer.graph).filter(other => samePlace(other, answer));
  if (mine.length) return mine.findLast(stands)?.vote ?? mine[0].before;
  const earlier = answer.pair.votes.find(vote => vote.observer === answer.observer);
  if (!earlier) return RETRACTION;
  return earlier.constraint ? {constraint: earlier.constraint} : {weight: earlier.weight};
}

export function give(graph, pair, kind) {
  const answer = {graph: graph.name, pair, kind, observer: reviewer(), vote: kind.vote(), version: graph.summary.version};
  answers.push(Object.assign(answer, {before: voteBefore(answer), state: 'sending'}));
  write(answer, answer.vote, error => {
    if (answer.state === 'sending') Object.assign(answer, {state: error ? 'failed' : 'sent', error});
    answer.sentAt = performance.now();
  });
}

/** Takes back the latest answer that stands, and returns it. */
export function takeBack(graph) {
  const answer = answersOn(graph).findLast(stands);
  if (answer) {
    answer.state = 'undoing';
    write(answer, answer.before, error => Object.assign(answer, {state: error ? 'sent' : 'undone', error}));
  }
  return answer;
}
