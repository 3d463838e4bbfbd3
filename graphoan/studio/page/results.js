// Sheets, the note, the accuracy report and the answer forms; and the step player.

import { button, byId, choice, download, html, labelled, paragraph, refill, tick } from "./dom.js";
import { options } from "./fields.js";
import { addressOf, pageOf, remarks, runJob, saveLink, zipLink } from "./jobs.js";
import { variantIds } from "./variants.js";
import { say } from "./words.js";
import { fileStem, on, tab, work } from "./work.js";

/** @type {Record<string, {preview?: string, formats: string[]}>} */
const KINDS = {
  sheet: { preview: "svg", formats: ["pdf", "svg", "dxf", "png"] },
  note: { preview: "html", formats: ["docx", "pdf", "html"] },
  accuracy: { preview: "html", formats: ["pdf", "docx", "html"] },
  form: { formats: ["xlsx", "csv"] },
  key: { formats: ["xlsx", "csv"] },
};
const ALL = " all"; // no id starts with a space
const MOST_LINKS = 4; // more files are offered only as an archive

const wishes = { paper: "", standard: "", single: false, tiled: false, variant: "" };
const outcomes = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, html("div", { class: "outcome" })]));
const preview = byId("preview");
let previewed = { kind: "sheet", of: "" };
let played = "";

/** @param {string} kind @param {string} format @param {string} variant */
function order(kind, format, variant) {
  const variants = variant ? work.draft.variants : null;
  const tiled = wishes.tiled && format === "pdf";
  return { ...wishes, kind, format, tiled, variants, variant: variant === ALL ? null : variant };
}

/** What a result depends on. @param {unknown[]} more */
function stateOfWork(...more) {
  return JSON.stringify([work.draft.text, document.documentElement.lang, ...more]);
}

/** @param {string} kind */
async function showPreview(kind) {
  const variant = wishes.variant === ALL ? variantIds()[0] : wishes.variant;
  const asked = order(kind, KINDS[kind].preview ?? "", variant);
  if (previewed.of === stateOfWork(asked) && preview.childElementCount) return;
  previewed = { kind, of: stateOfWork(asked) };
  const delivery = await runJob(asked, preview);
  if (!delivery) return;
  const pages = delivery.files.map((name) => {
    if (!name.endsWith(".svg")) return pageOf(delivery, name);
    const sheet = html("img", { src: addressOf(delivery, name), alt: name, title: say("enlarge") });
    sheet.addEventListener("click", () => sheet.classList.toggle("large"));
    return sheet;
  });
  refill(preview, remarks(delivery), pages);
}

/** Several files come as one archive. @param {string} kind @param {string} format */
async function fetchResult(kind, format) {
  const delivery = await runJob(order(kind, format, wishes.variant), outcomes[kind]);
  if (!delivery) return;
  const archive = `${fileStem()}-${kind}.zip`;
  const names = delivery.files.length > MOST_LINKS ? [] : delivery.files;
  const links = names.map((name) => saveLink(delivery, name, name));
  if (delivery.files.length > 1) links.unshift(zipLink(delivery, archive, archive));
  refill(outcomes[kind], remarks(delivery), links);
  if (links.length) download(links[0].href);
}

/** A link to a file made before a change would give the old work. */
function forgetOutcomes() {
  const finished = Object.values(outcomes).filter((outcome) => !outcome.querySelector("progress"));
  finished.forEach((outcome) => refill(outcome));
}

/** @param {string} kind */
function card(kind) {
  const formats = KINDS[kind].formats.map((format) => button(format.toUpperCase(), () => fetchResult(kind, format)));
  const look = KINDS[kind].preview && button(say("preview"), () => showPreview(kind), { class: "inline" });
  const title = html("div", { class: "heading" }, html("h2", {}, say(`result-${kind}`)), look);
  return html(
    "section",
    { class: "card", "data-result": kind },
    title,
    html("div", { class: "buttons" }, formats),
    outcomes[kind],
  );
}

function settings() {
  /** @param {keyof wishes} key */
  const setter = (key) => (/** @type {string | boolean} */ value) => {
    Object.assign(wishes, { [key]: value });
    forgetOutcomes();
    showPreview(previewed.kind);
  };
  const ids = variantIds();
  if (!ids.includes(wishes.variant) && !(ids.length && wishes.variant === ALL)) wishes.variant = "";
  const variants = [["", say("variant-none")], [ALL, say("variant-all")], ...ids.map((id) => [id])];
  const papers = [["", say("usual")], ["A1"], ["A2"], ["A3"], ["A4"]];
  return html(
    "section",
    {},
    ids.length > 0 && labelled(say("variant"), choice(variants, wishes.variant, setter("variant"), "variant")),
    labelled(say("paper"), choice(papers, wishes.paper, setter("paper"), "paper")),
    labelled(say("standard"), choice(options("standard", ["", "gost", "iso"]), wishes.standard, setter("standard"))),
    tick(say("single"), wishes.single, setter("single"), "single"),
    tick(say("tiled"), wishes.tiled, (value) => (wishes.tiled = value), "tiled"),
  );
}

function showResults() {
  refill(byId("orders"), settings(), Object.keys(KINDS).map(card));
  if (work.view.motion) return showPreview(previewed.kind);
  previewed.of = "";
  refill(preview, paragraph("empty", say("finish-first")));
}

async function showSteps() {
  const steps = byId("steps");
  if (played === stateOfWork() && steps.childElementCount) return;
  played = stateOfWork();
  if (!work.view.motion) return refill(steps, paragraph("empty", say("finish-first")));
  const delivery = await runJob({ kind: "steps", format: "html" }, steps);
  if (!delivery) return;
  const [name] = delivery.files;
  if (!name) return refill(steps, remarks(delivery));
  const keep = saveLink(delivery, name, say("download-steps"), { class: "keep" });
  refill(steps, pageOf(delivery, name), keep);
}

export function setUpResults() {
  on(["opened", "changed", "language"], forgetOutcomes);
  on(["tab", "view"], () => {
    if (tab() === "results") showResults();
    if (tab() === "steps") showSteps();
  });
}
