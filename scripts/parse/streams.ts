import { once } from 'node:events';
import { tooLarge, MAX_FILE_BYTES } from '../../corpus/limits.ts';
import { readBytes } from '../../corpus/text.ts';

/** The argument that stands for standard input. */
export const STANDARD_INPUT = '-';

/** What messages call the input that an argument names. */
export function inputName(argument: string): string {
  return argument === STANDARD_INPUT ? '<stdin>' : argument;
}

/** Throws an `InputError` if the input cannot be read or is too large. */
export async function readInput(argument: string): Promise<Uint8Array> {
  if (argument !== STANDARD_INPUT) return readBytes(argument);
  if (process.stdin.isTTY) console.error('Reading standard input; end it with Ctrl-D.');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw tooLarge(inputName(argument), MAX_FILE_BYTES);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Waits for a slow reader, so that output does not pile up in memory and a closed pipe is seen. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}
