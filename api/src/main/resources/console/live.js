// Views are functions of the address and of what they `read`. This module keeps those reads fresh, forgets the ones
// that the last drawing did not ask for, and draws again when anything changes.
import {call, Problem} from './api.js';

const TICK_MILLIS = 100;
const RETRY_MILLIS = 1000;
const PATIENCE_MILLIS = 30_000;
/** After a request, rest this many times its duration: a large graph is refreshed less often, never queued up. */
const REST = 3;

const entries = new Map();
let draw = () => {};
let drawing = 0;
let scheduled = false;

/**
 * The latest answer from a URL, as {data, error, heldMillis}. It is fetched again when `stamp` changes, or `every` so
 * many milliseconds. Reads that share a `slot` show the earlier URL's data until their own arrives.
 */
export function read(url, {stamp, every, slot = url} = {}) {
  if (!entries.has(slot)) entries.set(slot, {restUntil: 0});
  const entry = Object.assign(entries.get(slot), {url, stamp, every, drawing});
  return {data: entry.data, error: entry.error, heldMillis: performance.now() - entry.answeredAt};
}

/** Seconds since the server last knew that what is on the screen was current. */
export const staleness = () => Math.max(0, ...[...entries.values()].map(entry => (entry.every && entry.age) || 0));

/** Draws again soon, once for any number of calls. */
export function redraw() {
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => {
    scheduled = false;
    drawing++;
    draw();
    entries.forEach((entry, slot) => entry.drawing === drawing || entries.delete(slot));
    refresh();
  });
}

export function forgetAll() {
  entries.clear();
  redraw();
}

export function start(drawPage) {
  draw = drawPage;
  redraw();
  setInterval(() => document.hidden || refresh(), TICK_MILLIS);
}

function refresh() {
  for (const entry of entries.values()) {
    if (!entry.busy && isDue(entry, performance.now())) load(entry);
  }
}

function isDue({url, stamp, every, got, error, restUntil}, now) {
  if (got?.url !== url) return true;
  const period = error?.passing ? RETRY_MILLIS : (every ?? Infinity);
  return now >= restUntil && (got.stamp !== stamp || now >= got.at + period);
}

async function load(entry) {
  const {url, stamp} = entry;
  const started = performance.now();
  entry.busy = true;
  try {
    const response = await call(url, {signal: AbortSignal.timeout(PATIENCE_MILLIS)});
    const text = await response.text();
    // An unchanged answer keeps its identity, which spares the figures a repaint.
    if (text !== entry.text) Object.assign(entry, {data: JSON.parse(text), text});
    Object.assign(entry, {error: undefined, answeredAt: performance.now(), age: Number(response.headers.get('Age'))});
  } catch (error) {
    entry.error = error instanceof Problem ? error : new Problem(0, 'The answer was cut short.');
    if (!entry.error.passing || entry.got?.url !== url) entry.data = entry.text = undefined;
  }
  const at = performance.now();
  Object.assign(entry, {busy: false, got: {url, stamp, at}, restUntil: entry.error ? 0 : at + REST * (at - started)});
  redraw();
}
