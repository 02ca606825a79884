import { MAX_LITERAL_CHARACTERS, overLimit } from './limits.ts';

/** Throws an error that gives the reason and, where there is one, the place. */
export type Fail = (reason: string) => never;

export function checkLiteral(text: string, fail: Fail): string {
  if (text === '') fail('a literal cannot be the empty string; write %empty, or epsilon() in code');
  if (text.length > MAX_LITERAL_CHARACTERS) {
    fail(overLimit('this literal', MAX_LITERAL_CHARACTERS, 'characters'));
  }
  return text;
}

const ESCAPED: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  f: '\f',
  v: '\v',
  0: '\0',
  '\\': '\\',
  "'": "'",
  '"': '"',
};
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,6})\}|(.))/gsu;
const LAST_CODE_POINT = 0x10ffff;

/** The text of a literal that is written with its quotes. */
export function readLiteral(written: string, fail: Fail): string {
  const text = written.slice(1, -1).replace(ESCAPE, (escape, byte, unit, point, letter) => {
    const code = parseInt(byte ?? unit ?? point, 16);
    if (code <= LAST_CODE_POINT) return String.fromCodePoint(code);
    return ESCAPED[letter] ?? fail(`unknown escape ${escape}; write \\\\ for a backslash`);
  });
  return checkLiteral(text, fail);
}

/** Without the `u` flag these would silently mean something else. */
const NEEDS_UNICODE = /(?<!\\)(?:\\\\)*\\[pPu]\{|[\u{10000}-\u{10ffff}]/u;

/** Compiles the regex of `subject`, a token or `%ignore`. */
export function compilePattern(
  { source, flags }: { source: string; flags: string },
  subject: string,
  fail: Fail,
): RegExp {
  const unicode = NEEDS_UNICODE.test(source) && !/[uv]/.test(flags) ? 'u' : '';
  let pattern: RegExp;
  let matchesEmpty: boolean;
  try {
    pattern = new RegExp(source, flags.replace(/[gy]/g, '') + unicode);
    matchesEmpty = pattern.test('');
  } catch (error) {
    const cause = (error as Error).message.split(': ').at(-1);
    fail(`the regex of ${subject} is not valid: ${cause}`);
  }
  if (matchesEmpty) {
    fail(`${subject} matches the empty string; make it take at least one character (+ for *)`);
  }
  return pattern;
}

/** Compiles a regex that is written as `/source/flags`. */
export function readPattern(written: string, subject: string, fail: Fail): RegExp {
  const end = written.lastIndexOf('/');
  const parts = { source: written.slice(1, end), flags: written.slice(end + 1) };
  return compilePattern(parts, subject, fail);
}
