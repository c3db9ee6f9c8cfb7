// What Coterie does, in three pictures of one small graph: two groups, and a false match between them.
import {overruledMark} from './drawing.js';
import {html, nothing, svg} from './lit-html.js';

const ITEMS = [[40, 26], [40, 82], [100, 54], [200, 54], [260, 26], [260, 82]];
const SIMILAR = [[0, 1], [0, 2], [1, 2], [3, 4], [3, 5], [4, 5], [2, 3]];

const votes = clustered => svg`
  ${clustered ? [20, 180].map(x => svg`<rect class="hull" x=${x} y="8" width="100" height="92" rx="16"/>`) : nothing}
  <path class="edge dissimilar" d="M40,26Q150,6 260,26M40,82Q150,102 260,82"/>
  <path class="edge similar" d=${SIMILAR.map(([a, b]) => `M${ITEMS[a]}L${ITEMS[b]}`).join('')}/>
  ${ITEMS.map(([x, y]) => svg`<circle class="node" cx=${x} cy=${y} r="6"/>`)}
  ${clustered ? overruledMark(150, 54) : svg`<text x="150" y="46" text-anchor="middle">false match</text>`}`;

const proof = svg`
  <path class="gap" d="M20,14L65,32L110,42L155,50L200,54L155,59L110,67L65,80L20,96Z"/>
  <path class="line bound" d="M20,96L65,80L110,67L155,59L200,54H280"/>
  <path class="line cost" d="M20,14L65,32L110,42L155,50L200,54H280"/>
  <circle class="proven" cx="280" cy="54" r="5"/>
  <text x="72" y="24">cost</text><text x="72" y="96">lower bound</text>
  <text class="strong" x="286" y="40" text-anchor="end">proven optimal</text>`;

const step = (picture, title, words) => html`
  <li><svg viewBox="0 0 300 108" aria-hidden="true">${picture}</svg><h2>${title}</h2><p>${words}</p></li>`;

export const intro = () => html`
  <section class="intro" aria-label="What Coterie does">
    <p class="pitch">Noisy matches in. Clusters out, with proof.</p>
    <p class="lead">Coterie works out which records are the same customer, product or place, from evidence that disagrees.</p>
    <ol>
      ${step(votes(false), 'Observers vote on pairs', html`Matchers and people say <b class="similar">same</b> or
        <b class="dissimilar">different</b>. Some votes are wrong, and most pairs have none.`)}
      ${step(votes(true), 'Coterie overrules as little as it can',
        'It keeps the clusters current as votes arrive. A false match gives way to the evidence against it.')}
      ${step(proof, 'And proves how well it did',
        'Cost is the weight overruled. No clustering can cost less than the lower bound.')}
    </ol>
  </section>`;
