// A drawing of the evidence among a few items. Clusters are boxes in two columns, with a row for each item, so labels
// never collide and nothing moves between versions. A pair inside a cluster is an arc inside its box.
import {Figure} from './figure.js';
import {count, number} from './format.js';
import {html, nothing, svg} from './lit-html.js';
import {leaning, valueOf} from './pairs.js';
import {clusterLink, itemLink, loaded, whyLink} from './parts.js';
import {plain} from './text.js';

const ROW = 34;
const HEAD = 30;
const GAP = 10;
/** Proxies refuse addresses much longer than this. */
const MOST_ADDRESS_BYTES = 7000;

export const overruledMark = (x, y) => svg`
  <g class="mark" transform="translate(${x},${y})"><circle r="7.5"/><path d="M-3,-3L3,3M3,-3L-3,3"/></g>`;

/** The first item's cluster stands alone on the left, and the others on the right. */
function arrange(items, width) {
  const boxes = d3.groups(items, item => item.cluster).map(([cluster, members], place) =>
    ({cluster, members, right: place > 0, height: HEAD + ROW * members.length + 6}));
  const columns = [boxes.slice(0, 1), boxes.slice(1)];
  const heights = columns.map(column => d3.sum(column, box => box.height + GAP) - GAP);
  const boxWidth = width * (boxes.length === 1 ? 1 : width < 480 ? 0.46 : 0.42);
  const labelWidth = Math.min(boxWidth * 0.68, 330);
  const nodes = new Map();
  columns.forEach((column, side) => {
    let top = (d3.max(heights) - heights[side]) / 2;
    for (const box of column) {
      Object.assign(box, {x: side ? width - boxWidth : 0, y: top});
      box.members.forEach(({item}, row) =>
        nodes.set(item, {x: side ? width - labelWidth : labelWidth, y: top + HEAD + ROW * (row + 0.5), box}));
      top += box.height + GAP;
    }
  });
  return {boxes, nodes, boxWidth, labelWidth, height: d3.max(heights)};
}

/** The four control points of a pair's curve. */
function curve(from, to, room) {
  if (from.box.right !== to.box.right) {
    const middle = (from.x + to.x) / 2;
    return [[from.x, from.y], [middle, from.y], [middle, to.y], [to.x, to.y]];
  }
  const span = Math.abs(from.y - to.y);
  const reach = Math.min(room * 1.3, 320) * (span / (span + 90)) * (from.box.right ? -1 : 1);
  return [[from.x, from.y], [from.x + reach, from.y], [to.x + reach, to.y], [to.x, to.y]];
}

function along(points, share) {
  if (points.length === 1) return points[0];
  return along(d3.pairs(points, (a, b) => d3.interpolateArray(a, b)(share)), share);
}

/** A place on the curve, near its middle, that no earlier mark has taken. */
function freePlace(points, taken) {
  const places = [0.5, 0.38, 0.62, 0.26, 0.74].map(share => along(points, share));
  const place = places.find(([x, y]) => taken.every(other => Math.hypot(x - other[0], y - other[1]) > 17)) ?? places[0];
  taken.push(place);
  return place;
}

class EvidenceDrawing extends Figure {
  /** The items that the page is about. */
  subjects = [];

  draw({graph, items, pairs}, width) {
    const {boxes, nodes, boxWidth, labelWidth, height} = arrange(items, width);
    const thickness = d3.scaleSqrt([0, d3.max(pairs, pair => Math.abs(pair.weight)) || 1], [0.8, pairs.length > 30 ? 1.4 : 2.6]);
    const taken = [];
    const edge = pair => {
      const points = curve(nodes.get(pair.a), nodes.get(pair.b), boxWidth - labelWidth);
      const path = `M${points[0]}C${points.slice(1)}`;
      const dimmed = nodes.has(this.pointed) && pair.a !== this.pointed && pair.b !== this.pointed;
      const faint = !nodes.has(this.pointed) && pairs.length > 30 && !pair.overruled;
      return svg`
        <a href=${whyLink(graph, pair)} tabindex="-1" class=${dimmed ? 'dimmed' : faint ? 'faint' : nothing}>
          <title>${plain(pair.a)} and ${plain(pair.b)}: ${valueOf(pair)}${pair.overruled ? ', overruled' : ''}</title>
          <path class="reach" d=${path}/>
          <path class="edge ${leaning(pair)}" d=${path} stroke-width=${pair.constraint ? 4.5 : thickness(Math.abs(pair.weight))}/>
          ${pair.overruled ? overruledMark(...freePlace(points, taken)) : nothing}
        </a>`;
    };
    const label = ([item, {x, y, box}]) => svg`
      <foreignObject x=${box.right ? x + 10 : 8} y=${y - ROW / 2} width=${labelWidth - 18} height=${ROW}>${html`
        <div class="label ${box.right ? 'right' : ''} ${this.subjects.includes(item) ? 'subject' : ''}"
          @pointerenter=${() => this.point(item)} @pointerleave=${() => this.point(undefined)}
          @focusin=${() => this.point(item)} @focusout=${() => this.point(undefined)}>${itemLink(graph, item, Math.max(24, Math.floor(labelWidth / 7)))}</div>`}
      </foreignObject>`;
    const title = ({cluster, members, x, y, right}) => svg`
      <foreignObject x=${x + 10} y=${y + 4} width=${boxWidth - 20} height="24">${html`
        <div class="hint title ${right ? 'right' : ''}">
          ${clusterLink(graph, cluster)} ·
          ${members.length < members[0].clusterSize ? `${members.length} of ${number(members[0].clusterSize)}` : count(members.length, 'item')}
        </div>`}
      </foreignObject>`;
    return html`
      <svg width=${width} height=${height} role="group"
        aria-label="Drawing of ${count(pairs.length, 'pair')}, ${pairs.filter(pair => pair.overruled).length} overruled">
        ${boxes.map(box => svg`<rect class="hull" x=${box.x} y=${box.y} width=${boxWidth} height=${box.height} rx="10"/>`)}
        <g aria-hidden="true">${d3.sort(pairs, pair => pair.overruled).map(edge)}</g>
        ${[...nodes].map(([item, {x, y}]) =>
          svg`<circle class="node ${this.subjects.includes(item) ? 'subject' : ''}" cx=${x} cy=${y} r="5"/>`)}
        ${boxes.map(title)}${[...nodes].map(label)}
      </svg>`;
  }
}

customElements.define('evidence-drawing', EvidenceDrawing);

/** The first distinct items, as many as `most` and an address allow. */
function fitting(items, most) {
  let bytes = 0;
  return [...new Set(items)]
    .filter((item, place) => (bytes += encodeURIComponent(item).length + 6) <= MOST_ADDRESS_BYTES || place < 2)
    .slice(0, most);
}

/** Draws all the evidence among these items, which come in order of importance. */
export function drawing(graph, items, subjects = []) {
  const among = graph.read('/pairs', {item: fitting(items, 16)}, {slot: `drawing ${JSON.stringify(subjects)} ${items[0]}`});
  return loaded(among, data => (data.items.length === 0 ? nothing : html`
    <evidence-drawing .subjects=${subjects} .data=${data}></evidence-drawing>
    <p class="legend">
      <span class="stroke similar">similar</span><span class="stroke dissimilar">dissimilar</span>
      <span class="overruled">overruled</span><span>Thicker is heavier.</span>
    </p>`));
}

/** The items to draw for a page of pairs: a few of the cluster's, and the outsiders that those have pairs with. */
export function neighbourhood(cluster, pairs, first = [], members = []) {
  const ends = pair => [[pair.a, pair.clusterA], [pair.b, pair.clusterB]];
  const own = pair => ends(pair).filter(([, home]) => home === cluster).map(([item]) => item);
  const inside = [...new Set([...first, ...pairs.flatMap(own), ...members])].slice(0, 9);
  const outside = pairs.filter(pair => own(pair).some(item => inside.includes(item)))
    .flatMap(ends).filter(([, home]) => home !== cluster).map(([item]) => item);
  return [...inside, ...[...new Set(outside)].slice(0, 5)];
}
