// Column widths that fit the headings and the numbers. Names take what room is left.

const PADDING = 17;
const LEAST = { text: 84, number: 58, check: 40 };
const MOST = 150;

const pen = document.createElement("canvas").getContext("2d");
const needs = new WeakMap();

function measure(table, family) {
  const widthOf = (font, text) => {
    pen.font = `${font} ${family}`;
    return Math.min(MOST, Math.ceil(pen.measureText(text).width) + PADDING);
  };
  const heading = (text) => widthOf("600 12.5px", text);
  const longest = (texts) => texts.reduce((a, b) => (b.length > a.length ? b : a), "");
  const columns = table.columns.map(({ kind, label }, index) => {
    const cells = kind === "number" ? longest(table.rows.map((row) => row[index])) : "";
    return Math.max(LEAST[kind], heading(label), widthOf("14px", cells));
  });
  const heads = longest(table.heads ?? [String(table.rows.length + 1)]);
  return { head: Math.max(34, heading(table.corner), heading(heads)), columns };
}

/** The left edge of each column, and then the right edge of the last. */
export function columnEdges(table, scroller) {
  if (!needs.has(table)) needs.set(table, measure(table, getComputedStyle(scroller).fontFamily));
  const { head, columns } = needs.get(table);
  const slack = scroller.clientWidth - columns.reduce((sum, width) => sum + width, head);
  const shares = table.columns.map(({ kind }) => (kind === "text" ? 8 : 1));
  const total = shares.reduce((sum, share) => sum + share);
  const edges = [head];
  for (const [index, width] of columns.entries()) {
    edges.push(edges.at(-1) + width + Math.floor((Math.max(0, slack) * shares[index]) / total));
  }
  return edges;
}
