// The form that sets up an experiment.
'use strict';

/** Where the block slider stops. The box beside it takes any size. */
const BLOCK_STOPS = [
  ...Array.from({length: 16}, (_, index) => index + 1),
  ...[20, 24, 32, 40, 50, 64, 80, 100, 128, 200, 256, 300, 400, 512, 750, 1000, 1500, 2000, 3000],
];

/** A whole number with a box and a slider. */
class NumberControl {
  /**
   * @param {string} id
   * @param {string} name
   * @param {() => void} onChange
   */
  constructor(id, name, onChange) {
    this.box = byId(id, HTMLInputElement);
    this.slider = byId(`${id}-slider`, HTMLInputElement);
    this.problem = byId(`${id}-problem`, HTMLElement);
    /** The last choice, which comes back when a narrowed range widens again. */
    this.wanted = Number(this.box.defaultValue);
    /** @type {number[]} */
    this.stops = [];

    /** @param {number} value */
    const choose = (value) => {
      this.wanted = value;
      onChange();
    };
    this.slider.oninput = () => choose(this.stops[this.slider.valueAsNumber]);
    this.box.oninput = () => {
      if (this.box.validity.valid) {
        choose(this.box.valueAsNumber);
      } else {
        this.problem.textContent =
            `${name} must be a whole number from ${this.box.min} to ${this.box.max}.`;
      }
    };
  }

  /**
   * Sets the range, and returns the value within it.
   * @param {number} least
   * @param {number} most
   * @param {number[]} [stops] every value if absent
   */
  limit(least, most, stops) {
    const value = clamp(this.wanted, least, most);
    this.stops = stops ? [...stops.filter((stop) => stop < most), most] :
                         Array.from({length: most - least + 1}, (_, index) => least + index);
    this.box.min = String(least);
    this.box.max = String(most);
    if (this.box.valueAsNumber !== value) {
      this.box.valueAsNumber = value;
    }
    this.slider.max = String(this.stops.length - 1);
    this.slider.valueAsNumber = this.stops.findIndex((stop) => stop >= value);
    this.slider.setAttribute('aria-valuetext', String(value));
    this.problem.textContent = '';
    return value;
  }
}

/**
 * Draws a block's coefficients, with those that stay in colour.
 * @param {CutSettings} settings
 */
function drawTriangle({block, cutoff}) {
  let outline = 'M0 0';
  for (let row = 0; row < block && row <= cutoff; ++row) {
    outline += `H${Math.min(block, cutoff - row + 1)}v1`;
  }
  let lines = '';
  for (let line = 1; block <= 32 && line < block; ++line) {
    lines += `M${line} 0V${block}M0 ${line}H${block}`;
  }
  const drawing = byId('triangle', SVGSVGElement);
  drawing.setAttribute('viewBox', `0 0 ${block} ${block}`);
  drawing.replaceChildren(
      svgElement('path', {class: 'kept', d: `${outline}H0z`}),
      svgElement('path', {class: 'lines', d: lines}));
}

/**
 * @param {HTMLFormElement} form
 * @param {() => void} onChange
 */
function watchChoices(form, onChange) {
  form.onsubmit = (event) => event.preventDefault();
  form.onchange = ({target}) => {
    if (target instanceof HTMLInputElement && target.type === 'radio') {
      onChange();
    }
  };
}

class Controls {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.form = byId('controls', HTMLFormElement);
    this.block = new NumberControl('block', 'F', onChange);
    this.cutoff = new NumberControl('cutoff', 'D', onChange);
    this.quality = new NumberControl('quality', 'The quality', onChange);
    watchChoices(this.form, onChange);
    /** The last valid budget, or 0 for none. */
    this.budget = 0;
    const box = byId('budget', HTMLInputElement);
    box.oninput = () => {
      if (box.validity.valid) {
        this.budget = Number(box.value);
        onChange();
      } else {
        setText('budget-problem', `The budget must be a whole number from 1 to ${box.max}.`);
      }
    };
  }

  /**
   * Brings the form into line with the mode and the picture, and returns what it asks for.
   * @param {number} shorterSide
   * @param {boolean} gray
   * @returns {Settings}
   */
  update(shorterSide, gray) {
    byId('sampling', HTMLFieldSetElement).disabled = gray;
    const chosen = new FormData(this.form);
    const isCut = chosen.get('mode') === 'cut';
    byId('cut-controls', HTMLElement).hidden = !isCut;
    byId('jpeg-controls', HTMLElement).hidden = isCut;
    if (!isCut) {
      const quality = this.quality.limit(1, 100);
      if (byId('budget', HTMLInputElement).validity.valid) {
        setText('budget-problem', '');
      }
      return {
        mode: 'jpeg',
        quality,
        sampling: Number(chosen.get('sampling')),
        method: Number(chosen.get('method')),
        compact: chosen.get('coding') === 'compact',
        budget: this.budget,
      };
    }
    const block = this.block.limit(1, shorterSide, BLOCK_STOPS);
    const cutoff = this.cutoff.limit(0, 2 * block - 2);
    /** @type {CutSettings} */
    const settings = {mode: 'cut', block, cutoff, edges: Number(chosen.get('edges'))};
    drawTriangle(settings);
    return settings;
  }
}
