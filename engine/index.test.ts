import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'node:util';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import * as library from './index.ts';

const root = fileURLToPath(new URL('..', import.meta.url));

/** A page's examples in the given languages, each with the `text` block that follows it. */
function examplesIn(page, languages) {
  const text = readFileSync(`${root}docs/${page}`, 'utf8');
  const blocks = [...text.matchAll(/^```(\w+)\n(.*?)\n```$/gms)];
  return blocks.flatMap(([, language, code], index) => {
    const [, next, output] = blocks[index + 1] ?? [];
    return languages.includes(language) ? [{ code, output: next === 'text' ? output : '' }] : [];
  });
}

function bundleForBrowser(contents) {
  return build({
    stdin: { contents, loader: 'ts', resolveDir: root },
    absWorkingDir: root,
    alias: { 'pwd-bench': './engine/index.ts', 'pwd-bench/python': './python-grammar/index.ts' },
    bundle: true,
    platform: 'browser',
    metafile: true,
    write: false,
  });
}

test('exports what is promised, and nothing by accident', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'Grammar GrammarError ParseError alt empty epsilon formatTree literal optional reduce repeat rule seq token',
  );
});

test('bundles for a browser with none of the harness', async () => {
  const { metafile } = await bundleForBrowser("export * from 'pwd-bench';");
  const sources = Object.keys(metafile.inputs).map((file) =>
    /.*node_modules\/([^/]+)|^[^/]+/.exec(file),
  );
  expect(new Set(sources.map(([folder, dependency]) => dependency ?? folder))).toEqual(
    new Set(['<stdin>', 'engine', 'fastest-levenshtein', 'moo']),
  );
});

test.each(examplesIn('library.md', ['ts', 'js']))(
  'example %# of library.md prints what it says, with no Node API',
  async ({ code, output }) => {
    const lines = [];
    const { outputFiles } = await bundleForBrowser(code);
    runInNewContext(outputFiles[0].text, {
      console: { log: (...values) => lines.push(format(...values)) },
    });
    expect(lines.join('\n')).toBe(output);
  },
);

test.each(examplesIn('grammars.md', ['ebnf']))(
  'example %# of grammars.md gets the messages that it says',
  ({ code, output }) => {
    let messages;
    try {
      messages = library.Grammar.fromText(code, { file: 'my.grammar' }).warnings.join('\n');
    } catch (error) {
      messages = error.message;
    }
    expect(messages).toBe(output);
  },
);
