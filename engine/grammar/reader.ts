import { GrammarError, type Place, quote } from '../errors.ts';
import { didYouMean } from '../nearest.ts';
import type { Expression, GrammarDefinition, Rule, TokenDeclaration } from './definition.ts';
import { regexInRuleReason, undefinedNameReason, unknownDirectiveReason } from './habits.ts';
import { MAX_GRAMMAR_NESTING, overLimit } from './limits.ts';
import { usedSymbols } from './symbols.ts';
import { readLiteral, readPattern } from './terminals.ts';
import { splitWords, type Word } from './words.ts';

const SUFFIXES = new Map<string, 'star' | 'plus' | 'optional'>([
  ['*', 'star'],
  ['+', 'plus'],
  ['?', 'optional'],
]);
const DECLARATIONS = ['%token', '%ignore', '%start'];

class Reader {
  private readonly source: string;
  private readonly file: string | undefined;
  private readonly words: Word[];
  private at = 0;
  private readonly rules: Rule[] = [];
  private readonly tokens: TokenDeclaration[] = [];
  private readonly ignored: RegExp[] = [];
  private start: Word | undefined = undefined;
  private readonly defined = new Map<string, { as: 'rule' | 'token'; line: number }>();

  constructor(source: string, file: string | undefined) {
    this.source = source;
    this.file = file;
    this.words = splitWords(source, file);
  }

  read(): GrammarDefinition {
    while (this.next.type !== 'end') {
      if (this.atRule()) this.rule();
      else if (this.accept('%token')) this.tokenDeclarations();
      else if (this.accept('%ignore')) this.ignored.push(this.pattern('%ignore'));
      else if (this.next.text === '%start') this.startDeclaration();
      else if (!this.accept(';')) this.unexpected();
    }
    const { rules, tokens, ignored, file } = this;
    if (rules.length === 0) this.fail("the grammar has no rule; write one as name: 'x' other");
    const definition = { rules, tokens, ignored, file, start: this.start?.text ?? rules[0].name };
    this.checkNames(definition);
    return definition;
  }

  private get next(): Word {
    return this.words[this.at];
  }

  private take(): Word {
    return this.words[this.at++];
  }

  private accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.at++;
    return true;
  }

  private atRule(): boolean {
    return this.next.type === 'name' && this.words[this.at + 1].type === 'defines';
  }

  private atRuleEnd(): boolean {
    const { type, text } = this.next;
    return type === 'end' || text === ';' || DECLARATIONS.includes(text) || this.atRule();
  }

  private fail(reason: string, place: Place = this.next.place): never {
    throw new GrammarError(reason, { file: this.file, source: this.source, place });
  }

  /** Explains why the next word cannot stand where it does. */
  private unexpected(): never {
    const { type, text } = this.next;
    if (type === 'regex') this.fail(regexInRuleReason(text));
    if (type === 'directive' && text !== '%empty') this.fail(unknownDirectiveReason(text));
    if (type === 'name') this.fail(`expected ":" after ${text}, to begin a rule`);
    if (type === 'literal' || type === 'directive' || '([|'.includes(text)) {
      this.fail(`unexpected ${quote(text)} outside a rule; a rule begins with its name and ":"`);
    }
    if (text === ')' || text === ']') this.fail(`this ${quote(text)} closes no bracket`);
    this.fail(`unexpected ${quote(text)}; if the input holds it, write '${text}'`);
  }

  private define({ text, place }: Word, as: 'rule' | 'token'): void {
    const earlier = this.defined.get(text);
    if (earlier) {
      const advice = as === 'rule' && earlier.as === as ? '; join the alternatives with |' : '';
      const first = `first as a ${earlier.as} on line ${earlier.line}`;
      this.fail(`${text} is defined twice, ${first}${advice}`, place);
    }
    this.defined.set(text, { as, line: place.line });
  }

  private pattern(subject: string): RegExp {
    if (this.next.type !== 'regex') this.fail(`expected a /regex/ after ${subject}`);
    const { text, place } = this.take();
    return readPattern(text, subject, (reason) => this.fail(reason, place));
  }

  /** Reads one or more kinds, each with or without a regex, from one line. */
  private tokenDeclarations(): void {
    const { line } = this.words[this.at - 1].place;
    const onLine = (type: Word['type']): boolean =>
      this.next.type === type && this.next.place.line === line;
    if (!onLine('name')) this.fail('expected a name after %token');
    do {
      const word = this.take();
      const name = word.text;
      this.define(word, 'token');
      if (onLine('literal')) this.fail(`write %token ${name} /regex/, or the literal in the rules`);
      if (onLine('defines')) this.fail(`write %token ${name} /regex/, with nothing between`);
      const pattern = this.next.type === 'regex' ? this.pattern(`token ${name}`) : undefined;
      this.tokens.push({ name, pattern, place: word.place });
    } while (onLine('name') && !this.atRule());
  }

  private startDeclaration(): void {
    if (this.start) this.fail(`%start is given twice, first on line ${this.start.place.line}`);
    const { place } = this.take();
    if (this.next.type !== 'name' || this.atRule()) {
      this.fail("expected a rule's name after %start", place);
    }
    this.start = this.take();
  }

  private rule(): void {
    const head = this.take();
    this.define(head, 'rule');
    this.take();
    this.rules.push({ name: head.text, body: this.choice(0), place: head.place });
  }

  private choice(depth: number): Expression {
    const items = [this.sequence(depth)];
    while (this.accept('|')) items.push(this.sequence(depth));
    return items.length === 1 ? items[0] : { form: 'choice', items };
  }

  private sequence(depth: number): Expression {
    const items: Expression[] = [];
    while (!this.atRuleEnd() && !['|', ')', ']'].includes(this.next.text)) {
      items.push(this.suffixed(this.atom(depth)));
    }
    // Other notations disagree on whether a bare "|" adds the empty string, so it is not guessed.
    // A bracket left open at the end of a rule is the caller's to report.
    if (items.length === 0 && !(depth > 0 && this.atRuleEnd())) {
      const { text, place } = this.words[this.at - 1];
      const advice = text === '|' || this.next.text === '|' ? ', or remove the |' : '';
      this.fail(`nothing follows ${quote(text)}; write %empty for nothing${advice}`, place);
    }
    return items.length === 1 ? items[0] : { form: 'sequence', items };
  }

  private suffixed(item: Expression): Expression {
    const form = SUFFIXES.get(this.next.text);
    if (!form) return item;
    const { text } = this.take();
    if (SUFFIXES.has(this.next.text)) {
      this.fail(`one suffix cannot follow another; write (x${text})${this.next.text} if so meant`);
    }
    return { form, item };
  }

  private atom(depth: number): Expression {
    const { type, text, place } = this.next;
    if (type === 'name') return { form: 'name', name: this.take().text, place };
    if (type === 'literal') {
      const literal = readLiteral(this.take().text, (reason) => this.fail(reason, place));
      return { form: 'literal', text: literal, place };
    }
    if (this.accept('%empty')) return { form: 'sequence', items: [] };
    if (text === '(') return this.bracketed(')', depth + 1);
    if (text === '[') return { form: 'optional', item: this.bracketed(']', depth + 1) };
    this.unexpected();
  }

  private bracketed(closer: string, depth: number): Expression {
    if (depth > MAX_GRAMMAR_NESTING) this.fail(overLimit('nesting', MAX_GRAMMAR_NESTING, 'levels'));
    const { text, place } = this.take();
    if (text === '(' && this.next.text === '*') this.fail('a comment begins with #', place);
    const inside = this.choice(depth);
    if (this.accept(closer)) return inside;
    const found = this.atRuleEnd() ? 'the end of the rule' : quote(this.next.text);
    this.fail(`unclosed ${quote(text)}: expected ${quote(closer)} before ${found}`, place);
  }

  private checkNames(definition: GrammarDefinition): void {
    if (this.start && this.defined.get(definition.start)?.as !== 'rule') {
      const rules = definition.rules.map(({ name }) => name);
      const reason = `%start names ${definition.start}, which is not a rule`;
      this.fail(reason + didYouMean(definition.start, rules), this.start.place);
    }
    for (const symbol of usedSymbols(definition)) {
      if (symbol.form !== 'name' || this.defined.has(symbol.name)) continue;
      const { name, place } = symbol;
      this.fail(undefinedNameReason(name, [...this.defined.keys()], place?.column === 1), place);
    }
  }
}

/** Reads the grammar notation, or throws a `GrammarError` for the first fault. */
export function readGrammar(source: string, file?: string): GrammarDefinition {
  return new Reader(source, file).read();
}
