// The observed matrix with items ordered by cluster: a good clustering shows as blue blocks along the diagonal.
import {linkWith} from './address.js';
import {Figure} from './figure.js';
import {count, number} from './format.js';
import {html, nothing, svg} from './lit-html.js';
import {card, hint, loaded, whyLink} from './parts.js';
import {id} from './text.js';

const BINS = 256;
const FEWEST_ITEMS = 16;
/** Cells at least this many pixels wide can be aimed at. */
const TARGET_PIXELS = 7;

// Unobserved cells stay transparent, so these serve both themes. Dissimilar is also fainter, for eyes that see no hue.
const SHADES = d3.quantize(d3.interpolateLab('rgba(232, 146, 58, 0.5)', '#2f7bd9'), 33).map(shade => d3.rgb(shade));

/** A cell's hue is its share of similar pairs, and its strength is how many pairs it has. */
function paint({bins, similar, dissimilar, items}) {
  const canvas = Object.assign(document.createElement('canvas'), {width: bins, height: bins});
  const image = new ImageData(bins, bins);
  const totals = similar.map((pairs, cell) => pairs + dissimilar[cell]);
  const strength = d3.scaleSqrt([0, d3.max(totals)], [0.15, 1]);
  totals.forEach((total, cell) => {
    if (total > 0) {
      const {r, g, b, opacity} = SHADES[Math.round(((SHADES.length - 1) * similar[cell]) / total)];
      image.data.set([r, g, b, 255 * opacity * strength(total)], 4 * cell);
    } else if (items && cell % (bins + 1) === 0) {
      image.data.set([128, 136, 150, 90], 4 * cell);
    }
  });
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}

class MatrixImage extends Figure {
  draw(matrix) {
    return matrix.bins ? paint(matrix) : nothing;
  }
}

/** The window of `size` items around a position. The whole matrix has no parameters, so that it grows with the graph. */
function windowLink(centre, size, items) {
  const shown = Math.max(FEWEST_ITEMS, Math.round(size));
  const from = Math.max(0, Math.min(items - shown, Math.round(centre - shown / 2)));
  return linkWith(shown >= items ? {from: '', count: ''} : {from, count: shown});
}

class MatrixFigure extends Figure {
  /** The number of items in the whole graph. */
  items = 0;

  draw(matrix, width) {
    const {bins, blocks, graph} = matrix;
    const cell = this.pointed < bins * bins ? this.pointed : undefined;
    const [row, column] = [Math.floor(cell / bins), cell % bins];
    const aimable = matrix.items && (width / bins >= TARGET_PIXELS || matrix.count <= FEWEST_ITEMS);
    const cellAt = event => {
      const [x, y] = d3.pointer(event).map(at => Math.max(0, Math.min(bins - 1, Math.floor((at * bins) / width))));
      return y * bins + x;
    };
    const open = event => {
      const [i, j] = [Math.floor(cellAt(event) / bins), cellAt(event) % bins];
      if (!aimable) location.hash = windowLink(matrix.from + ((i + j + 1) / 2 / bins) * matrix.count, matrix.count / 4, this.items);
      else if (i !== j) location.hash = whyLink(graph, {a: matrix.items[i], b: matrix.items[j]});
    };
    const scale = width / matrix.count;
    const outlines = blocks.filter(block => block.size > 1 && block.size * scale >= 14).map(({start, size}) =>
      `M${start * scale},${start * scale}h${size * scale}v${size * scale}h${-size * scale}z`);
    const side = width / bins;
    return html`
      <div class="plot ${aimable ? 'aimable' : ''}" role="img" @click=${open}
        aria-label="Matrix of ${count(matrix.count, 'item')}, ordered by cluster. The Clusters tab has the same as tables."
        @pointermove=${event => this.point(cellAt(event))} @pointerleave=${() => this.point(undefined)}>
        <matrix-image .data=${matrix}></matrix-image>
        <svg width=${width} height=${width}>
          <path class="block" d=${outlines.join('')}/>
          ${cell === undefined ? nothing : svg`<rect class="aim" x=${column * side} y=${row * side} width=${side} height=${side}/>`}
        </svg>
      </div>
      <p class="readout">${cell === undefined ? this.caption(matrix, aimable) : this.describe(matrix, cell, row, column)}</p>`;
  }

  caption(matrix, aimable) {
    const range = matrix.count < this.items
      ? `Items ${number(matrix.from + 1)} to ${number(matrix.from + matrix.count)}. ` : '';
    const binned = matrix.items ? ''
      : `About ${number(Number((matrix.count / matrix.bins).toPrecision(2)))} items to a row${matrix.exact ? '' : ', sampled'}. `;
    return `${range}${binned}${aimable ? 'Click a cell to ask why.' : 'Click to zoom in.'}`;
  }

  describe({items, similar, dissimilar, exact}, cell, row, column) {
    if (!items) return `${exact ? '' : 'About '}${number(similar[cell])} similar, ${number(dissimilar[cell])} dissimilar`;
    if (row === column) return id(items[row]);
    const observed = similar[cell] ? 'similar' : dissimilar[cell] ? 'dissimilar' : 'unobserved';
    return html`${id(items[row], 28)} and ${id(items[column], 28)}: <b class=${observed}>${observed}</b>`;
  }
}

customElements.define('matrix-image', MatrixImage);
customElements.define('matrix-figure', MatrixFigure);

function controls(from, size, items) {
  const centre = from + size / 2;
  const button = (symbol, label, enabled, href) =>
    html`<button aria-label=${label} title=${label} aria-disabled=${!enabled} @click=${() => enabled && (location.hash = href)}>${symbol}</button>`;
  return html`
    <div class="buttons">
      ${button('←', 'Larger clusters', from > 0, windowLink(centre - size / 2, size, items))}
      ${button('→', 'Smaller clusters', from + size < items, windowLink(centre + size / 2, size, items))}
      ${button('−', 'Zoom out', size < items, windowLink(centre, 4 * size, items))}
      ${button('+', 'Zoom in', size > FEWEST_ITEMS, windowLink(from ? centre : 0, size / 4, items))}
    </div>`;
}

export function matrixCard(graph, {from, count: size}) {
  const {items} = graph.summary;
  const matrix = graph.read('/matrix', {from, count: size, bins: BINS}, {slot: 'matrix'});
  const body = loaded(matrix, data => (data.count === 0
    ? hint(items ? html`No items are in this window. <a href=${linkWith({from: '', count: ''})}>Show all</a>` : 'No items.')
    : html`
      <p class="legend">
        <span class="swatch similar">similar</span><span class="swatch dissimilar">dissimilar</span>
        <span class="swatch">unobserved</span><span class="swatch outline">cluster</span>
      </p>
      <matrix-figure .items=${items} .data=${data}></matrix-figure>`));
  return card('Every pair, ordered by cluster', body, controls(Number(from ?? 0), Number(size ?? items), items));
}
