// Turns a mouse, a pen or fingers on an element into clicks, drags and pinches.
'use strict';

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 4;

/**
 * Places and distances are in the element's pixels.
 * @param {HTMLElement} element
 * @param {(x: number, y: number) => void} onClick
 * @param {(from: Point, to: Point, factor: number) => void} onMove `factor` is how fingers spread
 */
function watchGestures(element, onClick, onMove) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let travelled = 0;

  const grip = () => {
    const [first, second = first] = pressed.values();
    return {
      x: (first.x + second.x) / 2,
      y: (first.y + second.y) / 2,
      spread: Math.max(1, Math.hypot(first.x - second.x, first.y - second.y)),
    };
  };
  element.onpointerdown = ({pointerId, offsetX, offsetY}) => {
    element.setPointerCapture(pointerId);
    pressed.set(pointerId, {x: offsetX, y: offsetY});
    travelled = pressed.size > 1 ? Infinity : 0;
  };
  element.onpointermove = ({pointerId, offsetX, offsetY}) => {
    if (pressed.has(pointerId)) {
      const from = grip();
      pressed.set(pointerId, {x: offsetX, y: offsetY});
      const to = grip();
      travelled += Math.hypot(to.x - from.x, to.y - from.y);
      onMove(from, to, to.spread / from.spread);
    }
  };
  for (const type of /** @type {const} */ (['pointerup', 'pointercancel', 'lostpointercapture'])) {
    element.addEventListener(type, ({pointerId}) => pressed.delete(pointerId));
  }
  element.onclick = ({offsetX, offsetY}) => travelled < DRAG_PIXELS && onClick(offsetX, offsetY);
  // One finger may scroll the page, but two never do.
  element.addEventListener('touchmove', (event) => {
    if (event.targetTouches.length > 1 && event.cancelable) {
      event.preventDefault();
    }
  }, {passive: false});
}
