import { findCodec } from './codecs.ts';
import { InputError } from './errors.ts';
import { decodeAs, decodeText, evidentEncoding } from './text.ts';

const DECLARATION = /^[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;
const NO_CODE = /^[ \t\f]*(#|$)/;
const HEAD_BYTES = 65_536;

/** PEP 263: a comment on the first line, or on the second if the first has no code. */
function findDeclaration(bytes: Uint8Array): { name: string; line: number } | undefined {
  const head = Buffer.from(bytes.subarray(0, HEAD_BYTES)).toString('latin1');
  const lines = head.replace(/^\xef\xbb\xbf/, '').split(/\r\n?|\n/, 2);
  for (const [index, text] of lines.entries()) {
    const name = DECLARATION.exec(text)?.[1];
    if (name) return { name, line: index + 1 };
    if (!NO_CODE.test(text)) break;
  }
  return undefined;
}

/** Decodes Python source as its byte-order mark or its coding declaration says. */
export function decodePython(bytes: Uint8Array, file: string): string {
  const evident = evidentEncoding(bytes);
  // An editor that saves as UTF-16 leaves the old declaration in place.
  if (evident && evident !== 'UTF-8') return decodeText(bytes, file);
  const declared = findDeclaration(bytes);
  if (!declared) {
    if (evident) return decodeText(bytes, file);
    const fix = 'save the file as UTF-8, or declare its encoding, as in "# coding: latin-1"';
    return decodeAs(bytes, 'UTF-8', file, fix);
  }
  const { name, line } = declared;
  const location = { file, place: { line, column: 1 } };
  const codec = findCodec(name);
  if (!codec) {
    const reason = `unknown or unsupported encoding "${name}"; save the file as UTF-8 and declare that`;
    throw new InputError(reason, location);
  }
  if (!evident) return decodeAs(bytes, codec, file, `line ${line} declares the encoding "${name}"`);
  if (codec !== 'UTF-8' && bytes.subarray(3).some((byte) => byte > 0x7f)) {
    const reason = `the byte-order mark says UTF-8 but this line declares "${name}"; remove the wrong one`;
    throw new InputError(reason, location);
  }
  return decodeText(bytes, file);
}
