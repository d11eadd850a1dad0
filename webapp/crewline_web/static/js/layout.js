// The room that the charts have, and scrolling to what the user asked to see.

import { onStatus, send } from "./channel.js";

const CHART_MARGINS = 22;
const SETTLE_MS = 200;

const element = (id) => document.getElementById(id);

export const chartWidth = () => element("answer").clientWidth - CHART_MARGINS;

export function watchLayout() {
  let width = chartWidth();
  let timer;
  new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (chartWidth() !== width)
        send({ action: "set_environment", width: (width = chartWidth()) });
    }, SETTLE_MS);
  }).observe(element("answer"));

  let shown;
  onStatus((status) => {
    const before = shown ?? status;
    shown = status;
    if (status.plan !== before.plan) element("answer-side").scrollTop = 0;
    else if (status.tab !== before.tab) {
      setTimeout(() => element("views").scrollIntoView({ block: "nearest" }), SETTLE_MS);
    }
  });
}
