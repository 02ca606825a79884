import { type Engine, type Parser, Rejection } from '../engine.ts';
import type { Forest } from '../forest/forest.ts';
import type { Cfg } from '../grammar/cfg.ts';
import type { EncodedTokens } from '../tokens.ts';
import { Derivatives } from './derivatives.ts';
import { DerivedLanguage, type Tables } from './derived-language.ts';
import { endOfInput } from './lookahead.ts';
import { Session } from './session.ts';
import { StepTable } from './step-table.ts';

export type { Session };

/** Bounds on the tables. Passing one costs speed, never a result. */
export interface Limits {
  /** The weight of derivatives from which no new union of rests is made. */
  readonly unions: number;
  /** The weight above which all tables are dropped before the next parse. */
  readonly kept: number;
  /** The numbers in the step table. */
  readonly stepTable: number;
}

const LIMITS: Limits = { unions: 1 << 18, kept: 1 << 19, stepTable: 1 << 23 };

export class CachedParser implements Parser {
  private readonly limits: Limits;
  private tables: Tables;
  /** Reused by `parse` for the sake of its buffers. */
  private language: DerivedLanguage;

  constructor(cfg: Cfg, limits: Limits = LIMITS) {
    this.limits = limits;
    this.tables = this.newTables(cfg);
    this.language = new DerivedLanguage(this.tables);
  }

  /** A measure of the memory that the derivatives take. */
  get weight(): number {
    return this.tables.derivatives.weight;
  }

  parse({ kinds }: EncodedTokens): Forest | Rejection {
    this.dropOvergrownTables();
    const { language } = this;
    try {
      const taken = language.derive(kinds);
      return taken < kinds.length ? new Rejection(taken) : language.finish(kinds);
    } finally {
      language.reset();
    }
  }

  start(): Session {
    this.dropOvergrownTables();
    return new Session(this.tables);
  }

  private newTables(cfg: Cfg): Tables {
    const derivatives = new Derivatives(cfg, this.limits.unions);
    const steps = new StepTable(derivatives, endOfInput(cfg) + 1, this.limits.stepTable);
    return { cfg, derivatives, steps };
  }

  private dropOvergrownTables(): void {
    if (this.weight <= this.limits.kept) return;
    this.tables = this.newTables(this.tables.cfg);
    this.language = new DerivedLanguage(this.tables);
  }
}

export const cached: Engine = {
  id: 'cached',
  summary: 'Ours: derivatives computed once for a grammar and reused',
  options: {},
  prepare: (cfg) => new CachedParser(cfg),
};
