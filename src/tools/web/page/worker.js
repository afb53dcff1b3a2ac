// Runs the library away from the page's thread. It works in short slices, so that a newer request
// can overtake an older one.
'use strict';

const MAX_PIXELS = 64e6;
const MAX_SIDE = 32767;
const SLICE_MS = 60;
/** A younger job is left to finish, so that small pictures follow a moving slider. */
const PATIENCE_MS = 250;
/** The page paints a message of this many pixels within a frame. */
const MESSAGE_PIXELS = 1 << 20;
const LARGEST_TABLE = 10;
/** A drawing is shrunk to this side, which is more than its card has room for. */
const LARGEST_DRAWING = 2048;
const CURVE_POINTS = 256;

/** @type {Record<string, (...values: number[]) => number>} The exports of module.cpp. */
let library;
/** @type {WebAssembly.Memory} */
let memory;
let loaded = {picture: -1, width: 0, height: 0};
/** @type {LoadRequest | null} */
let nextLoad = null;
/** @type {InspectRequest | null} */
let nextInspect = null;
/** @type {InspectRequest | null} */
let lastInspect = null;
/** The settings of the JPEG file that the library holds, as JSON. */
let encoded = '';
/** @type {RunRequest | null} */
let nextRun = null;
/** @type {BasisRequest | null} */
let nextBasis = null;
/** @type {SignalRequest | null} */
let nextSignal = null;
/** @type {{steps: Generator<void>, start: number} | null} */
let job = null;
/** @type {Promise<void>} */
let started;
let working = false;

/**
 * @param {WorkerReply} message
 * @param {Transferable[]} transfer
 */
function reply(message, transfer = []) {
  self.postMessage(message, {transfer});
}

/** @param {string} hex */
async function start(hex) {
  const bytes = Uint8Array.from(hex.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));
  // The C library calls the system only to report a fatal error.
  const system = new Proxy({}, {
    get: () => () => {
      throw new Error('the library stopped');
    },
  });
  const {instance} = await WebAssembly.instantiate(bytes, {wasi_snapshot_preview1: system});
  library = /** @type {typeof library} */ (instance.exports);
  memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
  library._initialize();
}

/**
 * A view that holds until the library next allocates.
 * @param {number} address
 * @param {number} size
 */
function bytesAt(address, size) {
  return new Uint8ClampedArray(memory.buffer, address >>> 0, size);
}

/**
 * The numbers of the last call, as lists of one length.
 * @param {number} count
 * @param {number} lists
 */
function numberLists(count, lists) {
  const all = Array.from(new Float64Array(memory.buffer, library.numbers() >>> 0, count));
  const length = count / lists;
  return Array.from({length: lists}, (_, list) => all.slice(list * length, (list + 1) * length));
}

/**
 * @param {number} top
 * @param {number} bottom
 * @param {number} gain 0 for the result itself, and otherwise that of the difference
 */
function resultRows(top, bottom, gain) {
  const address =
      gain ? library.difference_rgba(top, bottom, gain) : library.result_rgba(top, bottom);
  return new ImageData(bytesAt(address, 4 * loaded.width * (bottom - top)).slice(), loaded.width);
}

/** @param {number} index */
function drawing(index) {
  const [[width, height]] = numberLists(library.drawing_shape(index), 1);
  const pixels = bytesAt(library.drawing_rgba(index), 4 * width * height).slice();
  const scale = Math.min(1, LARGEST_DRAWING / Math.max(width, height));
  return createImageBitmap(new ImageData(pixels, width), {
    resizeWidth: Math.ceil(scale * width),
    resizeHeight: Math.ceil(scale * height),
    resizeQuality: 'medium',
  });
}

/**
 * Decodes a file over white and with no colour management, as the tool does.
 * @param {File} file
 */
async function readPixels(file) {
  const bitmap = await createImageBitmap(file, {colorSpaceConversion: 'none'}).catch(() => {
    throw new Error('it is not a picture that this browser can read. Try BMP, PNG or JPEG');
  });
  const {width, height} = bitmap;
  if (width * height > MAX_PIXELS || Math.max(width, height) > MAX_SIDE) {
    bitmap.close();
    throw new Error(
        `${width} × ${height} is over this page's limit of ${MAX_PIXELS / 1e6} ` +
        `megapixels and ${MAX_SIDE} a side. The fxdct tool takes larger pictures`);
  }
  const canvas = new (Reflect.get(self, 'OffscreenCanvas'))(width, height);
  /** @type {CanvasRenderingContext2D} */
  const context = canvas.getContext('2d', {willReadFrequently: true});
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}

/** @param {LoadRequest} request */
async function load({type, picture, file}) {
  if (file) {
    const {data, width, height} = await readPixels(file);
    bytesAt(library.rgba_buffer(width * height), data.length).set(data);
    library.load_rgba(width, height);
  } else {
    library.load_test_picture();
  }
  const [[width, height, channels]] = numberLists(library.shape(), 1);
  loaded = {picture, width, height};
  job = null;
  encoded = '';
  if (type === 'compaction') {
    const [percents, dct, dft] = numberLists(library.compaction(), 3);
    const spectra = [await drawing(0), await drawing(1)];
    reply({type, percents, dct, dft, spectra}, spectra);
  } else {
    const bitmap = await createImageBitmap(resultRows(0, height, 0));
    reply({type: 'loaded', picture, bitmap, gray: channels === 1}, [bitmap]);
  }
}

/**
 * @param {number} top
 * @param {number} bottom
 * @param {number} share
 * @param {number} gain
 */
function sendRows(top, bottom, share, gain) {
  const most = Math.ceil(MESSAGE_PIXELS / loaded.width);
  for (let row = top; row < bottom; row += most) {
    const rows = resultRows(row, Math.min(bottom, row + most), gain);
    reply({type: 'rows', top: row, rows, share}, [rows.data.buffer]);
  }
}

/**
 * Starts at the rows in view, and wraps round to the top.
 * @param {RunRequest} request
 * @param {CutSettings} settings
 */
function* cutSteps({run, firstRow, gain}, {block, cutoff, edges}) {
  const bands = library.start_cut(block, cutoff, edges);
  const firstBand = Math.min(bands - 1, Math.floor(firstRow / block));
  for (let done = 0; done < bands;) {
    const deadline = performance.now() + SLICE_MS;
    const top = (firstBand + done) % bands * block;
    let bottom = top;
    while (done < bands && bottom < loaded.height && performance.now() < deadline) {
      bottom = numberLists(library.cut_band((firstBand + done++) % bands), 1)[0][1];
    }
    sendRows(top, bottom, done / bands, gain);
    yield;
  }
  reply({type: 'done', run, psnr: library.psnr(), kept: library.cut_kept_share(block, cutoff)});
}

/**
 * @param {RunRequest} request
 * @param {JpegSettings} settings
 */
function* jpegSteps({run, gain}, settings) {
  const {quality, sampling, method, compact, budget} = settings;
  encoded = '';
  const [[size, found]] =
      numberLists(library.run_jpeg(quality, sampling, method, Number(compact), budget), 1);
  if (size === 0) {
    return reply({type: 'refused', run, leastBudget: found});
  }
  encoded = JSON.stringify(settings);
  nextInspect = lastInspect;
  const file = new Blob([bytesAt(library.jpeg_file(), size)], {type: 'image/jpeg'});
  const step = Math.ceil(MESSAGE_PIXELS / loaded.width);
  for (let top = 0; top < loaded.height; top += step) {
    sendRows(top, Math.min(top + step, loaded.height), top / loaded.height, gain);
  }
  yield;
  reply({type: 'done', run, psnr: library.psnr(), file, quality: budget && found});
}

/** @param {InspectRequest} request */
function inspect({settings, square}) {
  const {left, top, size} = square;
  if (settings.mode === 'cut') {
    const side = size <= LARGEST_TABLE ? size : 8;
    const stages = numberLists(library.cut_stages(left, top, size, settings.cutoff, side), 4);
    reply({type: 'block', settings, square, stages, tables: []});
  } else if (JSON.stringify(settings) === encoded) {
    // The block comes from the file. If that is still to be made, `jpegSteps` asks again.
    const stages = numberLists(library.jpeg_stages(left, top, settings.method), 4);
    const steps = library.jpeg_tables();
    const tables = numberLists(steps, steps / 64);
    reply({type: 'block', settings, square, stages, tables});
  }
}

/** @param {BasisRequest} request */
async function drawBasis({type, run, dctType, block, tiled}) {
  if (tiled) {
    library.draw_basis(dctType, block);
    const tiles = await drawing(0);
    return reply({type, run, tiles, curves: [], samples: []}, [tiles]);
  }
  const [curves, samples] = [CURVE_POINTS, block].map(
      (points) => Array.from(
          {length: block},
          (_, index) => numberLists(library.basis_function(dctType, block, index, points), 1)[0]));
  reply({type, run, curves, samples});
}

/** @param {SignalRequest} request */
function rebuildSignal({type, run, samples, kept}) {
  const address = library.signal_buffer(samples.length) >>> 0;
  new Float64Array(memory.buffer, address, samples.length).set(samples);
  const span = 3 * samples.length;
  const results = numberLists(library.rebuild_signal(kept), 5).map((list) => {
    return {exact: list.slice(0, span), rebuilt: list.slice(span, -1), error: list[2 * span]};
  });
  reply({type, run, results});
}

async function drawWaves() {
  const [basis, signal] = [nextBasis, nextSignal];
  nextBasis = nextSignal = null;
  if (signal) {
    rebuildSignal(signal);
  }
  if (basis) {
    await drawBasis(basis);
  }
}

function advance() {
  const [inspection, request] = [nextInspect, nextRun];
  nextInspect = null;
  if (inspection?.picture === loaded.picture) {
    inspect(inspection);
  }
  if (request && (!job || performance.now() - job.start > PATIENCE_MS)) {
    nextRun = null;
    const {picture, settings} = request;
    const steps =
        settings.mode === 'cut' ? cutSteps(request, settings) : jpegSteps(request, settings);
    job = picture === loaded.picture ? {steps, start: performance.now()} : null;
  }
  if (job?.steps.next().done) {
    job = null;
  }
}

async function work() {
  working = true;
  while (nextLoad || nextInspect || nextRun || nextBasis || nextSignal || job) {
    await new Promise((resume) => setTimeout(resume));
    const request = nextLoad;
    nextLoad = null;
    try {
      await started;
      await drawWaves();
      await (request ? load(request) : advance());
    } catch (error) {
      const cause = error instanceof WebAssembly.RuntimeError ?
          'there is not enough memory' :
          /** @type {Error} */ (error).message;
      reply({type: 'failed', picture: (request ?? loaded).picture, cause});
    }
  }
  working = false;
}

self.onmessage = (/** @type {MessageEvent<WorkerRequest>} */ {data}) => {
  if (data.type === 'start') {
    started = start(data.hex);
  } else if (data.type === 'run') {
    nextRun = data;
  } else if (data.type === 'inspect') {
    nextInspect = lastInspect = data;
  } else if (data.type === 'basis') {
    nextBasis = data;
  } else if (data.type === 'signal') {
    nextSignal = data;
  } else {
    nextLoad = data;
  }
  if (!working) {
    work();
  }
};
