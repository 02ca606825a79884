/** `buffer` if it holds `length` numbers, else a larger copy. */
export function grown<T extends Int32Array | Uint8Array>(buffer: T, length: number): T {
  if (length <= buffer.length) return buffer;
  const SameKind = buffer.constructor as new (length: number) => T;
  const larger = new SameKind(Math.max(length, buffer.length * 2));
  larger.set(buffer);
  return larger;
}
