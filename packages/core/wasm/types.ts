// AssemblyScript. An array is only the address of its first entry: it has no length, and no index is checked.

export type Int = i32;
export type Float = f64;
export type ByteArray = Entries<u8>;
export type Ints = Entries<i32>;
export type Floats = Entries<f64>;

@unmanaged
class Entries<Entry> {
  @inline
  @operator("[]")
  get(index: i32): Entry {
    return load<Entry>(changetype<usize>(this) + (index << alignof<Entry>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, entry: Entry): void {
    store<Entry>(changetype<usize>(this) + (index << alignof<Entry>()), entry);
  }
}
