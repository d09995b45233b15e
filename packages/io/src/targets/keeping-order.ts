/** Members as an object, or as the `Map` itself where an object would put a level such as "1" before "None". */
export function keepingOrder(members: ReadonlyMap<string, unknown>): object {
  const record = Object.fromEntries(members);
  const names = [...members.keys()];
  return Object.keys(record).every((name, i) => name === names[i]) ? record : members;
}
