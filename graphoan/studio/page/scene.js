// A mechanism in one pose, in the symbols of a kinematic diagram.

import { svg } from "./dom.js";
import { across, clamped, distance, dot, hull, middleOf, minus, plus, pointsOf, scaled, unit } from "./geometry.js";
import { arc, arrow, circle, hatching, label, lines, lowered, polygon } from "./shapes.js";

/** @import { Guide, Point, Pose, View } from "./types.js" */
/** @import { Viewport } from "./viewport.js" */

const FRAME = "0";
const BLOCK = [17, 10]; // half its length and width, in pixels

/** @param {View} view @param {string} point */
export function ownersOf(view, point) {
  return Object.keys(view.links).filter((link) => view.links[link].includes(point));
}

/** The other points of its links. @param {View} view @param {string} point */
export function neighboursOf(view, point) {
  const points = ownersOf(view, point).flatMap((link) => view.links[link]);
  return points.filter((other) => other !== point);
}

/** @param {View} view @returns {any[]} */
export function loadsOf(view) {
  return Array.isArray(view.file.loads) ? view.file.loads.map((/** @type {any} */ load) => load ?? {}) : [];
}

/** @param {View} view @param {number} number of the drive @returns {(string | number)[]} */
export function drivePath(view, number) {
  return Array.isArray(view.file.drive) ? ["drive", number] : ["drive"];
}

/** A plain number, or a parameter that is one. @param {View} view @param {any} written @param {number} otherwise */
function numberOf(view, written, otherwise) {
  const value = typeof written === "string" ? view.file.parameters?.[written] : written;
  return typeof value === "number" ? value : otherwise;
}

/** @param {View} view @param {any} written */
function senseOf(view, written) {
  return Math.sign(numberOf(view, written, 1)) || 1;
}

export class Scene {
  /** @param {View} view @param {Pose} pose @param {Viewport} viewport @param {number} size of the symbols */
  constructor(view, pose, viewport, size = 1) {
    this.view = view;
    this.pose = pose;
    this.viewport = viewport;
    this.size = size;
  }

  /** @param {string} point */
  at(point) {
    return this.viewport.toScreen(this.pose.places[point]);
  }

  /** That on which a link slides. @param {string} link */
  guideOf(link) {
    return this.view.guides.find((guide) => guide.link === link);
  }

  /** @param {Guide} guide @returns {Point} */
  way(guide) {
    const [x, y] = this.pose.ways[guide.link];
    return unit([x, -y]);
  }

  /** @param {string} link */
  corners(link) {
    return hull(this.view.links[link].map((point) => this.at(point)));
  }

  /** @param {Guide} guide */
  block(guide) {
    const along = scaled(this.way(guide), BLOCK[0] * this.size);
    const aside = scaled(across(this.way(guide)), BLOCK[1] * this.size);
    const centre = this.at(guide.point);
    return hull([-1, 1].flatMap((end) => [-1, 1].map((side) => plus(plus(centre, along, end), aside, side))));
  }

  parts() {
    const { view } = this;
    const pivots = view.fixed.map((point) => this.pivot(point));
    const guides = view.guides.map((guide) => this.guide(guide));
    const links = Object.keys(view.links).map((link) => this.link(link));
    const blocks = view.guides.map((guide) => this.ofLink(guide.link, polygon("block", this.block(guide))));
    return [...guides, ...pivots, ...links, ...blocks, ...Object.keys(view.places).map((point) => this.joint(point))];
  }

  /** @param {string} link @param {Element[]} shapes */
  ofLink(link, ...shapes) {
    const isDriver = this.view.drives.some((drive) => drive.link === link);
    return svg("g", { class: isDriver ? "link driver" : "link", "data-link": link }, shapes);
  }

  /** @param {string} link */
  link(link) {
    return this.ofLink(link, polygon("body", this.corners(link)));
  }

  /** @param {string} point */
  joint(point) {
    const isHinge = ownersOf(this.view, point).length + Number(this.view.fixed.includes(point)) > 1;
    const joint = circle(isHinge ? "joint" : "joint plain", this.at(point), (isHinge ? 5 : 3.2) * this.size);
    joint.setAttribute("data-point", point);
    return joint;
  }

  /** A point that only fixes a guide is no pivot. @param {string} point */
  pivot(point) {
    const { view, size } = this;
    if (!ownersOf(view, point).length && view.guides.some((guide) => guide.through === point)) return svg("g");
    const at = this.at(point);
    const left = plus(at, [-15, 19], size);
    const right = plus(at, [15, 19], size);
    const stand = polygon("stand", [at, plus(at, [-10, 19], size), plus(at, [10, 19], size)]);
    return svg("g", { class: "frame" }, stand, lines("ground", [left, right]), hatching(left, right));
  }

  /** A fixed one is as long as the stroke; a moving one reaches from its link to the block. @param {Guide} guide */
  guide(guide) {
    const way = this.way(guide);
    const at = this.at(guide.point);
    let reached = [this.at(guide.through)];
    if (guide.on === FRAME) {
      reached = pointsOf(this.view.motion?.places[guide.point] ?? []).map((each) => this.viewport.toScreen(each));
    }
    const along = [0, ...reached.map((each) => dot(minus(each, at), way))];
    const spare = (this.view.motion ? 32 : 60) * this.size;
    if (guide.on !== FRAME) {
      const ends = [Math.min(...along, -spare), Math.max(...along, spare)].map((each) => plus(at, way, each));
      return this.ofLink(guide.on, lines("rail", ends));
    }
    const start = plus(at, way, Math.min(...along) - spare);
    const end = plus(at, way, Math.max(...along) + spare);
    const [left, right] = way[0] < 0 ? [end, start] : [start, end];
    return svg("g", { class: "frame" }, lines("ground", [left, right]), hatching(left, right));
  }

  paths() {
    const tracks = Object.entries(this.view.motion?.places ?? {});
    const moving = tracks.filter(([point]) => !this.view.fixed.includes(point));
    return lines("path", ...moving.map(([, track]) => pointsOf(track).map((at) => this.viewport.toScreen(at))));
  }

  annotations() {
    const { view } = this;
    const letters = Object.keys(view.places).map((point) => label("letter", this.letterPlace(point), lowered(point)));
    const numbers = Object.keys(view.links).map((link) => label("number", this.numberPlace(link), link));
    const drives = view.drives.map((drive) => this.drive(drive.link, drive.key));
    return [...drives, ...loadsOf(view).map((load) => this.load(load)), ...letters, ...numbers];
  }

  /** In the widest gap between the lines that meet there. @param {string} point */
  letterPlace(point) {
    const at = this.at(point);
    const taken = neighboursOf(this.view, point).map((other) => unit(minus(this.at(other), at)));
    if (this.view.fixed.includes(point)) taken.push([0, 1]);
    const guides = this.view.guides.filter((guide) => guide.point === point || guide.through === point);
    taken.push(...guides.flatMap((guide) => [this.way(guide), scaled(this.way(guide), -1)]));
    const ways = arc([0, 0], 1, 1.9, -2 * Math.PI * (12 / 13));
    /** @param {Point} way */
    const crowding = (way) => Math.max(-1, ...taken.map((other) => dot(way, other))) + 0.2 * way[1];
    const best = ways.reduce((one, other) => (crowding(other) < crowding(one) ? other : one));
    return plus(at, best, guides.length ? 24 : 18);
  }

  /** @param {string} link */
  numberPlace(link) {
    const corners = this.corners(link);
    const guide = this.guideOf(link);
    if (corners.length === 1 && guide) return plus(plus(corners[0], this.way(guide), 26), across(this.way(guide)), -17);
    const points = this.view.links[link].map((point) => this.at(point));
    const way = unit(minus(points[points.length - 1], points[0]));
    if (points.some((at) => Math.abs(dot(across(way), minus(at, points[0]))) > 20)) return middleOf(corners);
    points.sort((one, other) => dot(way, minus(one, other)));
    const stretches = points.slice(1).map((end, n) => [points[n], end]);
    const [longest = points] = stretches.sort((one, other) => distance(other[0], other[1]) - distance(one[0], one[1]));
    return plus(plus(middleOf(longest), way, 6), across(way), way[0] < 0 ? 13 : -13);
  }

  /** @param {string} link @param {string} key */
  drive(link, key) {
    const { view } = this;
    const sense = view.motion?.sense ?? 1;
    const guide = this.guideOf(link);
    if (guide && key === "travel") {
      const middle = plus(this.at(guide.point), across(this.way(guide)), 22);
      return arrow("drive", [plus(middle, this.way(guide), -18 * sense), plus(middle, this.way(guide), 18 * sense)]);
    }
    const pivot = view.links[link].find((point) => view.fixed.includes(point)) ?? view.links[link][0];
    const arm = minus(this.at(view.links[link].find((point) => point !== pivot) ?? pivot), this.at(pivot));
    const radius = clamped(0.55 * Math.hypot(...arm), 22, 42);
    return arrow("drive", arc(this.at(pivot), radius, Math.atan2(-arm[1], arm[0]), 1.4 * sense));
  }

  /** +1 if the link is turning counter-clockwise. @param {string} link */
  turning(link) {
    const { places, velocity } = this.pose;
    const [first, second] = this.view.links[link];
    if (!velocity || !second) return 1;
    const [x, y] = minus(places[second], places[first]);
    return Math.sign(dot([-y, x], minus(velocity[second], velocity[first]))) || 1;
  }

  /** On the screen. Without an angle, a force acts along its guide. @param {any} load @param {string} point @param {Guide} [guide] @returns {Point} */
  forceWay(load, point, guide) {
    const [x, y] = this.pose.velocity?.[point] ?? [0, 0];
    if (load.resists && (x || y)) return unit([-x, y]);
    const sense = load.resists ? -1 : senseOf(this.view, load.force ?? load.pressure);
    if (guide && !("angle" in load)) return scaled(this.way(guide), sense);
    const angle = (Math.PI / 180) * numberOf(this.view, load.angle, -90);
    return scaled([Math.cos(angle), -Math.sin(angle)], sense);
  }

  /** @param {any} load */
  load(load) {
    const link = String(load.link);
    const points = this.view.links[link];
    if (!points) return svg("g");
    if ("moment" in load) {
      const sense = load.resists ? -this.turning(link) : senseOf(this.view, load.moment);
      return arrow("load", arc(middleOf(this.corners(link)), 20, 1.5, 4 * sense));
    }
    const point = points.includes(load.at) ? load.at : points[0];
    const at = this.at(point);
    const guide = this.guideOf(link);
    const way = this.forceWay(load, point, guide);
    const gap = guide ? BLOCK[0] : 6;
    return arrow("load", [plus(at, way, -gap - 44), plus(at, way, -gap)]);
  }
}
