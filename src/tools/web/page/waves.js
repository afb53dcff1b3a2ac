// The two cards that need no picture: the basis functions, and a signal rebuilt from them.
'use strict';

const LONGEST_SIGNAL = 256;
const SIGNAL_TRANSFORMS = [
  ['DCT-I', 'mirrored on each end sample'],
  ['DCT-II', 'mirrored just past each end; JPEG’s'],
  ['DCT-III', 'mirrored on the first sample; upside down about a zero after the last'],
  ['DCT-IV', 'mirrored just past each end; upside down on the right'],
  ['DFT', 'repeated'],
];
/** @type {Record<string, (n: number) => number>} */
const EXAMPLE_SIGNALS = {
  ramp: (n) => n + 1,
  step: (n) => n < 8 ? 2 : 10,
  wave: (n) => Math.round(10 * Math.sin(Math.PI * n / 4)),
};

/** Curves whose values share the width evenly. It stretches to any size. */
class Plot {
  /**
   * @param {string} label
   * @param {number[]} values whose range the plot covers, with zero
   */
  constructor(label, values) {
    this.least = Math.min(0, ...values);
    this.most = Math.max(0, ...values);
    this.drawing = svgElement('svg', {
      class: 'plot',
      viewBox: '0 -12 100 124',
      preserveAspectRatio: 'none',
      role: 'img',
      'aria-label': label,
    });
    this.add('rule', `M0 ${this.heightOf(0)}H100`);
  }

  /** @param {number} value */
  heightOf(value) {
    return this.most > this.least ? (this.most - value) / (this.most - this.least) * 100 : 50;
  }

  /** @param {number[]} values */
  points(values) {
    return values.map((value, n) => `${100 * (n + 0.5) / values.length} ${this.heightOf(value)}`);
  }

  /**
   * @param {string} kind
   * @param {string} outline
   */
  add(kind, outline) {
    this.drawing.append(svgElement('path', {class: kind, d: outline}));
  }

  /**
   * @param {string} kind
   * @param {number[]} values
   */
  curve(kind, values) {
    this.add(kind, `M${this.points(values).join('L')}`);
  }

  /** @param {number[]} values */
  dots(values) {
    this.add('dots', `M${this.points(values).join('h0M')}h0`);
  }

  /** @param {(Node | string)[]} caption */
  figure(...caption) {
    return htmlElement('figure', htmlElement('figcaption', ...caption), this.drawing);
  }
}

class BasisCard {
  /** @param {(request: BasisRequest) => void} send */
  constructor(send) {
    this.send = send;
    this.runs = 0;
    this.form = byId('basis-controls', HTMLFormElement);
    this.block = new NumberControl('basis-block', 'N', () => this.update());
    watchChoices(this.form, () => this.update());
    this.update();
  }

  update() {
    const chosen = new FormData(this.form);
    const dctType = Number(chosen.get('type'));
    const block = this.block.limit(dctType === 1 ? 2 : 1, 64);
    byId('basis', HTMLElement).setAttribute('aria-busy', 'true');
    this.send(
        {type: 'basis', run: ++this.runs, dctType, block, tiled: chosen.get('dimensions') === '2'});
  }

  /** @param {BasisReply} reply */
  show({run, tiles, curves, samples}) {
    const canvas = byId('basis-tiles', HTMLCanvasElement);
    canvas.hidden = !tiles;
    if (tiles) {
      showPixels(canvas, tiles);
      canvas.classList.toggle('crisp', tiles.width <= canvas.clientWidth * devicePixelRatio);
    }
    byId('basis-curves', HTMLElement).replaceChildren(...curves.map((curve, index) => {
      const plot = new Plot(`Basis function ${index}`, [-1, 1]);
      plot.curve('rebuilt', curve);
      plot.dots(samples[index]);
      return plot.figure(String(index));
    }));
    byId('basis', HTMLElement).setAttribute('aria-busy', String(run !== this.runs));
  }
}

/**
 * @param {string} text
 * @returns {number[] | string} the numbers, or what is wrong with them
 */
function parseSignal(text) {
  const words = text.replace(/\u2212/g, '-').split(/,?\s+|;|,$/).filter((word) => word);
  const odd = words.find((word) => !(Math.abs(Number(word)) <= 1e100));
  if (odd?.includes(',')) {
    return `“${odd}” could be one number or more. Write decimals with a point, and a space ` +
        'between numbers.';
  }
  if (odd) {
    return `“${odd}” is ${Number.isNaN(Number(odd)) ? 'not a number' : 'too large'}.`;
  }
  return words.length >= 2 && words.length <= LONGEST_SIGNAL ?
      words.map(Number) :
      `Give 2 to ${LONGEST_SIGNAL} numbers. The fxdct tool takes longer signals.`;
}

class SignalCard {
  /** @param {(request: SignalRequest) => void} send */
  constructor(send) {
    this.send = send;
    this.runs = 0;
    this.text = byId('samples', HTMLTextAreaElement);
    this.kept = new NumberControl('keep', 'K', () => this.update());
    this.text.oninput = () => this.update();
    for (const name of Object.keys(EXAMPLE_SIGNALS)) {
      byId(`example-${name}`, HTMLElement).onclick = () => this.takeExample(name);
    }
    this.takeExample('ramp');
  }

  /** @param {string} name */
  takeExample(name) {
    this.text.value = Array.from({length: 16}, (_, n) => EXAMPLE_SIGNALS[name](n)).join(' ');
    this.update();
  }

  update() {
    const samples = parseSignal(this.text.value);
    setText('samples-problem', typeof samples === 'string' ? samples : '');
    if (typeof samples !== 'string') {
      byId('signal', HTMLElement).setAttribute('aria-busy', 'true');
      this.send(
          {type: 'signal', run: ++this.runs, samples, kept: this.kept.limit(1, samples.length)});
    }
  }

  /** @param {SignalReply} reply */
  show({run, results}) {
    byId('signal-plots', HTMLElement)
        .replaceChildren(...results.map(({exact, rebuilt, error}, index) => {
          const [name, continued] = SIGNAL_TRANSFORMS[index];
          const plot = new Plot(`${name}: the signal is ${continued}`, [...exact, ...rebuilt]);
          plot.drawing.prepend(
              svgElement('rect', {x: 100 / 3, y: -12, width: 100 / 3, height: 124}));
          plot.curve('exact', exact);
          if (exact.length <= 96) {
            plot.dots(exact);
          }
          plot.curve('rebuilt', rebuilt);
          const isNoise = error <= 1e-13 * Math.max(...exact.map(Math.abs));
          const figure = `RMS error ${isNoise ? 0 : Number(error.toPrecision(3))}`;
          return plot.figure(htmlElement('b', name), continued, htmlElement('output', figure));
        }));
    byId('signal', HTMLElement).setAttribute('aria-busy', String(run !== this.runs));
  }
}
