// Connects the controls and the views to the workers.
'use strict';

/** A block on the edge of the test picture's balloon, as shares of the width and the height. */
const FIRST_SELECTION = {
  x: 0.36,
  y: 0.12
};

/** Most differences are a few levels, which the eye would miss. */
const DIFFERENCE_GAIN = 4;
const PADDED_EDGES = 0;

const workerUrl = URL.createObjectURL(
    new Blob([byId('worker-source', HTMLElement).textContent ?? ''], {type: 'text/javascript'}));

/** @param {(reply: WorkerReply) => void} onReply */
function startWorker(onReply) {
  const worker = new Worker(workerUrl);
  worker.onmessage = ({data}) => onReply(data);
  worker.onerror = ({message}) =>
      setText('message', `This browser cannot run the page: ${message}`);
  worker.postMessage({type: 'start', hex: byId('module', HTMLElement).textContent});
  return worker;
}

class Workbench {
  constructor() {
    this.viewer = new Viewer(() => this.inspect());
    this.controls = new Controls(() => this.run());
    this.worker = startWorker((reply) => this.receive(reply));
    this.basis = new BasisCard((request) => this.send(request));
    this.signal = new SignalCard((request) => this.send(request));
    /** @type {Worker | null} The chart has its own, because that work cannot be interrupted. */
    this.chartWorker = null;
    /** @type {(File | null)[]} Every picture chosen so far. */
    this.files = [];
    this.shown = {picture: -1, gray: false};
    /** @type {Settings | null} */
    this.settings = null;
    this.runs = 0;
    this.gain = 0;
    /** @type {Blob | undefined} */
    this.jpegFile = undefined;
    this.listen();
    this.open(null);
  }

  listen() {
    const chooser = byId('file', HTMLInputElement);
    byId('choose', HTMLElement).onclick = () => chooser.click();
    chooser.onchange = () => {
      this.openFirst(chooser.files);
      chooser.value = '';
    };
    byId('reset', HTMLElement).onclick = () => this.open(null);
    byId('save', HTMLElement).onclick = () => this.save();
    watchChoices(byId('view', HTMLFormElement), () => this.run());
    document.ondragover = (event) => {
      event.preventDefault();
      document.body.classList.add('dropping');
    };
    document.ondragleave = () => document.body.classList.remove('dropping');
    document.ondrop = (event) => {
      event.preventDefault();
      document.body.classList.remove('dropping');
      this.openFirst(event.dataTransfer?.files);
    };
  }

  /** @param {WorkerRequest} request */
  send(request) {
    this.worker.postMessage(request);
  }

  /** @param {FileList | null | undefined} files */
  openFirst(files) {
    if (files?.length) {
      this.open(files[0]);
    }
  }

  /** @param {File | null} file */
  open(file) {
    setText('message', '');
    byId('picture', HTMLElement).setAttribute('aria-busy', 'true');
    this.send({type: 'load', picture: this.files.push(file) - 1, file});
  }

  /** @param {number} picture */
  nameOf(picture) {
    return this.files[picture]?.name ?? 'Test picture';
  }

  /** @param {WorkerReply} reply */
  receive(reply) {
    if (reply.type === 'loaded' || reply.type === 'failed') {
      byId('picture', HTMLElement)
          .setAttribute('aria-busy', String(reply.picture < this.files.length - 1));
    }
    switch (reply.type) {
      case 'loaded': return this.showPicture(reply);
      case 'block': return showBlock(reply, this.shown.gray);
      case 'done': return this.showFigures(reply);
      case 'refused': return this.showRefusal(reply);
      case 'basis': return this.basis.show(reply);
      case 'signal': return this.signal.show(reply);
      case 'failed':
        return setText('message', `Cannot use “${this.nameOf(reply.picture)}”: ${reply.cause}.`);
      case 'rows':
        byId('progress', HTMLProgressElement).value = reply.share;
        return this.viewer.paint(reply.rows, reply.top);
    }
  }

  /** @param {LoadedReply} reply */
  showPicture({picture, bitmap, gray}) {
    const {width, height} = bitmap;
    const file = this.files[picture];
    const start = file ? {x: 0.5, y: 0.5} : FIRST_SELECTION;
    this.shown = {picture, gray};
    setText('name', this.nameOf(picture));
    setText('size', `${width} × ${height}, ${gray ? 'grey' : 'colour'}`);
    this.viewer.show(bitmap, {x: start.x * width, y: start.y * height});
    this.run();

    showChartNotice('Transforming the whole picture…');
    this.chartWorker?.terminate();
    const worker = startWorker((reply) => {
      worker.terminate();
      return reply.type === 'compaction' ? showChart(reply) : showChartNotice('Not enough memory.');
    });
    worker.postMessage({type: 'compaction', picture, file});
    this.chartWorker = worker;
  }

  /** @param {boolean} busy */
  setBusy(busy) {
    byId('outcome', HTMLElement).setAttribute('aria-busy', String(busy));
    byId('save', HTMLButtonElement).disabled = busy;
  }

  run() {
    if (this.shown.picture < 0) {
      return;
    }
    const {width, height} = this.viewer.result;
    const settings = this.controls.update(Math.min(width, height), this.shown.gray);
    this.settings = settings;
    const showsResult = new FormData(byId('view', HTMLFormElement)).get('view') === 'result';
    const gain = this.gain = showsResult ? 0 : DIFFERENCE_GAIN;
    setText('result-caption', showsResult ? 'Result' : `Difference × ${gain}`);
    this.viewer.grid = settings.mode === 'cut' ?
        {size: settings.block, wholeBlocksOnly: settings.edges !== PADDED_EDGES} :
        {size: 8, wholeBlocksOnly: false};
    this.viewer.redraw();
    this.setBusy(true);
    byId('progress', HTMLProgressElement).value = 0;
    this.inspect();
    const firstRow = Math.max(0, this.viewer.frame.top);
    this.send(
        {type: 'run', picture: this.shown.picture, run: ++this.runs, settings, firstRow, gain});
  }

  inspect() {
    if (this.settings) {
      const {square} = this.viewer;
      this.send({type: 'inspect', picture: this.shown.picture, settings: this.settings, square});
    }
  }

  /** @param {DoneReply} reply */
  showFigures({run, psnr, kept = 0, file, quality}) {
    const {width, height} = this.viewer.result;
    this.jpegFile = file;
    this.viewer.settle();
    setText('psnr', `${Number.isFinite(psnr) ? psnr.toFixed(2) : '∞'} dB`);
    setText('cost-label', file ? 'File size' : 'Coefficients kept');
    setText(
        'cost', file ? `${file.size.toLocaleString('en')} bytes` : `${(100 * kept).toFixed(2)}%`);
    const rate = file ? `${(8 * file.size / (width * height)).toFixed(2)} bits a pixel` : '';
    setText('cost-detail', rate + (quality ? `, quality ${quality}` : ''));
    setText('save', file ? 'Save as JPEG' : this.gain ? 'Save difference' : 'Save as PNG');
    this.setBusy(run !== this.runs);
  }

  /** @param {RefusedReply} reply */
  showRefusal({run, leastBudget}) {
    if (run !== this.runs) {
      return;
    }
    setText('budget-problem', `This picture needs at least ${leastBudget} bytes.`);
    setText('psnr', '–');
    setText('cost-label', 'File size');
    setText('cost', '–');
    setText('cost-detail', 'over the budget');
    clearTables();
    this.viewer.clear();
    this.setBusy(false);
    byId('save', HTMLButtonElement).disabled = true;
  }

  async save() {
    const {settings, viewer} = this;
    const stem = (this.files[this.shown.picture]?.name ?? 'test-picture').replace(/\.\w+$/, '');
    const link = document.createElement('a');
    link.download = settings?.mode === 'cut' ?
        `${stem}-F${settings.block}-D${settings.cutoff}${this.gain ? '-difference' : ''}.png` :
        `${stem}-q${settings?.quality}${settings?.compact ? '-compact' : ''}` +
            `${settings?.budget ? `-${settings.budget}B` : ''}.jpg`;
    /** @type {Blob | null} */
    const file = this.jpegFile ?? await new Promise((resolve) => viewer.result.toBlob(resolve));
    if (!file) {
      return setText('message', 'The browser could not make a PNG file of this size.');
    }
    link.href = URL.createObjectURL(file);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }
}

new Workbench();
