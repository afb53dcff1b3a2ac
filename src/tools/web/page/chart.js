// The whole picture's spectra, and the chart of how much energy their largest coefficients hold.
'use strict';

const PLOT = {
  left: 62,
  right: 288,
  top: 24,
  bottom: 148
};
/** The vertical axis ends at 100%, and takes the finest of these steps that holds every share. */
const AXIS_STEPS = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.2];
const AXIS_INTERVALS = 5;
const SPECTRA = ['dct-spectrum', 'dft-spectrum'];

/** @param {number} share */
function sharePercent(share) {
  return `${Number((100 * share).toFixed(4))}%`;
}

/** @param {string} text */
function showChartNotice(text) {
  const chart = byId('chart', SVGSVGElement);
  chart.setAttribute('aria-label', text);
  chart.replaceChildren(svgElement('text', {x: 150, y: 90, 'text-anchor': 'middle'}, text));
  SPECTRA.forEach((id) => byId(id, HTMLCanvasElement).width = 0);
}

/** @param {CompactionReply} reply */
function showChart({percents, dct, dft, spectra}) {
  SPECTRA.forEach((id, index) => showPixels(byId(id, HTMLCanvasElement), spectra[index]));
  const lowest = Math.min(...dct, ...dft);
  const step = AXIS_STEPS.find((step) => 1 - AXIS_INTERVALS * step <= lowest) ?? 1 / AXIS_INTERVALS;
  const xs = percents.map(
      (percent) => PLOT.left + 8 +
          (PLOT.right - PLOT.left - 16) * Math.log(percent) / Math.log(Math.max(...percents)));
  /** @param {number} share */
  const yOf = (share) =>
      PLOT.top + (PLOT.bottom - PLOT.top) * (1 - share) / (AXIS_INTERVALS * step);

  const parts = [svgElement(
      'text', {x: (PLOT.left + PLOT.right) / 2, y: 181, 'text-anchor': 'middle'},
      'largest coefficients')];
  for (let level = 0; level <= AXIS_INTERVALS; ++level) {
    const share = 1 - level * step;
    const y = yOf(share);
    parts.push(svgElement('path', {class: 'rule', d: `M${PLOT.left} ${y}H${PLOT.right}`}));
    parts.push(svgElement(
        'text', {x: PLOT.left - 6, y: y + 4, 'text-anchor': 'end'}, sharePercent(share)));
  }
  xs.forEach(
      (x, index) => parts.push(
          svgElement('text', {x, y: 164, 'text-anchor': 'middle'}, `${percents[index]}%`)));
  for (const [name, shares, keyX] of /** @type {const} */ (
           [['DFT', dft, 178], ['DCT', dct, 108]])) {
    const series = svgElement('g', {class: name.toLowerCase()});
    const points = shares.map((share, index) => [xs[index], yOf(share)]);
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
