// The selected block and the quantisation tables, as numbers on shaded cells.
'use strict';

const STEP_TABLES = ['luminance-steps', 'blue-steps', 'red-steps'];

/** @typedef {(cell: HTMLElement, value: number) => void} Shading */

/** @type {Shading} */
function shadePixel(cell, value) {
  cell.style.background = `rgb(${value} ${value} ${value})`;
  cell.style.color = value < 118 ? 'white' : 'black';
}

/**
 * @param {number} fullAt the magnitude with the strongest colour
 * @returns {Shading}
 */
function shadeBySign(fullAt) {
  return (cell, value) => {
    const strength = Math.min(1, Math.log1p(Math.abs(value)) / Math.log1p(fullAt)) ** 2;
    cell.style.background = `rgb(var(${value < 0 ? '--warm' : '--cool'}) / ${0.62 * strength})`;
    cell.classList.toggle('zero', value === 0);
  };
}

/**
 * @param {string} id
 * @param {number[]} values a square
 * @param {Shading} shade
 */
function fillTable(id, values, shade) {
  const body = document.createElement('tbody');
  const side = Math.sqrt(values.length);
  values.forEach((exact, index) => {
    const value = Math.round(exact);
    const cell =
        (index % side === 0 ? body.insertRow() : body.rows[body.rows.length - 1]).insertCell();
    cell.textContent = Math.abs(value) < 1e4 ? String(value) : `${Math.round(value / 1e3)}k`;
    cell.title = exact.toFixed(Number.isInteger(exact) ? 0 : 2);
    cell.classList.toggle('long', cell.textContent.length > 4 || Math.abs(value) >= 1000);
    shade(cell, value);
  });
  const table = byId(id, HTMLTableElement);
  table.style.setProperty('--side', String(side));
  table.tBodies[0].replaceWith(body);
}

/**
 * @param {BlockReply} reply
 * @param {boolean} gray
 */
function showBlock({settings, square, stages, tables}, gray) {
  const [pixels, coefficients, kept, reconstruction] = stages;
  const {left, top, size} = square;
  const side = Math.sqrt(pixels.length);
  const isCut = settings.mode === 'cut';
  setText(
      'block-place',
      `${size} × ${size} at ${left}, ${top}` + (gray ? '' : ' · luminance') +
          (side < size ? ' · evenly spaced pixels, and the lowest frequencies' : ''));
  setText('coefficients-caption', isCut ? 'DCT' : 'DCT of pixels − 128');
  setText('kept-caption', isCut ? 'After the cut' : 'Quantised');
  const shadeCoefficient = shadeBySign(64 * size);
  fillTable('pixels', pixels, shadePixel);
  fillTable('coefficients', coefficients, shadeCoefficient);
  fillTable('kept', kept, isCut ? shadeCoefficient : shadeBySign(12));
  fillTable('reconstruction', reconstruction, shadePixel);
  if (!isCut) {
    byId('colour-steps', HTMLElement).hidden = tables.length === 1;
    tables.forEach((steps, index) => fillTable(STEP_TABLES[index], steps, shadeBySign(600)));
  }
}

/** For when there is no file to describe. */
function clearTables() {
  for (const id of ['pixels', 'coefficients', 'kept', 'reconstruction', ...STEP_TABLES]) {
    fillTable(id, [], shadePixel);
  }
}
