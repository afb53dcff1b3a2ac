// Energy compaction. Nearly all the energy is in the first few coefficients, so the vertical axis
// counts nines: 90%, 99%, 99.9%.
'use strict';

const PLOT = {
  left: 70,
  right: 288,
  top: 24,
  bottom: 148
};
const MOST_NINES = 6;

/** @param {number} share */
function ninesOf(share) {
  return -Math.log10(Math.max(1 - share, 10 ** -MOST_NINES));
}

/** @param {number} share */
function sharePercent(share) {
  return `${Number((100 * share).toFixed(4))}%`;
}

/** @param {string} text */
function showChartNotice(text) {
  const chart = byId('chart', SVGSVGElement);
  chart.setAttribute('aria-label', text);
  chart.replaceChildren(svgElement('text', {x: 150, y: 90, 'text-anchor': 'middle'}, text));
}

/** @param {CompactionReply} reply */
function showChart({percents, dct, dft}) {
  const nines = [...dct, ...dft].map(ninesOf);
  const low = Math.min(Math.floor(Math.min(...nines)), MOST_NINES - 1);
  const high = Math.max(Math.ceil(Math.max(...nines) - 1e-6), low + 1);
  const xs = percents.map(
      (percent) => PLOT.left + 8 +
          (PLOT.right - PLOT.left - 16) * Math.log(percent) / Math.log(Math.max(...percents)));
  /** @param {number} level */
  const yOf = (level) => PLOT.bottom - (PLOT.bottom - PLOT.top) * (level - low) / (high - low);

  const parts = [svgElement(
      'text', {x: (PLOT.left + PLOT.right) / 2, y: 181, 'text-anchor': 'middle'},
      'largest coefficients')];
  for (let level = low; level <= high; ++level) {
    const y = yOf(level);
    parts.push(svgElement('path', {class: 'rule', d: `M${PLOT.left} ${y}H${PLOT.right}`}));
    parts.push(svgElement(
        'text', {x: PLOT.left - 6, y: y + 4, 'text-anchor': 'end'},
        sharePercent(1 - 10 ** -level)));
  }
  xs.forEach(
      (x, index) => parts.push(
          svgElement('text', {x, y: 164, 'text-anchor': 'middle'}, `${percents[index]}%`)));
  for (const [name, shares, keyX] of /** @type {const} */ (
           [['DFT', dft, 178], ['DCT', dct, 108]])) {
    const series = svgElement('g', {class: name.toLowerCase()});
    const points = shares.map((share, index) => [xs[index], yOf(ninesOf(share))]);
    series.append(
        svgElement('path', {d: `M${points.join('L')}M${keyX} 8h22`}),
        svgElement('text', {x: keyX + 27, y: 12}, name));
    points.forEach(
        ([cx, cy], index) =>
            series.appendChild(svgElement('circle', {cx, cy, r: 3.5}))
                .append(svgElement('title', {}, `${name}: ${sharePercent(shares[index])}`)));
    parts.push(series);
  }

  const chart = byId('chart', SVGSVGElement);
  const sentences = percents.map(
      (percent, index) =>
          `Largest ${percent}%: DCT ${sharePercent(dct[index])}, DFT ${sharePercent(dft[index])}.`);
  chart.setAttribute('aria-label', sentences.join(' '));
  chart.replaceChildren(...parts);
}
