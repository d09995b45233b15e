/** +1 on the levels that hold the least of their subtrees, and -1 on those that hold the greatest. */
const signAt = (index: number): number => (Math.clz32(index + 1) & 1 ? 1 : -1);

/** Items by key, from which the least or the greatest can be taken in O(log n): a binary heap whose levels alternate. */
export class MinMaxHeap {
  /** In heap order. The keys may be changed in any way that keeps their order. */
  readonly keys: number[] = [];
  readonly items: number[] = [];

  /** The index of the greatest key. That of the least is 0. */
  get top(): number {
    const { keys } = this;
    return keys.length < 3 ? keys.length - 1 : keys[2] > keys[1] ? 2 : 1;
  }

  push(key: number, item: number): void {
    const { keys } = this;
    let at = keys.push(key) - 1;
    this.items.push(item);
    const parent = (at - 1) >> 1;
    if (at > 0 && signAt(at) * (key - keys[parent]) > 0) at = this.#swap(at, parent);
    const sign = signAt(at);
    while (at > 2 && sign * (key - keys[(at - 3) >> 2]) < 0) at = this.#swap(at, (at - 3) >> 2);
  }

  /** Removes the entry at index 0 or at `top`. */
  remove(index: number): void {
    const { keys } = this;
    this.#swap(index, keys.length - 1);
    keys.pop();
    this.items.pop();
    const sign = signAt(index);
    for (let at = index; ;) {
      const next = this.#mostExtremeBelow(at, sign);
      if (next === at) return;
      this.#swap(at, next);
      const parent = (next - 1) >> 1;
      if (parent === at) return;
      if (sign * (keys[next] - keys[parent]) > 0) this.#swap(next, parent);
      at = next;
    }
  }

  /** Of an entry, its grandchildren and its children, the one that should be uppermost. */
  #mostExtremeBelow(at: number, sign: number): number {
    const { keys } = this;
    let best = at;
    for (let k = 0; k < 6; k++) {
      const other = k < 4 ? 4 * at + 3 + k : 2 * at + k - 3;
      if (other < keys.length && sign * (keys[other] - keys[best]) < 0) best = other;
    }
    return best;
  }

  #swap(from: number, to: number): number {
    const { keys, items } = this;
    const key = keys[from];
    const item = items[from];
    keys[from] = keys[to];
    items[from] = items[to];
    keys[to] = key;
    items[to] = item;
    return to;
  }
}
