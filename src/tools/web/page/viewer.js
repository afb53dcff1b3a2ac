// The original and the result, with one zoom and one selected block between them.
'use strict';

const MAX_ZOOM = 64;
/** @type {Record<string, [number, number]>} */
const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1]
};

class Viewer {
  /** @param {() => void} onSelect */
  constructor(onSelect) {
    this.onSelect = onSelect;
    this.views = [byId('original', HTMLCanvasElement), byId('result', HTMLCanvasElement)];
    /** @type {ImageBitmap | null} */
    this.original = null;
    /** The result at its full size. */
    this.result = document.createElement('canvas');
    /** Screen pixels for each of the picture's, or 0 to fit. */
    this.chosenZoom = 0;
    this.center = {x: 0, y: 0};
    this.selected = {x: 0, y: 0};
    this.grid = {size: 8, wholeBlocksOnly: false};
    this.settled = true;
    this.frameRequested = false;

    for (const view of this.views) {
      this.listen(view);
    }
    byId('zoom-in', HTMLElement).onclick = () => this.zoomOnBlock(2);
    byId('zoom-out', HTMLElement).onclick = () => this.zoomOnBlock(1 / 2);
    byId('zoom-fit', HTMLElement).onclick = () => this.zoomOnBlock(0);
    new ResizeObserver(() => this.redraw()).observe(this.views[0]);
  }

  /**
   * @param {ImageBitmap} bitmap
   * @param {{x: number, y: number}} selected
   */
  show(bitmap, selected) {
    this.original?.close();
    this.original = bitmap;
    this.result.width = bitmap.width;
    this.result.height = bitmap.height;
    byId('outcome', HTMLElement).style.setProperty('--shape', `${bitmap.height / bitmap.width}`);
    this.chosenZoom = 0;
    this.selected = selected;
    this.redraw();
  }

  /**
   * @param {ImageData} rows
   * @param {number} top
   */
  paint(rows, top) {
    contextOf(this.result).putImageData(rows, 0, top);
    this.settled = false;
    this.redraw();
  }

  clear() {
    contextOf(this.result).clearRect(0, 0, this.result.width, this.result.height);
    this.redraw();
  }

  /** Says that no more rows are coming, so that the result is worth shrinking with care. */
  settle() {
    this.settled = true;
    this.redraw();
  }

  get fitZoom() {
    const {clientWidth, clientHeight} = this.views[0];
    return Math.min(clientWidth / this.result.width, clientHeight / this.result.height, MAX_ZOOM);
  }

  get zoom() {
    return Math.max(this.chosenZoom, this.fitZoom);
  }

  /** The part of the picture's plane that is in view. */
  get frame() {
    const width = this.views[0].clientWidth / this.zoom;
    const height = this.views[0].clientHeight / this.zoom;
    /** @type {(center: number, span: number, side: number) => number} */
    const start = (center, span, side) =>
        span >= side ? (side - span) / 2 : clamp(center - span / 2, 0, side - span);
    return {
      left: start(this.center.x, width, this.result.width),
      top: start(this.center.y, height, this.result.height),
      width,
      height,
    };
  }

  /** @returns {Square} The selected block. */
  get square() {
    const {size, wholeBlocksOnly} = this.grid;
    /** @type {(at: number, side: number) => number} */
    const start = (at, side) =>
        size * Math.floor(clamp(at, 0, side - (wholeBlocksOnly ? size : 1)) / size);
    return {
      left: start(this.selected.x, this.result.width),
      top: start(this.selected.y, this.result.height),
      size
    };
  }

  /**
   * @param {number} x
   * @param {number} y Picture pixels.
   */
  pan(x, y) {
    const {left, top, width, height} = this.frame;
    this.center = {x: left + width / 2 + x, y: top + height / 2 + y};
    this.redraw();
  }

  /**
   * Keeps the picture's point (x, y) in its place.
   * @param {number} factor
   * @param {number} x
   * @param {number} y
   */
  zoomAbout(factor, x, y) {
    const {left, top, width, height} = this.frame;
    const before = this.zoom;
    const wanted = Math.min(before * factor, MAX_ZOOM);
    this.chosenZoom = wanted > this.fitZoom ? wanted : 0;
    const shrink = before / this.zoom;
    this.center = {x: x + (left + width / 2 - x) * shrink, y: y + (top + height / 2 - y) * shrink};
    this.redraw();
  }

  /**
   * Goes to the next power of two, centred on the selected block.
   * @param {number} factor 0 to fit
   */
  zoomOnBlock(factor) {
    const power = (factor > 1 ? Math.floor : Math.ceil)(Math.log2(this.zoom));
    this.zoomAbout(factor * 2 ** power / this.zoom, 0, 0);
    this.centerOnBlock();
  }

  centerOnBlock() {
    const {left, top, size} = this.square;
    this.center = {x: left + size / 2, y: top + size / 2};
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  select(x, y) {
    this.selected = {x, y};
    this.onSelect();
    this.redraw();
  }

  /** @param {[number, number]} direction */
  moveSelection([across, down]) {
    const {left, top, size} = this.square;
    this.select(left + across * size, top + down * size);
    const [moved, frame] = [this.square, this.frame];
    if (moved.left < frame.left || moved.left + size > frame.left + frame.width ||
        moved.top < frame.top || moved.top + size > frame.top + frame.height) {
      this.centerOnBlock();
    }
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const factor = {'+': 2, '=': 2, '-': 1 / 2, '0': 0}[event.key];
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || (factor === undefined && !arrow)) {
      return;
    }
    event.preventDefault();
    if (factor !== undefined) {
      this.zoomOnBlock(factor);
    } else {
      const blocks = event.shiftKey ? 10 : 1;
      this.moveSelection([arrow[0] * blocks, arrow[1] * blocks]);
    }
  }

  /** @param {HTMLCanvasElement} view */
  listen(view) {
    /** @type {(x: number, y: number) => [number, number]} */
    const pointAt = (x, y) => [this.frame.left + x / this.zoom, this.frame.top + y / this.zoom];
    watchGestures(view, (x, y) => this.select(...pointAt(x, y)), (from, to, factor) => {
      this.zoomAbout(factor, ...pointAt(from.x, from.y));
      this.pan((from.x - to.x) / this.zoom, (from.y - to.y) / this.zoom);
    });
    view.onwheel = (event) => {
      // With nothing left to zoom out of, the wheel scrolls the page.
      if (event.deltaY < 0 || this.chosenZoom > 0) {
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
        this.zoomAbout(2 ** (-pixels / 240), ...pointAt(event.offsetX, event.offsetY));
      }
    };
    view.onkeydown = (event) => this.onKey(event);
  }

  redraw() {
    if (this.frameRequested) {
      return;
    }
    this.frameRequested = true;
    requestAnimationFrame(() => {
      this.frameRequested = false;
      if (this.original) {
        this.draw(this.views[0], this.original, true);
        this.draw(this.views[1], this.result, this.settled);
        setText('zoom', `${Math.round(100 * this.zoom)}%`);
      }
    });
  }

  /**
   * @param {HTMLCanvasElement} view
   * @param {CanvasImageSource} picture
   * @param {boolean} carefully
   */
  draw(view, picture, carefully) {
    view.width = Math.round(view.clientWidth * devicePixelRatio);
    view.height = Math.round(view.clientHeight * devicePixelRatio);
    view.classList.toggle('zoomed', this.chosenZoom > 0);
    const context = contextOf(view);
    const scale = this.zoom * devicePixelRatio;
    const {left, top} = this.frame;
    context.setTransform(scale, 0, 0, scale, Math.round(-left * scale), Math.round(-top * scale));
    context.imageSmoothingEnabled = scale < 2 && scale !== 1;
    context.imageSmoothingQuality = carefully ? 'medium' : 'low';
    context.drawImage(picture, 0, 0);

    // The outline lies outside the block, and is dark and bright so that it shows on any picture.
    const square = this.square;
    const margin = Math.max(2, (10 - square.size * this.zoom) / 2) / this.zoom;
    const side = square.size + 2 * margin;
    for (const [color, width] of /** @type {const} */ ([['#10131a', 4], ['#fff', 2]])) {
      context.strokeStyle = color;
      context.lineWidth = width / this.zoom;
      context.strokeRect(square.left - margin, square.top - margin, side, side);
    }
  }
}
