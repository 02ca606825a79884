import { loadLanguage } from '../../corpus/language.ts';
import { terminalLabel, UNKNOWN_TERMINAL } from '../../engine/grammar/cfg.ts';
import { lower } from '../../engine/grammar/lower.ts';
import { terminalFinder, type Token } from '../../engine/tokens.ts';
import { inputName, print, readInput } from './streams.ts';

const LINES_AT_ONCE = 1000;

/** Prints a line for each token: its place, its kind as the grammar writes it, and its text. */
export async function listTokens(argument: string, grammar: string | undefined): Promise<void> {
  const language = loadLanguage(grammar);
  const { tokens } = language.tokenize(await readInput(argument), inputName(argument));
  const cfg = lower(language.definition);
  const terminalOf = terminalFinder(cfg);
  const labels = cfg.terminals.map(terminalLabel);
  function describe(token: Token): string {
    const terminal = terminalOf(token);
    const kind = terminal === UNKNOWN_TERMINAL ? (token.type ?? 'unknown') : labels[terminal];
    return `${token.line}:${token.col}\t${kind}\t${JSON.stringify(token.text)}\n`;
  }
  for (let from = 0; from < tokens.length; from += LINES_AT_ONCE) {
    await print(
      tokens
        .slice(from, from + LINES_AT_ONCE)
        .map(describe)
        .join(''),
    );
  }
}
