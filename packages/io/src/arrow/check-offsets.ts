import { type Batch, Column, Type } from "@uwdata/flechette";

/** Checks that each row of text or of lists lies within the values that it is cut from. */
export function checkOffsets(batch: Batch<unknown>): void {
  const { offsets, sizes, values, children = [] } = batch as Partial<Batch<unknown>>;
  children.forEach(checkOffsets);
  if (!offsets || batch.type.typeId === Type.Union) return;
  const room = (children.at(0) ?? values)?.length ?? 0;
  for (let i = 0; i < batch.length; i++) {
    const start = Number(offsets[i]);
    const end = sizes ? start + Number(sizes[i]) : Number(offsets[i + 1]);
    if (!(start >= 0 && start <= end && end <= room)) throw new RangeError("a value lies outside its column");
  }
}

/**
 * Flechette builds all of a dictionary's values while it decodes, in `Column.cache`, and one false offset there
 * makes a list of billions. For the length of `step`, that method checks the offsets first.
 */
export function checkingDictionaries<T>(step: () => T): T {
  const methods: { cache: (this: Column<unknown>) => unknown } = Column.prototype;
  const { cache } = methods;
  const checked = new Set<Column<unknown>>();
  methods.cache = function () {
    if (!checked.has(this)) this.data.forEach(checkOffsets);
    checked.add(this);
    return cache.call(this);
  };
  try {
    return step();
  } finally {
    methods.cache = cache;
  }
}
