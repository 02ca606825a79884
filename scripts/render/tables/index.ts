import type { Run } from '../../run/format.ts';
import type { Table } from '../table.ts';
import { claimsTable } from './claims.ts';
import { enginesTable } from './engines.ts';
import { excludedTable, failuresTable, samplesTable, skippedTable } from './gaps.ts';
import { preparationTable } from './preparation.ts';
import { setupTable } from './setup.ts';
import { stepsTable } from './steps.ts';
import { targetsTable } from './targets.ts';
import { growthTable, lossesTable, workloadsTable } from './workloads.ts';

/** The parts of a report, in reading order. */
export interface ReportTables {
  readonly paper: readonly Table[];
  readonly ours: readonly Table[];
  readonly run: readonly Table[];
}

export function reportTables(run: Run): ReportTables {
  const make = (...makers: ((run: Run) => Table)[]): Table[] => makers.map((maker) => maker(run));
  return {
    paper: make(claimsTable),
    ours: make(
      targetsTable,
      enginesTable,
      stepsTable,
      workloadsTable,
      growthTable,
      lossesTable,
      preparationTable,
    ),
    run: make(failuresTable, skippedTable, samplesTable, excludedTable, setupTable),
  };
}
