import { UsageError } from '../errors.ts';

/** The pages that quote the reference run, relative to the package's root. */
export const MANUAL_PAGES = ['README.md', 'docs/results.md'];

const MARKER = /<!-- (\/?)results:(\S*) -->/g;

/** Replaces what stands between each `<!-- results:NAME -->` and its `<!-- /results:NAME -->`. */
export function fillBlocks(
  text: string,
  blocks: ReadonlyMap<string, string>,
  file: string,
): string {
  const markers = [...text.matchAll(MARKER)];
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  let filled = '';
  let copied = 0;
  for (let i = 0; i < markers.length; i += 2) {
    const [open, close] = [markers[i], markers.at(i + 1)];
    const [marker, slash, name] = open;
    const refusal = (problem: string): UsageError =>
      new UsageError(
        `${file}:${text.slice(0, open.index).split('\n').length}: ${marker} ${problem}.`,
      );
    if (slash) throw refusal('closes no block');
    if (close?.[0] !== `<!-- /results:${name} -->`) throw refusal('is not closed');
    const block = blocks.get(name);
    if (block === undefined) throw refusal(`names none of ${[...blocks.keys()].join(', ')}`);

    const body = `\n<!-- prettier-ignore-start -->\n\n${block}\n\n<!-- prettier-ignore-end -->\n`;
    filled += text.slice(copied, open.index) + marker + body.replaceAll('\n', newline);
    copied = close.index;
  }
  return filled + text.slice(copied);
}
