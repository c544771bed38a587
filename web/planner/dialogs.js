// Dialogs, forms, menus and passing messages.

import { arrowStep, button, byId, element, fill, showTip } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { present } from "../shared/numbers.js";
import { capitalised } from "../shared/wording.js";
/** @import { Child } from "../shared/dom.js" */
/** @import { IconName } from "../shared/icons.js" */

const TOAST_MS = 7000;
let toastTimer = 0;

/**
 * Says something for a few seconds, in place of what was said before.
 * @param {string} text
 * @param {{alarm?: boolean, actions?: HTMLElement[]}} [how]
 */
export function toast(text, { alarm = false, actions = [] } = {}) {
  const box = byId("toasts");
  const close = () => box.replaceChildren();
  for (const action of actions) action.addEventListener("click", () => action.isConnected && close());
  fill(
    box,
    element(
      "div",
      alarm ? "toast alarm" : "toast",
      alarm && icon("alert"),
      element("p", "", text),
      ...actions,
      button("Dismiss", close, "close", "bare quiet"),
    ),
  );
  clearTimeout(toastTimer);
  toastTimer = setTimeout(close, alarm ? 2 * TOAST_MS : TOAST_MS);
}

/** @param {unknown} error */
export const messageOf = (error) => capitalised(error instanceof Error ? error.message : String(error));

/** @param {unknown} error */
export function complain(error) {
  if (!(error instanceof DOMException && error.name === "AbortError")) {
    toast(messageOf(error), { alarm: true });
  }
}

/**
 * @typedef {object} DialogParts
 * @property {string} title
 * @property {Child[]} body
 * @property {string} [confirm] the label of the button that accepts; without it, there is only Close
 * @property {() => unknown} [accept] if it throws, the dialog stays open and shows why
 * @property {() => void} [onSkip] with it, a button Skip closes the dialog as Cancel does
 * @property {string} [className]
 */

/**
 * Resolves to whether it was accepted.
 * @param {DialogParts} parts
 * @returns {Promise<boolean>}
 */
export function openDialog({ title, body, confirm, accept, onSkip, className = "" }) {
  const fault = element("p", { className: "dialog-fault", role: "alert" });
  const dialog = element("dialog", { className, ariaLabel: title });
  const form = element(
    "form",
    "",
    element("h2", "", title),
    element("div", "dialog-body", ...body),
    element(
      "footer",
      "",
      fault,
      button(confirm ? "Cancel" : "Close", () => dialog.close()),
      onSkip &&
        button("Skip", () => {
          onSkip();
          dialog.close();
        }),
      confirm && element("button", { type: "submit", className: "primary" }, confirm),
    ),
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      await accept?.();
      dialog.close("accepted");
    } catch (error) {
      fault.textContent = messageOf(error);
    }
  });
  showTip("");
  document.body.appendChild(dialog).append(form);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "accepted");
    }),
  );
}

/** @param {string} label @param {HTMLElement} control */
export const field = (label, control, hint = "") =>
  element("label", "field", element("span", "", label), control, hint && element("small", "", hint));

/**
 * A box to tick or a radio button, with what it means.
 * @param {HTMLInputElement} input
 * @param {string} label
 * @param {...Child} more
 */
export const choice = (input, label, hint = "", ...more) =>
  element(
    "label",
    "choice",
    input,
    element("span", "", element("b", "", label), hint && element("small", "", hint)),
    ...more,
  );

/** @param {string[][]} options each a value and its label @param {string} value */
export function select(options, value) {
  const node = element(
    "select",
    "",
    ...options.map(([each, label]) => element("option", { value: each }, label)),
  );
  node.value = options.some(([each]) => each === value) ? value : options[0][0];
  return node;
}

/** @typedef {[label: string, action: () => unknown, picture?: IconName]} MenuItem */

/** @param {string} label @param {() => (MenuItem | false | null | undefined)[]} itemsOf */
export function menuButton(label, itemsOf) {
  const opener = button(label, () => openMenu(opener, present(itemsOf())), "more", "bare");
  opener.ariaHasPopup = "menu";
  return opener;
}

/** @param {HTMLElement} opener @param {MenuItem[]} items */
function openMenu(opener, items) {
  const menu = element("div", { className: "menu", role: "menu", popover: "auto" });
  const buttons = items.map(([label, action, picture]) =>
    Object.assign(
      button(
        label,
        () => {
          menu.hidePopover();
          action();
        },
        picture ?? null,
        "quiet",
      ),
      { role: "menuitem" },
    ),
  );
  menu.append(...buttons);
  menu.addEventListener("toggle", () => menu.matches(":popover-open") || menu.remove());
  menu.addEventListener("keydown", (event) => {
    event.stopPropagation();
    if (arrowStep(event) === 0) return;
    event.preventDefault();
    const at = buttons.findIndex((each) => each === document.activeElement);
    buttons.at((at + arrowStep(event)) % buttons.length)?.focus();
  });
  document.body.appendChild(menu).showPopover();
  const { right, top, bottom } = opener.getBoundingClientRect();
  menu.style.left = `${Math.max(8, right - menu.offsetWidth)}px`;
  menu.style.top = `${bottom + menu.offsetHeight < innerHeight ? bottom + 4 : top - menu.offsetHeight - 4}px`;
  buttons[0].focus();
}

/**
 * What a tab says when it has nothing else to show.
 * @param {IconName} picture
 * @param {string} title
 * @param {string} text
 * @param {...Child} actions
 */
export const emptyState = (picture, title, text, ...actions) =>
  element(
    "div",
    "empty",
    icon(picture),
    element("h2", "", title),
    element("p", "", text),
    element("div", "tools", ...actions),
  );

/** @param {(files: File[]) => unknown} use */
export function chooseFiles(use, multiple = false) {
  const input = element("input", { type: "file", multiple, onchange: () => use([...(input.files ?? [])]) });
  input.click();
}

/**
 * Fills a box anew, and gives the focus back to the button that stands where the focused one did.
 * @param {HTMLElement} box
 * @param {...Child} children
 */
export function refill(box, ...children) {
  const at = [...box.querySelectorAll("button")].findIndex((each) => each === document.activeElement);
  fill(box, ...children);
  box.querySelectorAll("button")[at]?.focus({ preventScroll: true });
}
