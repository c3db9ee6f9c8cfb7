// Cost and bound over versions, and the sizes of clusters. D3 gives the scales and shapes.
import {Figure} from './figure.js';
import {bound, compact, count, number, quality} from './format.js';
import {html, svg} from './lit-html.js';

const MARGIN = {top: 10, right: 10, bottom: 22, left: 46};

const gridLines = (y, ticks, width) => ticks.map(tick => svg`
  <line class="grid" x1=${MARGIN.left} x2=${width - MARGIN.right} y1=${y(tick)} y2=${y(tick)}/>
  <text x=${MARGIN.left - 8} y=${y(tick) + 4} text-anchor="end">${compact(tick)}</text>`);

class CostChart extends Figure {
  draw({versions: newestFirst}, width) {
    const height = Math.max(190, 0.48 * width);
    const versions = newestFirst.toReversed();
    const x = d3.scaleLinear(d3.extent(versions, at => at.version), [MARGIN.left + 6, width - MARGIN.right - 6]);
    const y = d3.scaleLinear([0, d3.max(versions, at => at.cost) || 1], [height - MARGIN.bottom, MARGIN.top]).nice(4);
    const line = field => d3.line(at => x(at.version), at => y(at[field]))(versions);
    const gap = d3.area(at => x(at.version), at => y(at.lowerBound), at => y(at.cost))(versions);
    const shown = versions[this.pointed] ?? versions.at(-1);
    const proven = versions.filter(at => at.status === 'optimal');
    const point = event => this.point(d3.bisector(at => at.version).center(versions, x.invert(d3.pointer(event)[0])));
    return html`
      <svg width=${width} height=${height} role="img" aria-label="Cost and lower bound over ${count(versions.length, 'version')}"
        @pointermove=${point} @pointerleave=${() => this.point(undefined)}>
        ${gridLines(y, y.ticks(4), width)}
        ${x.ticks(width / 90).filter(Number.isInteger).map(tick =>
          svg`<text x=${x(tick)} y=${height - 4} text-anchor="middle">${number(tick)}</text>`)}
        <path class="gap" d=${gap}/>
        <path class="line cost" d=${line('cost')}/>
        <path class="line bound" d=${line('lowerBound')}/>
        <line class="cursor" x1=${x(shown.version)} x2=${x(shown.version)} y1=${MARGIN.top} y2=${y(0)}/>
        <circle class="node" cx=${x(shown.version)} cy=${y(shown.cost)} r="3.5"/>
        ${(proven.length > width / 12 ? proven.filter(at => at === shown) : proven).map(at =>
          svg`<circle class="proven" cx=${x(at.version)} cy=${y(at.cost)} r="4"/>`)}
      </svg>
      <p class="readout">Version ${shown.version}: cost ${number(shown.cost)}, bound ${bound(shown)}, ${quality(shown)}</p>`;
  }
}

/** One bar for each size while they fit, and otherwise for 1, 2, 3–4, 5–8 and so on. */
function bars(sizes, most) {
  const [smallest, largest] = d3.extent(sizes, entry => entry.size);
  const spare = largest - smallest < 4 ? 2 : 0;
  const power = size => Math.ceil(Math.log2(size));
  const ranges = largest - smallest < most
    ? d3.range(Math.max(1, smallest - spare), largest + spare + 1).map(size => [size, size])
    : d3.range(power(smallest), power(largest) + 1).map(bits => [Math.floor(2 ** (bits - 1)) + 1, 2 ** bits]);
  return ranges.map(([least, greatest]) => ({
    name: least === greatest ? number(least) : `${number(least)}–${number(greatest)}`,
    brief: least === greatest ? compact(least) : `≤${compact(greatest)}`,
    clusters: d3.sum(sizes, ({size, clusters}) => (size >= least && size <= greatest ? clusters : 0)),
  }));
}

class SizeChart extends Figure {
  draw({sizes}, width) {
    const height = Math.max(130, 0.34 * width);
    const all = bars(sizes, width / 36);
    const x = d3.scaleBand(all.map(bar => bar.name), [0, width]).padding(0.3);
    const y = d3.scaleLinear([0, d3.max(all, bar => bar.clusters)], [0, height - MARGIN.bottom - 18]);
    const floor = height - MARGIN.bottom;
    const words = bar => `${count(bar.clusters, 'cluster')} of size ${bar.name}`;
    const labelEvery = Math.ceil((7 * d3.max(all, bar => bar.brief.length)) / x.step());
    return html`
      <svg width=${width} height=${height} role="img" aria-label=${all.filter(bar => bar.clusters).map(words).join(', ')}>
        <line class="grid" x1="0" x2=${width} y1=${floor} y2=${floor}/>
        ${all.map((bar, place) => {
          const tall = bar.clusters && Math.max(2, y(bar.clusters));
          return svg`
            <g transform="translate(${x(bar.name) + x.bandwidth() / 2})" text-anchor="middle">
              <title>${words(bar)}</title>
              <rect class="bar" x=${-x.bandwidth() / 2} y=${floor - tall} width=${x.bandwidth()} height=${tall} rx="2"/>
              <text class="strong" y=${floor - tall - 5}>${bar.clusters && x.step() > 30 ? compact(bar.clusters) : ''}</text>
              <text y=${height - 4}>${place % labelEvery ? '' : bar.brief}</text>
            </g>`;
        })}
      </svg>
      <p class="readout">The number of clusters with each number of items</p>`;
  }
}

customElements.define('cost-chart', CostChart);
customElements.define('size-chart', SizeChart);
