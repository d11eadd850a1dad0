// Column widths that fit the headings and the cells. Names take what room is left.

const PADDING = 17;
const LEAST = { text: 84, number: 58, check: 40 };
const MOST = 150;
const MOST_FOR_TEXT = 320;
const NAMES_SHARE = 0.28; // Of the grid's width, at most, once the columns have to scroll.

const pen = document.createElement("canvas").getContext("2d");
const needs = new WeakMap();

function measure(table, family) {
  const widthOf = (font, text, most = MOST) => {
    pen.font = `${font} ${family}`;
    return Math.min(most, Math.ceil(pen.measureText(text).width) + PADDING);
  };
  const heading = (text) => widthOf("600 12.5px", text);
  const onTwoLines = (text) => {
    const words = text.split(" ");
    const parts = (cut) => [words.slice(0, cut), words.slice(cut)].map((part) => part.join(" "));
    return Math.min(...words.map((_, cut) => Math.max(...parts(cut).map(heading))));
  };
  const longest = (texts) => texts.reduce((a, b) => (b.length > a.length ? b : a), "");
  const cells = table.columns.map(({ kind, empty = "" }, index) => {
    const text = kind === "check" ? "" : longest([empty, ...table.rows.map((row) => row[index])]);
    return Math.max(LEAST[kind], widthOf("14px", text, kind === "text" ? MOST_FOR_TEXT : MOST));
  });
  const under = (width) => table.columns.map(({ label }, i) => Math.max(cells[i], width(label)));
  const heads = longest(table.heads ?? [String(table.rows.length + 1)]);
  return {
    head: Math.max(34, heading(table.corner), heading(heads)),
    oneLine: under(heading),
    twoLines: under(onTwoLines),
  };
}

/**
 * `edges` has the left edge of each column, and then the right edge of the last.
 *
 * Where room is short, names are cut first, then headings `wrap`, and then the columns scroll.
 */
export function columnLayout(table, scroller) {
  if (!needs.has(table)) needs.set(table, measure(table, getComputedStyle(scroller).fontFamily));
  const { head, oneLine, twoLines } = needs.get(table);
  const slackOf = (widths) => scroller.clientWidth - widths.reduce((a, b) => a + b, head);
  const cut = ([names, ...rest], most) => [Math.min(names, Math.max(LEAST.text, most)), ...rest];
  const share = Math.floor(NAMES_SHARE * scroller.clientWidth);
  const least = table.name === "field" ? share : 0; // There, a site is found by its name alone.
  const fitting = [oneLine, twoLines].findIndex((widths) => slackOf(cut(widths, least)) >= 0);
  const wrap = !table.heads && fitting !== 0;
  const names = fitting < 0 ? share : least;
  const columns = table.heads ? oneLine : cut(wrap ? twoLines : oneLine, names);
  const slack = Math.max(0, slackOf(columns));
  const shares = table.columns.map(({ kind }, index) => (kind !== "text" ? 1 : index ? 4 : 8));
  const total = shares.reduce((sum, share) => sum + share);
  const edges = [head];
  for (const [index, width] of columns.entries()) {
    edges.push(edges.at(-1) + width + Math.floor((slack * shares[index]) / total));
  }
  return { edges, wrap };
}
