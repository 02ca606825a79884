import iconv from 'iconv-lite';

/** iconv-lite's name for a codec, with those of Python's names for it that iconv-lite lacks. */
const PYTHON_NAMES: Readonly<Record<string, RegExp>> = {
  'UTF-8': /^(utf_?8(_.*)?|u8|utf|cp65001)$/,
  latin1: /^((iso_)?latin_1(_.*)?|iso_8859_1_.*|latin|8859|iso8859|charmap)$/,
  ascii: /^(646|iso_646\.irv_1991)$/,
  big5: /^(big5_tw|x_mac_trad_chinese)$/,
  'big5-hkscs': /^hkscs$/,
  cp861: /^cp_is$/,
  cp949: /^uhc$/,
  cp1125: /^(cp866u|ruscii)$/,
  'euc-jp': /^u_?jis$/,
  'euc-kr': /^(ks_?x_?1001|x_mac_korean)$/,
  gb2312: /^(eucgb2312_cn|x_mac_simp_chinese)$/,
  gb18030: /^gb18030_2000$/,
  maccenteuro: /^(mac_?latin2|maccentraleurope)$/,
  macromania: /^mac_romanian$/,
  pt154: /^((cs)?ptcp154|cp154|cyrillic_asian)$/,
  rk1048: /^kz_?1048$/,
  shift_jis: /^x_mac_japanese$/,
  'tis-620': /^tis_620_2529_0$/,
};

/** iconv-lite's name for the codec that Python calls `name`, if source can be written in it. */
export function findCodec(name: string): string | undefined {
  const normal = name.toLowerCase().replaceAll('-', '_');
  const codec =
    Object.keys(PYTHON_NAMES).find((key) => PYTHON_NAMES[key].test(normal)) ??
    // Python also knows each part of ISO 8859 with its year.
    name.replace(/^(iso[-_]8859[-_]\d+)[-_]\d{4}$/i, '$1');
  if (!iconv.encodingExists(codec)) return undefined;
  // The declaration was read as ASCII, which rules out the likes of UTF-16 and base64.
  const sample = '# coding: a+b';
  return iconv.decode(Buffer.from(sample), codec) === sample ? codec : undefined;
}
