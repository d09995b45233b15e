/** The line on which each row starts. It stores only the rows that do not follow on from the one before. */
export class RowLines {
  private readonly rows: number[] = [];
  private readonly lines: number[] = [];
  private nextLine = -1;
  count = 0;

  add(line: number): void {
    if (line !== this.nextLine) {
      this.rows.push(this.count);
      this.lines.push(line);
    }
    this.nextLine = line + 1;
    this.count++;
  }

  /** Adds the lines at some indexes. */
  addAll(lines: Int32Array, indexes: Int32Array): void {
    for (let k = 0; k < indexes.length; k++) this.add(lines[indexes[k]]);
  }

  /** "line 3". */
  place(row: number): string {
    const run = this.rows.findLastIndex((first) => first <= row);
    return run < 0 ? `row ${row + 1}` : `line ${this.lines[run] + row - this.rows[run]}`;
  }
}
