// What the grid holds: Python's table, the edits on their way to Python, and the selection.

import { isSeen, send } from "../channel.js";

const clamp = (value, last) => Math.max(0, Math.min(value, last));

export class Sheet {
  table = null;
  marks = { faults: {}, planned: {} };
  pending = new Map();
  active = { row: 0, column: 0 };
  anchor = this.active;
  visit = 0; // Counts moves, so that the keystrokes of one stay in a cell are undone together.

  load(table) {
    if (table?.name !== this.table?.name || table?.plan !== this.table?.plan) {
      this.pending.clear();
      this.active = this.anchor = { row: 0, column: 0 };
    }
    this.table = table;
    if (table) [this.active, this.anchor] = [this.active, this.anchor].map((at) => this.inside(at));
  }

  /** While the next answer is worked out, what the last one planned for each row still stands. */
  mark(marks) {
    this.marks = { ...marks, planned: marks.planned ?? this.marks.planned };
  }

  forgetSeenEdits() {
    for (const [id, { edit }] of this.pending) if (isSeen(edit)) this.pending.delete(id);
  }

  get columns() {
    return this.table.columns;
  }

  /** A table that grows always ends in an empty row to type into. */
  get rowCount() {
    let count = this.table.rows.length;
    for (const { row } of this.pending.values()) count = Math.max(count, row + 1);
    return count + (this.table.grows ? 1 : 0);
  }

  id({ row, column }) {
    return `${row},${this.columns[column].key}`;
  }

  text(at) {
    return this.pending.get(this.id(at))?.text ?? this.table.rows[at.row]?.[at.column] ?? "";
  }

  /** What an empty cell shows in grey. */
  placeholder({ row, column }) {
    if (row >= this.table.rows.length) {
      return row === this.rowCount - 1 && column === 0 ? (this.table.prompt ?? "") : "";
    }
    const { key, empty = "" } = this.columns[column];
    // A planned finish would read as if the work were done.
    return (key !== "finished" && this.marks.planned[row]?.[key]) || empty;
  }

  isLocked({ row, column }) {
    return this.table.name === "times" && row === column;
  }

  inside({ row, column }) {
    return { row: clamp(row, this.rowCount - 1), column: clamp(column, this.columns.length - 1) };
  }

  moveTo(at, extend = false) {
    this.active = this.inside(at);
    if (!extend) this.anchor = this.active;
    this.visit += 1;
  }

  get range() {
    const { active, anchor } = this;
    return {
      top: Math.min(active.row, anchor.row),
      bottom: Math.max(active.row, anchor.row),
      left: Math.min(active.column, anchor.column),
      right: Math.max(active.column, anchor.column),
    };
  }

  get isRange() {
    return this.active.row !== this.anchor.row || this.active.column !== this.anchor.column;
  }

  /** The selected cells, row by row. */
  selection() {
    const { top, bottom, left, right } = this.range;
    const span = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
    return span(top, bottom).map((row) => span(left, right).map((column) => ({ row, column })));
  }

  /** Write `textOf(cell)` into each cell, as one step to undo. */
  write(cells, textOf, typing = false) {
    const writable = (at) => !this.isLocked(at) && (textOf(at) || this.text(at));
    const changes = cells.filter(writable).map((at) => ({ ...at, text: textOf(at) }));
    if (!changes.length) return;
    // A saved edit is repeated with no answer at hand, so a tick brings the plan for its row along.
    const planned = changes
      .filter(({ row, column }) => this.columns[column].key === "done" && this.marks.planned[row])
      .map(({ row }) => [row, this.marks.planned[row]]);
    const edit = send({
      action: "set_cells",
      table: this.table.target,
      cells: changes.map(({ row, column, text }) => [row, this.columns[column].key, text]),
      visit: typing ? this.visit : null,
      ...(planned.length && { planned: Object.fromEntries(planned) }),
    });
    for (const change of changes) this.pending.set(this.id(change), { ...change, edit });
  }

  /** The selection as a spreadsheet would copy it. */
  copied() {
    const quoted = (text) => (/["\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const lines = this.selection().map((cells) =>
      cells.map((at) => quoted(this.text(at))).join("\t"),
    );
    return lines.join("\n");
  }
}
