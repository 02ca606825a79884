import iconv from 'iconv-lite';

/** iconv-lite's name for a codec, and the names that only Python has for it. */
const PYTHON_NAMES: Readonly<Record<string, RegExp>> = {
  'UTF-8': /^(utf_?8(_.*)?|u8|utf|cp65001)$/,
  latin1: /^((iso_)?latin_1(_.*)?|iso_8859_1_.*|latin|8859|iso8859)$/,
};

/** iconv-lite's name for the codec that Python calls `name`, if source can be written in it. */
export function findCodec(name: string): string | undefined {
  const normal = name.toLowerCase().replaceAll('-', '_');
  const codec = Object.keys(PYTHON_NAMES).find((key) => PYTHON_NAMES[key].test(normal)) ?? name;
  if (!iconv.encodingExists(codec)) return undefined;
  // The declaration was read as ASCII, which rules out the likes of UTF-16 and base64.
  const sample = '# coding: a+b';
  return iconv.decode(Buffer.from(sample), codec) === sample ? codec : undefined;
}
