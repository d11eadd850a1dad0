// Moving sites within and between the lists of "My order", by dragging or with the arrow keys.
// A list carries `data-crew`, and its items `data-index` and `data-site`.

import { send } from "./channel.js";

const itemOf = (event) => event.target.closest?.("[data-index]");
const listOf = (node) => node.closest?.("[data-crew]");

/** Where a dragged item would land: by the item under the pointer, or at the end of the list. */
function landing(event, dragged) {
  const list = listOf(event.target);
  if (!list || !dragged) return null;
  const item = itemOf(event);
  if (!item) return { list, index: list.children.length, mark: list, side: "end" };
  const index = Number(item.dataset.index);
  const downwards = list === listOf(dragged) && index > Number(dragged.dataset.index);
  return { list, index, mark: item, side: downwards ? "below" : "above" };
}

export function watchReordering(el) {
  let dragged = null;
  const unmark = () => el.querySelector("[data-drop]")?.removeAttribute("data-drop");
  const hand = (item, crew, index) =>
    send({ action: "hand_site", site: item.dataset.site, value: crew, index });

  el.addEventListener("dragstart", (event) => {
    dragged = itemOf(event);
    if (dragged) event.dataTransfer.setData("text/plain", dragged.dataset.site);
  });
  el.addEventListener("dragover", (event) => {
    const place = landing(event, dragged);
    if (!place) return;
    event.preventDefault();
    unmark();
    place.mark.dataset.drop = place.side;
  });
  el.addEventListener("drop", (event) => {
    const place = landing(event, dragged);
    if (!place) return;
    event.preventDefault();
    hand(dragged, place.list.dataset.crew, place.index);
  });
  el.addEventListener("dragend", () => {
    dragged = null;
    unmark();
  });
  el.addEventListener("keydown", (event) => {
    const item = itemOf(event);
    const along = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!item || !(along || across) || event.altKey) return;
    event.preventDefault();
    if (along) send({ action: "move_site", site: item.dataset.site, by: along });
    else hand(item, Number(listOf(item).dataset.crew) + across);
  });
}
