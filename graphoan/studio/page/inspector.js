// The sizes, masses and loads of what is selected; or, with nothing selected, all the sizes.

import { fit } from "./board.js";
import { button, byId, entry, html, labelled, paragraph, refill, tick } from "./dom.js";
import { choiceField, flagField, lengthUnit, numberField, options, valueAt } from "./fields.js";
import { minus, scaled } from "./geometry.js";
import { lightOnHover } from "./light.js";
import { drivePath, loadsOf, ownersOf } from "./scene.js";
import { lowered } from "./shapes.js";
import { removeSelected } from "./tools.js";
import { numberIn, say } from "./words.js";
import { edit, on, select, setPicture, work } from "./work.js";

/** @import { Child } from "./dom.js" */
/** @import { Bar } from "./types.js" */

/** @param {string} title @param {...(Child | Child[])} fields */
function group(title, ...fields) {
  return fields.flat().some(Boolean) && html("section", {}, html("h3", {}, title), fields.flat());
}

/** The first true length of a rough drawing scales all of it. @param {Bar} bar @param {string} value */
async function rescale(bar, value) {
  const factor = numberIn(value) / bar.length;
  const path = ["links", bar.link, "lengths", bar.key];
  if (!(factor > 0)) return edit({ kind: "set", path, value });
  await edit({ kind: "rescale", path, value, factor }, () => {
    const { picture } = work.draft;
    work.draft.rough = false;
    if (!picture) return;
    work.draft.picture = { ...picture, corner: scaled(picture.corner, factor), size: scaled(picture.size, factor) };
  });
  fit();
}

/** @param {string} point */
function originButton(point) {
  const origin = work.view.places[point];
  const move = async () => {
    await edit({ kind: "origin", point }, () => {
      const { picture } = work.draft;
      if (picture) work.draft.picture = { ...picture, corner: minus(picture.corner, origin) };
    });
    fit();
  };
  return origin.some(Boolean) && button(say("origin", { point: lowered(point) }), move, { class: "inline" });
}

/** @param {string} link */
function sizes(link) {
  const { view, draft } = work;
  const unit = lengthUnit();
  const lengths = view.bars
    .filter((bar) => bar.link === link)
    .map((bar) => {
      const set = draft.rough ? rescale.bind(null, bar) : undefined;
      const ends = bar.first + bar.second;
      return numberField(lowered(ends), ["links", link, "lengths", bar.key], { unit, set, name: `l_${ends}` });
    });
  const further = view.further
    .filter((each) => each.link === link)
    .flatMap(({ point, key }) => {
      const path = ["links", link, "points", key];
      const ends = `${valueAt([...path, "from"])}${point}`;
      const isFraction = valueAt([...path, "fraction"]) !== undefined;
      const size = isFraction
        ? numberField(say("fraction", { ends }), [...path, "fraction"])
        : numberField(lowered(ends), [...path, "distance"], { unit, name: `l_${ends}` });
      return [
        size,
        numberField(say("angle-of", { ends: lowered(ends) }), [...path, "angle"], {
          unit: "deg",
          usual: "0",
          name: "beta",
        }),
      ];
    });
  return [...lengths, ...further, ...guide(link)].map((field) => html("div", { "data-link": link }, field));
}

/** @param {string} link */
function guide(link) {
  const path = ["links", link, "slides"];
  if (!valueAt(path)) return [];
  const offset = numberField(say("offset", { link }), [...path, "offset"], {
    unit: lengthUnit(),
    usual: "0",
    name: "e",
  });
  if (valueAt([...path, "along"])) return [offset];
  return [
    numberField(say("guide-angle", { link }), [...path, "angle"], { unit: "deg", usual: "0", name: "alpha" }),
    offset,
  ];
}

/** @param {string} point */
function coordinates(point) {
  const unit = lengthUnit();
  return ["x", "y"].map((axis, n) =>
    numberField(`${lowered(point)}: ${axis}`, ["frame", point, n], { unit, name: `${axis}_${point}` }),
  );
}

/** @param {string | null} link that alone is wanted */
function drives(link) {
  return work.view.drives.map((drive, n) => {
    const path = drivePath(work.view, n);
    const fields =
      drive.key === "angle"
        ? [
            numberField(say("angle"), [...path, "angle"], { unit: "deg", name: "phi" }),
            numberField(say("speed"), [...path, "rpm"], { unit: "rpm", instead: ["omega"], name: "n" }),
            numberField(say("or-omega"), [...path, "omega"], { unit: "omega", instead: ["rpm"], name: "omega" }),
            numberField("ε", [...path, "epsilon"], { unit: "epsilon", usual: "0", name: "epsilon" }),
          ]
        : [
            numberField(say("travel"), [...path, "travel"], { unit: lengthUnit(), name: "s" }),
            numberField(say("velocity"), [...path, "velocity"], { unit: "velocity", name: "v" }),
            numberField(say("acceleration"), [...path, "acceleration"], {
              unit: "acceleration",
              usual: "0",
              name: "a",
            }),
          ];
    const hint = paragraph("muted", say(`sign-of-${drive.key}`));
    return (link ?? drive.link) === drive.link && group(say("driver", { link: drive.link }), fields, hint);
  });
}

/** @param {string} link */
function masses(link) {
  const points = work.view.links[link].map((point) => [point]);
  return group(
    say("mass"),
    numberField(say("mass"), ["links", link, "mass"], { unit: "kg", usual: "0", name: `m_${link}` }),
    numberField(say("inertia"), ["links", link, "inertia"], { unit: "inertia", usual: "0", name: `J_${link}` }),
    choiceField(say("centre"), ["links", link, "centre"], [["", say("centre-usual")], ...points]),
  );
}

/** @param {(load: any) => boolean} isWanted */
function loads(isWanted) {
  return loadsOf(work.view).map((load, n) => {
    if (!isWanted(load)) return false;
    const path = ["loads", n];
    const isCouple = "moment" in load;
    const size = ["moment", "pressure", "force"].find((key) => key in load);
    return group(
      say(isCouple ? "couple-on" : "force-on", { link: load.link, point: load.at ?? "" }),
      size && numberField(say(size), [...path, size], { unit: size, name: isCouple ? "M" : "F" }),
      "bore" in load && numberField(say("bore"), [...path, "bore"], { unit: lengthUnit() }),
      !isCouple && numberField(say("direction"), [...path, "angle"], { unit: "deg", instead: ["resists"] }),
      flagField(say("resists"), [...path, "resists"], ["angle"]),
      choiceField(
        say("stroke"),
        [...path, "stroke"],
        [["", say("stroke-both")], ...options("stroke", ["working", "return"])],
      ),
      button(say("remove-load"), () => edit({ kind: "remove", path }), { class: "inline" }),
    );
  });
}

/** @param {string} title */
function heading(title) {
  const back = button(say("all-sizes"), () => select({}), { class: "inline" });
  return html("div", { class: "heading" }, html("h2", {}, title), back, button(say("delete"), removeSelected));
}

/** @param {string} link */
function ofLink(link) {
  const own = loads((load) => String(load.link) === link);
  return [heading(say("link", { link })), group(say("lengths"), sizes(link)), ...drives(link), ...own, masses(link)];
}

/** @param {string} point */
function ofPoint(point) {
  const isFixed = work.view.fixed.includes(point);
  const owners = ownersOf(work.view, point);
  /** @param {string} name */
  const rename = (name) => edit({ kind: "rename", point, name }, () => (work.selected = { point: name.trim() }));
  const links = owners.map((link) => button(say("link", { link }), () => select({ link }), { "data-link": link }));
  const mass = owners.slice(-1).map((last) => {
    const link = owners.find((each) => valueAt(["links", each, "masses", point])) ?? last;
    return numberField(say("point-mass"), ["links", link, "masses", point], {
      unit: "kg",
      usual: "0",
      name: `m_${point}`,
    });
  });
  return [
    heading(say(isFixed ? "pivot" : "joint", { point })),
    html(
      "section",
      {},
      labelled(say("letter"), entry("letter", point, rename)),
      isFixed ? [...coordinates(point), originButton(point)] : mass,
    ),
    group(say("on-links"), links.length > 0 && html("div", { class: "buttons" }, links)),
    ...loads((load) => load.at === point),
  ];
}

function ofAll() {
  const { view } = work;
  return [
    group(say("lengths"), Object.keys(view.links).flatMap(sizes)),
    group(say("pivots"), view.fixed.slice(0, 1).map(originButton), view.fixed.flatMap(coordinates)),
    ...drives(null),
    paragraph("muted", say(view.fixed.length ? "click-for-more" : "nothing-drawn")),
  ];
}

function ofRoughDrawing() {
  const { picture, rough } = work.draft;
  if (!(picture || (rough && work.view.bars.length))) return null;
  /** @param {boolean} isWanted */
  const want = (isWanted) => {
    work.draft.rough = isWanted;
    show();
  };
  const remove = picture && button(say("remove-picture"), () => setPicture(null), { class: "inline" });
  return html("section", { class: "note" }, tick(say("scale-all"), rough, want), remove);
}

function show() {
  const { link, point } = work.selected;
  let parts = ofAll;
  if (link) parts = () => ofLink(link);
  if (point) parts = () => ofPoint(point);
  refill(byId("inspector"), ofRoughDrawing(), parts());
}

export function setUpInspector() {
  lightOnHover(byId("inspector"));
  on(["view", "selected"], show);
}
