/** `buffer` if it holds `length` numbers, else a larger copy. */
export function grown(buffer: Int32Array, length: number): Int32Array {
  if (length <= buffer.length) return buffer;
  const larger = new Int32Array(Math.max(length, buffer.length * 2));
  larger.set(buffer);
  return larger;
}
