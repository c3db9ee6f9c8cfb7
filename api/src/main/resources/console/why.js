// Choose two items, and see why they are together or apart.
import {linkWith} from './address.js';
import {answerButtons, answersCard, undo} from './answering.js';
import {explain, explanationDrawing, pairHeading, verdict} from './explanation.js';
import {count} from './format.js';
import {html, nothing} from './lit-html.js';
import {redraw} from './live.js';
import {pairTable, value} from './pairs.js';
import {card, hint, itemLink, loaded} from './parts.js';
import {id} from './text.js';

/** What has been typed into each of the two search boxes. */
const typed = {a: '', b: ''};

function picker(graph, side, title, chosen, other, next) {
  if (chosen) {
    return card(title, html`<p>${id(chosen)}</p>`, html`<a href=${linkWith({[side]: ''})}>Change</a>`);
  }
  const type = event => {
    typed[side] = event.target.value;
    redraw();
  };
  const matches = ({items}) => {
    const choices = items.filter(({item}) => item !== other);
    return choices.length === 0 ? hint('No item matches.') : html`
      <ul class="rows">
        ${choices.map(({item, cluster}) => html`<li><a href=${linkWith({[side]: item})}>${id(item)}</a>${hint(cluster)}</li>`)}
      </ul>`;
  };
  return card(title, html`
    <input type="search" aria-label=${title} placeholder="Part of its id" autocomplete="off" spellcheck="false"
      ?data-start=${next} .value=${typed[side]} @input=${type}>
    ${loaded(graph.read('/items', {q: typed[side], limit: 8}, {slot: side}), matches)}`);
}

function chain(graph, why) {
  if (why.chain.length === 0) {
    return why.chainSearchComplete ? nothing : card('Strongest chain', hint('The search stopped before it found one.'));
  }
  const step = pair => html`
    <li class="step">${value(pair)} ${pair.overruled ? html`<span class="overruled">overruled</span>` : nothing}</li>
    <li>${itemLink(graph, pair.b)}</li>`;
  const [shown, rest] = [why.chain.slice(0, 12), why.chain.length - 12];
  return card('Strongest chain', html`
    <p class="hint">${why.together ? 'Similar pairs lead from one to the other.'
      : 'Similar pairs lead from one to the other, so connected components would have merged them.'}</p>
    <ol class="chain"><li>${itemLink(graph, why.a)}</li>${shown.map(step)}</ol>
    ${rest > 0 ? hint(`and ${count(rest, 'more pair')}`) : nothing}`);
}

function triangles(graph, why) {
  const row = ({via, supports, pairs}) => html`
    <li>${itemLink(graph, via)}<span>${value(pairs[0])} ${value(pairs[1])} ${hint(supports ? 'for' : 'against')}</span></li>`;
  return why.triangles.length === 0 ? nothing
    : card('Compared with both', html`<ul class="rows">${why.triangles.map(row)}</ul>`);
}

function side(graph, title, {total, pairs}) {
  if (total === 0) return nothing;
  return card(title, pairTable(graph, pairs), hint(total > pairs.length ? `The heaviest of ${count(total, 'pair')}` : ''));
}

export function whyView(graph, {a, b}) {
  if (!a || !b) {
    return {
      title: 'Why?',
      body: html`
        <div class="heading"><h2 class="large">Why are two items together, or apart?</h2></div>
        <div class="columns">${picker(graph, 'a', 'First item', a, b, !a)}${picker(graph, 'b', 'Second item', b, a, a)}</div>`,
    };
  }
  const show = why => html`
    <div class="columns lopsided">
      <div class="stack">
        <section class="card">
          <header>${pairHeading(graph.name, why)}<a href=${linkWith({b: ''})}>Change</a></header>
          ${verdict(graph.name, why)}
          ${explanationDrawing(graph, why)}
        </section>
        ${side(graph.name, 'Evidence for', why.for)}
        ${side(graph.name, 'Evidence against', why.against)}
      </div>
      <div class="stack">
        ${chain(graph.name, why)}
        ${triangles(graph.name, why)}
        ${graph.mayWrite ? card('Know better?', answerButtons(graph, why)) : nothing}
        ${answersCard(graph, {undo: () => undo(graph.name)})}
      </div>
    </div>`;
  return {title: 'Why?', body: loaded(explain(graph, {a, b}), show)};
}
