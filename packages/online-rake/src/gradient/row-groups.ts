/** Sets of rows that have come to share a weight, and always will. Each is known by one of its rows (union-find). */
export class RowGroups {
  readonly #parents: number[] = [];
  readonly #sizes: number[] = [];

  get rows(): number {
    return this.#parents.length;
  }

  /** Adds a row as a group of its own, and returns its number. */
  add(): number {
    this.#sizes.push(1);
    return this.#parents.push(this.rows) - 1;
  }

  sizeOf(group: number): number {
    return this.#sizes[group];
  }

  groupOf(row: number): number {
    let group = row;
    while (this.#parents[group] !== group) group = this.#parents[group];
    return group;
  }

  /** Joins two groups and returns the result. The smaller goes under the larger, which keeps paths short. */
  join(first: number, second: number): number {
    if (this.#sizes[first] < this.#sizes[second]) return this.join(second, first);
    this.#parents[second] = first;
    this.#sizes[first] += this.#sizes[second];
    return first;
  }
}
