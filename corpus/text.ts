import fs from 'node:fs';
import iconv from 'iconv-lite';
import type { Place } from '../engine/errors.ts';
import { causeOf, InputError } from './errors.ts';
import { MAX_FILE_BYTES, tooLarge } from './limits.ts';

/** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
const BYTE_ORDER_MARKS = [
  { encoding: 'UTF-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'UTF-32LE', mark: [0xff, 0xfe, 0, 0] },
  { encoding: 'UTF-32BE', mark: [0, 0, 0xfe, 0xff] },
  { encoding: 'UTF-16LE', mark: [0xff, 0xfe] },
  { encoding: 'UTF-16BE', mark: [0xfe, 0xff] },
];
const SNIFFED_BYTES = 1024;
const CHUNK_BYTES = 65_536;

function readUpTo(descriptor: number, limit: number): Buffer | undefined {
  const { size } = fs.fstatSync(descriptor);
  if (size > limit) return undefined;
  // A pipe has no size, so the limit is also watched while reading.
  const buffer = Buffer.allocUnsafe(size || CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (let total = 0; total <= limit;) {
    const count = fs.readSync(descriptor, buffer);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, count)));
    total += count;
  }
  return undefined;
}

/** Reads a file or a pipe, or throws an `InputError`. */
export function readBytes(path: string, limit = MAX_FILE_BYTES): Buffer {
  let descriptor: number | undefined;
  let bytes: Buffer | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    bytes = readUpTo(descriptor, limit);
  } catch (error) {
    throw new InputError(causeOf(error), { file: path });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
  if (!bytes) throw tooLarge(path, limit);
  return bytes;
}

/** The encoding that the bytes themselves show: by a mark, or by the zero bytes of UTF-16. */
export function evidentEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return marked.encoding;
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < head.length / 8 || Math.min(even, odd) * 8 >= Math.max(even, odd)) {
    return undefined;
  }
  return odd > even ? 'UTF-16LE' : 'UTF-16BE';
}

function placeAfter(text: string): Place {
  const lines = text.replace(/^\ufeff/, '').split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** The offset of the first byte that did not become a character of `text`, or -1. */
function firstBadByte(bytes: Buffer, text: string, encoding: string): number {
  const encode = (part: string): Buffer => iconv.encode(part, encoding, { addBOM: false });
  if (!/^(utf|gb18030)/i.test(encoding)) {
    // These encodings cannot spell U+FFFD, so the decoder has put it for something else.
    const fault = text.indexOf('\ufffd');
    return fault < 0 ? -1 : encode(text.slice(0, fault)).length;
  }
  const again = encode(text.replace(/\p{Surrogate}/gu, '\ufffd'));
  if (again.equals(bytes)) return -1;
  const differs = bytes.findIndex((byte, i) => byte !== again[i]);
  // A broken sequence may begin like the U+FFFD that replaced it, so go back to its first byte.
  const whole = iconv.decode(bytes.subarray(0, differs < 0 ? bytes.length : differs), encoding, {
    stripBOM: false,
  });
  return Math.min(encode(whole.replace(/\ufffd$/, '')).length, bytes.length - 1);
}

/** Decodes strictly, drops a byte-order mark and makes every line end a line feed. */
export function decodeAs(input: Uint8Array, encoding: string, file: string, fix: string): string {
  if (input.length > MAX_FILE_BYTES) throw tooLarge(file, MAX_FILE_BYTES);
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  const text = iconv.decode(bytes, encoding, { stripBOM: false });
  const bad = firstBadByte(bytes, text, encoding);
  if (bad >= 0) {
    const before = iconv.decode(bytes.subarray(0, bad), encoding);
    const byte = bytes[bad].toString(16).toUpperCase().padStart(2, '0');
    const reason = `byte 0x${byte} is not valid ${encoding}; ${fix}`;
    throw new InputError(reason, { file, place: placeAfter(before) });
  }
  const zero = text.indexOf('\0');
  if (zero >= 0) {
    const place = placeAfter(text.slice(0, zero));
    throw new InputError('a zero byte: this is not a text file', { file, place });
  }
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

/** Decodes UTF-8, UTF-16 or UTF-32. A legacy code page is refused, since it cannot be told. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const evident = evidentEncoding(bytes);
  const fix = evident
    ? 'the file is damaged or mixes encodings'
    : 'the encoding cannot be told from the bytes, so save the file as UTF-8';
  return decodeAs(bytes, evident ?? 'UTF-8', file, fix);
}

export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}
