import fs from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { LocatedError } from '../engine/errors.ts';
import { loadLanguage } from './language.ts';
import { MAX_FILE_BYTES } from './limits.ts';
import { decodePython } from './python-source.ts';
import { fileWith, folderWith } from './testing/files.ts';
import { decodeText, readBytes, readText } from './text.ts';

const raw = (text) => Buffer.from(text, 'latin1');
const python = loadLanguage();

describe.each([
  ['decodeText', decodeText],
  ['decodePython', decodePython],
])('%s', (_, decode) => {
  const text = '# coding: utf-8\nname = "é€😀\ufffd"\n';

  test.each([
    ['utf8', false],
    ['utf8', true],
    ['utf16le', true],
    ['utf16be', true],
    ['utf16le', false],
    ['utf16be', false],
    ['utf32le', true],
    ['utf32be', true],
  ])('reads %s, mark: %s, with any line end', (encoding, addBOM) => {
    for (const end of ['\n', '\r\n', '\r']) {
      expect(decode(iconv.encode(text.replaceAll('\n', end), encoding, { addBOM }), 'f')).toBe(
        text,
      );
    }
  });

  test('reads an empty file, with a mark or without', () => {
    for (const bytes of ['', '\xef\xbb\xbf', '\xff\xfe']) expect(decode(raw(bytes), 'f')).toBe('');
  });

  test.each([
    ['a\r\ncaf\xe9 au lait', /^f:2:4: byte 0xE9 is not valid UTF-8; .*save the file as UTF-8/],
    ['na\xefve', /^f:1:3: byte 0xEF is not valid UTF-8/],
    ['ab\xef\xbf', /^f:1:3: byte 0xEF is not valid UTF-8/],
    ['\xff\xfea\0b', /^f:1:2: byte 0x62 is not valid UTF-16LE; the file is damaged/],
    ['\xff\xfea\0\x01\xd8b\0', /^f:1:2: .* not valid UTF-16LE/],
    ['a = 1\nb\0 = 2 + 3', /^f:2:2: a zero byte/],
  ])('names the fault in %j', (bytes, message) => {
    expect(() => decode(raw(bytes), 'f')).toThrow(message);
  });
});

describe('coding declarations', () => {
  test.each([
    ['# -*- coding: latin-1 -*-', '\xe9\x80', 'é\x80'],
    ['# -*- coding: iso-latin-1-unix -*-', '\xe9', 'é'],
    ['#!/usr/bin/python\r# vim: set fileencoding=cp1252 :', '\x80', '€'],
    ['\n  # coding=ISO_8859-15', '\xa4', '€'],
    ['# coding: iso_8859_5_1988', '\xef', 'я'],
    ['# coding: koi8_r', '\xd1', 'я'],
    ['# coding: mac_latin2', '\xfc', 'Ł'],
    ['# coding: sjis', '\x95\x5c', '表'],
    ['# coding: ujis', '\xc9\xbd', '表'],
    ['# coding: U8', '\xc3\xa9', 'é'],
    ['# coding: utf-8-sig', '\xc3\xa9', 'é'],
    ['a = 1\n# coding: latin-1', '\xc3\xa9', 'é'],
    ['#\n#\n# coding: latin-1', '\xc3\xa9', 'é'],
    ['a = 1 # coding: latin-1', '\xc3\xa9', 'é'],
  ])('%j', (head, bytes, text) => {
    expect(
      decodePython(raw(`${head}\n${bytes}`), 'f')
        .split('\n')
        .at(-1),
    ).toBe(text);
  });

  test.each([
    ['#\n# coding: uft-8', 'f:2:1: unknown or unsupported encoding "uft-8"'],
    ['# coding: base64', 'unsupported encoding "base64"'],
    ['# coding: utf-16', 'unsupported encoding "utf-16"'],
    ['# coding: constructor', 'unsupported encoding "constructor"'],
    ['# coding: ascii\n"\xe9"', 'f:2:2: byte 0xE9 is not valid ascii; line 1 declares'],
    ['\xef\xbb\xbf# coding: latin-1\n"\xc3\xa9"', 'mark says UTF-8 but this line declares'],
  ])('%j is refused', (bytes, message) => {
    expect(() => decodePython(raw(bytes), 'f')).toThrow(message);
  });

  test('a mark outranks a declaration that cannot be meant or does not matter', () => {
    const text = '# coding: latin-1\n"é"';
    expect(decodePython(iconv.encode(text, 'utf16'), 'f')).toBe(text);
    expect(decodePython(Buffer.from('\ufeff# coding: latin-1'), 'f')).toBe('# coding: latin-1');
  });
});

describe('.lex files', () => {
  const read = (text) => python.tokenize(Buffer.from(text), 'a.lex').tokens;

  test('every form of line, among blanks', () => {
    const text = '(ID "if") \r\n\r\n (KEYWORD if)\n(PUNCT ")")\n(LIT "\\")\u2028")\n(LIT #"")\n';
    expect(read(`${text}(LIT 0+1i)\n(DEDENT)`)).toMatchObject([
      { type: 'NAME', text: 'if', line: 1 },
      { type: 'keyword', text: 'if', line: 3, col: 2 },
      { type: 'operator', text: ')' },
      { type: 'STRING' },
      { type: 'STRING' },
      { type: 'NUMBER', text: '0+1i' },
      { type: 'DEDENT', line: 8 },
    ]);
  });

  test.each(['(LIT "cut', '(LIT "cut)', '(ID "a") (ID "b")', '(LIT "a") (LIT "b")', 'x = 1'])(
    '%s is refused',
    (line) => expect(() => read(`(NEWLINE)\n${line}`)).toThrow('a.lex:2:1: expected one token'),
  );

  test('a literal of megabytes is one token', () => {
    expect(read(`(LIT "${'я\\"'.repeat(4e6)}")`)).toHaveLength(1);
  });
});

test('any bytes give tokens or a located error', () => {
  const heads = ['', '\xff\xfe', '\xfe\xff', '\xff\xfe\0\0', '\0\0\xfe\xff', '\xef\xbb\xbf', 'a\0'];
  const declared = ['sjis', 'gb18030', 'big5', 'cp1252'].map((name) => `# coding: ${name}\n`);
  const input = fc.tuple(fc.constantFrom(...heads, ...declared), fc.uint8Array());
  fc.assert(
    fc.property(input, fc.constantFrom('a.py', 'a.lex'), ([head, tail], name) => {
      try {
        return Array.isArray(python.tokenize(Buffer.concat([raw(head), tail]), name).tokens);
      } catch (error) {
        return error instanceof LocatedError && error.line >= 1;
      }
    }),
    { seed: 263, numRuns: 3000 },
  );
});

test('a file that cannot be read is named, with the cause', () => {
  const folder = folderWith();
  expect(() => readText(`${folder}/absent`)).toThrow(`${folder}/absent: no such file`);
  expect(() => readText(folder)).toThrow('this is a folder');
  const large = fileWith('large', '');
  fs.truncateSync(large, MAX_FILE_BYTES + 1);
  expect(() => readBytes(large)).toThrow('larger than 32 MiB');
});
