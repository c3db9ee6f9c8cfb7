// Small pieces that several views share.
import {graphLink, linkWith} from './address.js';
import {ago, number, quality} from './format.js';
import {html, nothing} from './lit-html.js';
import {id, text} from './text.js';

export const itemLink = (graph, item, most) =>
  html`<a href=${graphLink(graph, '/item', {id: item})}>${id(item, most)}</a>`;

export const clusterLink = (graph, cluster) =>
  html`<a class="cluster" href=${graphLink(graph, `/clusters/${cluster}`)}>${cluster}</a>`;

export const whyLink = (graph, {a, b}) => graphLink(graph, '/why', {a, b});

export const joined = (parts, separator) => parts.map((part, place) => (place ? [separator, part] : part));

export const qualityBadge = summary => html`<span class="quality ${summary.status}">${quality(summary)}</span>`;

/** The age comes from the server's clock, and goes on growing here while the server is silent. */
export const freshness = (summary, {heldMillis}) =>
  `${ago(summary.ageMillis + heldMillis)}${summary.newerEvidence ? ', updating' : ''}`;

export const empty = (title, advice) => html`<div class="empty"><strong>${title}</strong><p>${advice}</p></div>`;

export const failure = error => (error ? html`<p class="notice bad" role="alert">${text(error.message)}</p>` : nothing);

/** Shows a read: its data if there is any, else why not. */
export function loaded({data, error}, show) {
  if (data) return show(data);
  return error ? failure(error) : html`<p class="loading">Loading…</p>`;
}

export const card = (title, body, aside = nothing) => html`
  <section class="card">
    <header><h2>${title}</h2>${aside}</header>
    ${body}
  </section>`;

export const hint = words => html`<span class="hint">${words}</span>`;

/** Links to other pages of a list whose cursor is the address's parameter of this name. */
export function pager(page, shown, name, cursor) {
  if (!cursor && !page.nextCursor) return nothing;
  return html`
    <div class="pager">
      ${hint(`${number(shown)} of ${number(page.total)}`)}
      ${cursor ? html`<a class="button" href=${linkWith({[name]: ''})}>First page</a>` : nothing}
      ${page.nextCursor ? html`<a class="button" href=${linkWith({[name]: page.nextCursor})}>Next page</a>` : nothing}
    </div>`;
}

export const tabs = (label, links) => html`
  <nav class="tabs" aria-label=${label}>
    ${links.map(([name, href, active]) => html`<a href=${href} aria-current=${active ? 'page' : nothing}>${name}</a>`)}
  </nav>`;

/** A table whose column titles are text, or {number: text} for a column of figures. */
export const table = (kind, titles, rows) => html`
  <table class=${kind}>
    <thead>
      <tr>${titles.map(title => html`<th scope="col" class=${title.number ? 'number' : nothing}>${title.number ?? title}</th>`)}</tr>
    </thead>
    <tbody>${rows}</tbody>
  </table>`;

/** Says something to screen readers. */
export function announce(words) {
  document.getElementById('announcer').textContent = words;
}

const isTyping = event => event.target.matches('input, select, textarea');

export const isPlainKey = event => !event.ctrlKey && !event.metaKey && !event.altKey && !isTyping(event);
