// How the files were read, the marks, and each student's feedback.

import { askText } from "./dialogs.js";
import { button, byId, choice, crossButton, every, html, paragraph, refill, table, tableRow } from "./dom.js";
import { pageOf, remarks, saveLink, zipLink } from "./jobs.js";
import { number, say } from "./words.js";

/** @import { Delivery } from "./jobs.js" */
/** @typedef {(columns: Record<string, string>) => unknown} Correct */

const ROLES = ["student", "variant", "angle", "position", "ignore"];
const OTHER = " other";

/** @param {any} column @param {string[]} quantities @param {Record<string, string>} said @param {Correct} correct */
function columnLine(column, quantities, said, correct) {
  const now = said[column.heading] ?? column.name ?? "ignore";
  const names = [...new Set([...ROLES, now, ...quantities, "mu_l", "mu_v", "mu_a", "mu_F"])];
  const offered = [
    ...names.map((name) => [name, ROLES.includes(name) ? say(`role-${name}`) : name]),
    [OTHER, say("role-other")],
  ];
  /** @param {string} chosen */
  const choose = async (chosen) => {
    const name = chosen === OTHER ? await askText(say("column-question", { heading: column.heading }), "") : chosen;
    if (name) correct({ ...said, [column.heading]: name });
  };
  const chooser = Boolean(column.place && column.heading) && choice(offered, now, choose, column.heading);
  return tableRow([column.place, column.heading, column.meaning, chooser], { class: column.name ? null : "unread" });
}

/** It lies open if anything in it is in doubt. @param {any} reading @param {(column: any) => HTMLElement} line */
function readingOf(reading, line) {
  const isDoubtful = reading.doubts.length > 0 || reading.columns.some((/** @type {any} */ column) => !column.name);
  return html(
    "details",
    { class: "card reading", open: isDoubtful },
    html("summary", {}, say("how-read", { table: reading.table })),
    reading.layout.map((/** @type {string} */ text) => paragraph("muted", text)),
    reading.doubts.map((/** @type {string} */ text) => paragraph("doubt", text)),
    table(["", say("heading"), say("read-as"), say("it-holds")], reading.columns.map(line)),
  );
}

/** @param {Delivery} delivery @param {any} student @param {HTMLElement} row */
function showFeedback(delivery, student, row) {
  const feedback = byId("feedback");
  const first = delivery.data.students.find((/** @type {any} */ each) => each.student === student.student);
  const page = [student, first].map((each) => `${each.file}.html`).find((name) => delivery.files.includes(name));
  const sheets = { marked: `${first.file}-marked.pdf`, overlay: `${student.file}-overlay.pdf` };
  const links = Object.entries(sheets)
    .filter(([, name]) => delivery.files.includes(name))
    .map(([kind, name]) => saveLink(delivery, name, say(`download-${kind}`)));
  const close = crossButton(say("close"), () => (feedback.hidden = true));
  refill(
    feedback,
    html("div", { class: "heading" }, html("h2", {}, student.student), links, close),
    page && pageOf(delivery, page),
  );
  feedback.hidden = false;
  for (const each of every("#marks tr")) each.classList.toggle("chosen", each === row);
}

/** @param {Delivery} delivery @param {any} student */
function studentLine(delivery, student) {
  const score = delivery.data.scores.find(
    (/** @type {any} */ each) => each.student === student.student && each.variant === student.variant,
  );
  const findings = [...student.explanations];
  if (!findings.length && student.first_wrong) findings.push(say("first-wrong", { name: student.first_wrong }));
  const plans = (student.plans ?? []).map((/** @type {any} */ plan) => say(`found-${plan.plan}`));
  const found = plans.length ? [say("found", { plans: [...new Set(plans)].join(", ") })] : [];
  const notes = [...found, ...student.problems, ...(score?.remarks ?? [])];
  let position = typeof student.angle === "number" && `${number(student.angle)}°`;
  if (typeof student.travel === "number") position = `${number(student.travel)} ${say("unit-m")}`;
  const cells = [
    button(student.student || "–", () => {}, { class: "inline" }),
    student.variant,
    position,
    typeof score?.score === "number" && `${Math.round(score.score)} %`,
    html("span", { class: `verdict ${student.verdict}` }, say(`verdict-${student.verdict}`)),
    html("div", {}, findings.join("; "), html("div", { class: "muted" }, notes.join(" · "))),
  ];
  const row = tableRow(cells, { onclick: () => showFeedback(delivery, student, row), "data-student": student.student });
  return row;
}

/** @param {Delivery} delivery @param {string[]} quantities @param {Record<string, string>} said @param {Correct} correct */
export function showGradebook(delivery, quantities, said, correct) {
  const forget = Object.keys(said).length > 0 && button(say("forget-columns"), () => correct({}), { class: "inline" });
  if (!delivery.data) return refill(byId("marks"), remarks(delivery), forget);
  const { reading, students } = delivery.data;
  const downloads = [
    saveLink(delivery, "gradebook.xlsx", say("download-gradebook"), { class: "button primary" }),
    zipLink(delivery, "marks.zip", say("download-all"), { class: "button" }),
  ];
  const notices = remarks(delivery);
  const header = ["role-student", "role-variant", "position", "score", "verdict", "findings"].map((key) => say(key));
  refill(
    byId("marks"),
    html("div", { class: "heading" }, html("h2", {}, say("gradebook")), forget, downloads),
    reading.map((/** @type {any} */ each) =>
      readingOf(each, (column) => columnLine(column, quantities, said, correct)),
    ),
    notices.length > 0 &&
      html("details", { class: "card" }, html("summary", {}, say("notices", { count: notices.length })), notices),
    html("div", { class: "card students" }, table(header, students.map(studentLine.bind(null, delivery)))),
  );
}
