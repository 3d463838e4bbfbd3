import { svg } from "./dom.js";

/** A ring of radius 2. @param {number} x @param {number} y */
const ring = (x, y) => `M${x - 2} ${y}a2 2 0 1 0 4 0a2 2 0 1 0-4 0`;

/** @type {Record<string, string>} */
const OUTLINES = {
  select: "M6 3v15l4-3.5 3 6.5 2.5-1-3-6.5 5.5-.5z",
  reshape: "M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3M18 9l3 3-3 3",
  pivot: `${ring(12, 6)}M11 8l-5 9h12l-5-9M4 17h16M8 17l-3 4M13 17l-3 4M18 17l-3 4`,
  link: `${ring(5, 19)}${ring(19, 5)}M6.5 17.5l11-11`,
  plate: `${ring(4, 19)}${ring(20, 17)}${ring(11, 5)}M6 18.8l12-1.6M5 17l5-10M12.3 6.7l6.4 8.6`,
  joint: `${ring(12, 12)}M3 18l7.3-4.9M13.7 10.9L21 6M18 15v6M15 18h6`,
  slider: `${ring(12, 12)}M6 7.5h12v9H6zM1 12h5M18 12h5`,
  drive: `${ring(12, 12)}M20 12a8 8 0 1 1-2.5-5.8M18.5 2v5h-5`,
  load: `${ring(12, 20)}M12 2v14M8 11l4 5 4-5`,
  picture: `M3 5h18v14H3zM3 17l6-6 5 5 3-2 4 3${ring(16, 9.5)}`,
  undo: "M8 5L3 10l5 5M3 10h11a5 5 0 0 1 0 10h-3",
  redo: "M16 5l5 5-5 5M21 10H10a5 5 0 0 0 0 10h3",
  play: "M7 4l13 8-13 8z",
  pause: "M8 5v14M16 5v14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
};

/** @param {string} name */
export function icon(name) {
  return svg(
    "svg",
    { viewBox: "0 0 24 24", class: "glyph", "aria-hidden": "true" },
    svg("path", { d: OUTLINES[name] }),
  );
}
