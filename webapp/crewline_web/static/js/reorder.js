// Moving the items of a list, which carry `data-index`, by dragging or with the arrow keys.

import { send } from "./channel.js";

const itemOf = (event) => event.target.closest?.("[data-index]");

export function watchReordering(el) {
  let dragged = null;
  const unmark = () => el.querySelector("[data-drop]")?.removeAttribute("data-drop");
  const move = (item, by) => send({ action: "move_site", site: item.dataset.site, by });

  el.addEventListener("dragstart", (event) => {
    dragged = itemOf(event);
    if (dragged) event.dataTransfer.setData("text/plain", dragged.dataset.site);
  });
  el.addEventListener("dragover", (event) => {
    const item = itemOf(event);
    if (!dragged || !item) return;
    event.preventDefault();
    unmark();
    item.dataset.drop =
      Number(item.dataset.index) > Number(dragged.dataset.index) ? "below" : "above";
  });
  el.addEventListener("drop", (event) => {
    const item = itemOf(event);
    if (!dragged || !item) return;
    event.preventDefault();
    move(dragged, item.dataset.index - dragged.dataset.index);
  });
  el.addEventListener("dragend", () => {
    dragged = null;
    unmark();
  });
  el.addEventListener("keydown", (event) => {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!by || !itemOf(event)) return;
    event.preventDefault();
    move(itemOf(event), by);
  });
}
