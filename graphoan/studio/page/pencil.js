// Marking a pencil sheet: its four corners are clicked, and then each point of its plans.

import { toast } from "./dialogs.js";
import { button, byId, choice, chooseFiles, entry, html, labelled, paragraph, refill } from "./dom.js";
import { areInOrder, straightened } from "./perspective.js";
import { Photo } from "./photo.js";
import { ask } from "./server.js";
import { POLES, imageLetter } from "./shapes.js";
import { pictureIn } from "./tracing.js";
import { numberIn, say } from "./words.js";
import { file, showTab, tell, work } from "./work.js";

/** @import { Point } from "./types.js" */
/** @typedef {{plan: string, name: string, isImage: boolean, isNeeded: boolean}} Prompt */
/** @typedef {{at: Point, blur: number} | null} Click null for a point that is passed over */

/** @type {Record<string, Point>} */
const PAPERS = { A1: [841, 594], A2: [594, 420], A3: [420, 297], A4: [297, 210] };
const CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"];
const MOST_PIXELS = 5000;
const MISS = 1.5; // pixels, by which a careful click may be off

/** @type {Sheet | null} */
let sheet = null;
let paper = "A1";
const photo = new Photo((at) => sheet?.click(at));

class Sheet {
  /** @type {Point[]} in the photograph's pixels */
  corners = [];
  /** @type {Click[]} */
  clicks = [];
  /** @type {Prompt[]} */
  prompts = [];
  /** @type {Record<string, string>} */
  scales = {};
  grain = 0;

  /** @param {HTMLCanvasElement} picture @param {string} student @param {string[]} variants */
  constructor(picture, student, variants) {
    this.picture = picture;
    this.student = student;
    this.variants = variants;
    this.variant = variants[0] ?? "";
  }

  /** Whether all its corners have been clicked. */
  get isStraight() {
    return this.corners.length === CORNERS.length;
  }

  get plans() {
    return [...new Set(this.prompts.map((prompt) => prompt.plan))];
  }

  async start() {
    const { plans } = await ask("prompts", { ...file(), variants: work.draft.variants, variant: this.variant });
    this.prompts = plans.flatMap((/** @type {any} */ { plan, points, first }) => {
      return points.map((/** @type {any} */ { name, image }) => ({
        plan,
        name,
        isImage: image,
        isNeeded: ["pole", first].includes(name),
      }));
    });
    this.clicks = [];
    showTab("pencil");
    this.showPicture();
  }

  showPicture() {
    if (!this.isStraight) {
      photo.show(this.picture, [this.picture.width, this.picture.height]);
    } else {
      const { picture, size, grain } = straightened(this.picture, this.corners, PAPERS[paper]);
      this.grain = grain;
      photo.show(picture, size);
    }
    this.show();
  }

  /** @param {Point} at */
  click(at) {
    if (!this.isStraight) return this.addCorner([at[0], this.picture.height - at[1]]);
    const blur = MISS * Math.max(this.grain, 1 / photo.viewport.scale);
    if (this.clicks.length < this.prompts.length) this.clicks.push({ at, blur });
    this.show();
  }

  /** @param {Point} corner */
  addCorner(corner) {
    this.corners.push(corner);
    if (!this.isStraight) return this.show();
    if (!areInOrder(this.corners)) {
      toast(say("corners-crossed"));
      this.corners = [];
    }
    this.showPicture();
  }

  /** Without its pole or its first vector, a plan is passed over whole. */
  skip() {
    const { plan, isNeeded } = this.prompts[this.clicks.length];
    if (isNeeded) {
      const last = this.prompts.findLastIndex((each) => each.plan === plan);
      this.clicks = this.prompts.slice(0, last + 1).map((each, n) => (each.plan === plan ? null : this.clicks[n]));
    } else {
      this.clicks.push(null);
    }
    this.show();
  }

  back() {
    if (this.clicks.pop() !== undefined) return this.show();
    this.corners.pop();
    this.showPicture();
  }

  finish() {
    const plans = this.plans.map((plan) => {
      const own = this.clicked().filter(({ prompt }) => prompt.plan === plan);
      return {
        plan,
        scale: numberIn(this.scales[plan] ?? "") || 0,
        points: Object.fromEntries(own.map(({ prompt, at }) => [prompt.name, at])),
      };
    });
    const blur = Math.max(...this.clicked().map((click) => click.blur));
    work.draft.clicked.push({ student: this.student, variant: this.variant, plans, blur });
    tell("changed");
    showTab("marking");
  }

  clicked() {
    return this.clicks.flatMap((click, n) => (click ? [{ ...click, prompt: this.prompts[n] }] : []));
  }

  instruction() {
    const prompt = this.prompts[this.clicks.length];
    if (!this.isStraight) return say(`click-${CORNERS[this.corners.length]}`);
    if (!prompt) return say("all-clicked");
    const slots = { plan: say(`found-${prompt.plan}`), letter: letterOf(prompt), point: prompt.name.split("@")[0] };
    if (prompt.name === "pole") return say("click-pole", slots);
    return say(prompt.isImage ? "click-image" : "click-tip", slots);
  }

  /** @param {string} plan */
  planCard(plan) {
    const letters = this.prompts.map((prompt, n) => {
      let state = n === this.clicks.length && this.isStraight ? "next" : "waiting";
      if (n < this.clicks.length) state = this.clicks[n] ? "done" : "skipped";
      return prompt.plan === plan && html("span", { class: `chip ${state}` }, letterOf(prompt));
    });
    const scale = entry(
      `scale-${plan}`,
      this.scales[plan] ?? "",
      (typed) => (this.scales[plan] = typed),
      say("optional"),
    );
    return html(
      "section",
      {},
      html("h3", {}, say(`found-${plan}`)),
      html("div", { class: "buttons" }, letters),
      labelled(say("coefficient"), scale),
    );
  }

  settings() {
    /** @param {string} chosen */
    const setPaper = (chosen) => {
      paper = chosen;
      this.clicks = [];
      this.showPicture();
    };
    /** @param {string} chosen */
    const setVariant = (chosen) => (this.variant = chosen);
    const variants = this.variants.map((id) => [id]);
    const papers = Object.keys(PAPERS).map((name) => [name]);
    return html(
      "section",
      {},
      labelled(
        say("role-student"),
        entry("student", this.student, (typed) => (this.student = typed)),
      ),
      variants.length > 0 && labelled(say("variant"), choice(variants, this.variant, setVariant)),
      labelled(say("paper"), choice(papers, paper, setPaper, "pencil-paper")),
    );
  }

  show() {
    const { isStraight } = this;
    photo.marks = this.clicked().map(({ prompt, at }) => [letterOf(prompt), at]);
    if (!isStraight) photo.marks = this.corners.map(([x, y], n) => [String(n + 1), [x, this.picture.height - y]]);
    photo.draw();
    const next = isStraight ? this.prompts[this.clicks.length] : undefined;
    const steps = [
      button(say("back"), () => this.back(), { disabled: !this.corners.length }),
      button(say(next?.isNeeded ? "skip-plan" : "skip"), () => this.skip(), { disabled: !next, id: "skip" }),
    ];
    const ends = [
      button(say("mark-sheet"), () => this.finish(), {
        class: "primary",
        id: "mark-sheet",
        disabled: this.clicked().length < 3,
      }),
      button(say("cancel"), () => showTab("marking")),
    ];
    refill(
      byId("prompts"),
      this.settings(),
      html(
        "p",
        { id: "instruction", class: "note", "data-point": next?.name, "data-plan": next?.plan },
        this.instruction(),
      ),
      html("div", { class: "buttons" }, steps),
      this.plans.map((plan) => this.planCard(plan)),
      paragraph("muted", say("pencil-hint")),
      html("div", { class: "buttons" }, ends),
    );
  }
}

/** @param {Prompt} prompt */
function letterOf({ plan, name }) {
  if (name === "pole") return POLES[plan];
  return imageLetter(name);
}

/** @param {string[]} variants */
export function markPencilSheet(variants) {
  chooseFiles("image/*", async ([chosen]) => {
    sheet = new Sheet(await pictureIn(chosen, MOST_PIXELS), chosen.name.replace(/\.\w+$/, ""), variants);
    await sheet.start();
  });
}
