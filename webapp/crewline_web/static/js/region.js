// A part of the page whose markup comes from Python, patched in place so that focus survives.

import morphdom from "morphdom";
import { handle, isSeen, onStatus, send } from "./channel.js";
import { watchReordering } from "./reorder.js";
import { adoptStyles } from "./shadow.js";

const regions = [];
const lastEdit = new WeakMap();
let wantedFocus = null;

const activeIn = (el) => el.getRootNode().activeElement;

function keepLiveState(old, fresh) {
  if (old.matches("dialog, details")) fresh.toggleAttribute("open", old.open);
  if (old.matches("[popover]")) fresh.style.cssText = old.style.cssText;
  if (!old.matches("input, select"))
    return !old.isEqualNode(fresh) || old.querySelector("input, select") !== null;
  // Python has yet to see the latest keystroke here. Outside the form, nobody else writes.
  const ahead = !isSeen(lastEdit.get(old) ?? 0);
  const typing =
    old === activeIn(old) && old.matches("[type=range]:active, dialog [type=text]:not([readonly])");
  if (!ahead && !typing) return true;
  old.closest(".region").shown = null; // So the markup is applied again, once Python catches up.
  if (old.tagName === "SELECT") return false;
  fresh.value = old.value;
  fresh.checked = old.checked;
  return true;
}

function patch(el, html) {
  if (html === el.shown) return;
  el.shown = html;
  const focused = activeIn(el);
  const dialog = el.querySelector("dialog");
  const fresh = document.createElement("div");
  fresh.innerHTML = html;
  // Closing, unlike removing, gives the focus back to whatever opened the dialog.
  if (dialog && !fresh.querySelector("dialog")) dialog.close();
  morphdom(el, fresh, { childrenOnly: true, onBeforeElUpdated: keepLiveState });
  el.querySelector("dialog:not([open])")?.showModal();
  if (focused?.id && !activeIn(el)) el.getRootNode().getElementById(focused.id)?.focus();
  revealSelection(el);
}

/** Scroll a table or list that has its own scroll bar to its newly selected row. */
function revealSelection(el) {
  const row = el.querySelector(".scroll [data-selected=true]");
  if (row?.id === el.dataset.revealed) return;
  el.dataset.revealed = row?.id ?? "";
  const box = row?.closest(".scroll");
  const top = row ? row.offsetTop - box.scrollTop : 0;
  if (row && (top < row.offsetHeight || top > box.clientHeight - row.offsetHeight)) {
    box.scrollTop = row.offsetTop - box.clientHeight / 2;
  }
}

function applyFocus() {
  const target =
    wantedFocus && regions.map((el) => el.getRootNode().getElementById(wantedFocus)).find(Boolean);
  if (!target) return;
  wantedFocus = null;
  target.focus();
}

function onClick(event) {
  if (event.target.closest("[data-change], label")) return;
  event.target.closest("button, a")?.closest("[popover]")?.hidePopover();
  const source = event.target.closest("[data-click]");
  if (source) send(JSON.parse(source.dataset.click));
}

function onInput({ target }) {
  if (!target.dataset.change) return;
  const value = target.type === "checkbox" ? target.checked : target.value;
  lastEdit.set(target, send({ ...JSON.parse(target.dataset.change), value }));
}

function onSubmit(event) {
  event.preventDefault();
  send({ action: event.target.dataset.action, ...Object.fromEntries(new FormData(event.target)) });
}

/** Arrow keys move among tabs, the buttons of a toolbar, and the items of a menu. */
function onArrow(event) {
  const group = event.target.closest("[role=tablist], [role=toolbar], [popover]");
  const keys = group?.popover ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight"];
  if (!group || !keys.includes(event.key) || event.target.matches("select")) return;
  event.preventDefault();
  const items = [...group.querySelectorAll("button:enabled, a")];
  const step = event.key === keys[0] ? -1 : 1;
  const next = items.at((items.indexOf(event.target) + step) % items.length);
  next.focus();
  if (next.role === "tab") next.click();
}

/** Hang a menu under its button, and inside the window. */
function onToggle({ target, newState }) {
  if (!target.popover || newState !== "open") return;
  const button = target.getRootNode().querySelector(`[popovertarget="${target.id}"]`);
  const { left, bottom } = button.getBoundingClientRect();
  const width = parseFloat(getComputedStyle(target).width);
  target.style.top = `${bottom + 4}px`;
  target.style.left = `${Math.max(4, Math.min(left, innerWidth - width - 8))}px`;
}

/** The twin of the Python component `Region`. */
export function region({ model, el }) {
  adoptStyles(el);
  el.classList.add("region");
  regions.push(el);
  el.addEventListener("click", onClick);
  el.addEventListener("input", onInput);
  el.addEventListener("submit", onSubmit);
  el.addEventListener("keydown", onArrow);
  el.addEventListener("beforetoggle", onToggle, true);
  el.addEventListener("cancel", () => send({ action: "close_dialog" }), true);
  el.addEventListener("focusin", ({ target }) => target.readOnly && target.select());
  watchReordering(el);
  if (model.passive) model.on("html", () => patch(el, model.html));
  // The status comes last in each redraw, and says which edits the markup includes.
  onStatus(() => {
    patch(el, model.html);
    applyFocus();
  });
}

handle({
  focus: ({ id }) => (wantedFocus = id),
});
