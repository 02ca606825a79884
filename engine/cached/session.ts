import { Rejection } from '../engine.ts';
import type { Forest } from '../forest/forest.ts';
import { DerivedLanguage, type Tables } from './derived-language.ts';
import { endOfInput } from './lookahead.ts';

/** A parse that is given its tokens one at a time. */
export class Session {
  private readonly language: DerivedLanguage;
  private readonly end: number;
  private readonly kinds: number[] = [];
  private readonly next = new Int32Array(1);
  private isViable = true;

  constructor(tables: Tables) {
    this.language = new DerivedLanguage(tables);
    this.end = endOfInput(tables.cfg);
  }

  /** Returns false, now and from then on, if no sentence continues with this token. */
  feed(kind: number): boolean {
    this.next[0] = kind;
    this.isViable &&= this.language.derive(this.next) === 1;
    if (this.isViable) this.kinds.push(kind);
    return this.isViable;
  }

  /** Whether the tokens so far are a sentence, and the terminals that can follow them. */
  prospects(): { complete: boolean; expected: number[] } {
    const bits = [...this.language.prospects().toString(2)].reverse();
    const terminals = [...bits.keys()].filter((terminal) => bits[terminal] === '1');
    return {
      complete: terminals.includes(this.end),
      expected: terminals.filter((terminal) => terminal !== this.end),
    };
  }

  /** Ends the input, and with it the session. */
  finish(): Forest | Rejection {
    if (!this.isViable) return new Rejection(this.kinds.length);
    return this.language.finish(Int32Array.from(this.kinds));
  }
}
