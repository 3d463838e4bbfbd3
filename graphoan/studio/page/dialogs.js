import { button, byId, html, refill } from "./dom.js";
import { say } from "./words.js";

let toastTimer = 0;

/** @param {string} text */
export function toast(text) {
  const shown = byId("toast");
  shown.textContent = text.charAt(0).toUpperCase() + text.slice(1);
  shown.hidden = false;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (shown.hidden = true), 3000 + 50 * text.length);
}

/**
 * The key of the answer that is chosen; empty for Cancel. The first answer is that of Enter.
 * @param {string} question @param {string[]} answers @param {HTMLElement} [body] @returns {Promise<string>}
 */
export function decide(question, answers, body) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));
  return new Promise((resolve) => {
    /** @param {string} answer */
    const close = (answer) => {
      dialog.close();
      resolve(answer);
    };
    const buttons = answers.map((key, n) => button(say(key), () => close(key), { class: n ? null : "primary" }));
    const cancel = button(say("cancel"), () => close(""));
    refill(dialog, html("p", {}, question), body, html("div", { class: "buttons" }, buttons, cancel));
    dialog.oncancel = () => resolve("");
    body?.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.target !== body) return;
      event.preventDefault();
      close(answers[0]);
    });
    dialog.showModal();
  });
}

/** Empty for Cancel. @param {string} question @param {string} usual */
export async function askText(question, usual) {
  const input = html("input", { type: "text", value: usual, name: "answer", "aria-label": question });
  const answer = decide(question, ["ok"], input);
  input.select();
  return (await answer) ? input.value.trim() : "";
}
