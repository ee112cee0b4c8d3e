// Studies at every frequency, for `analyze` and for Export alike.
import type { Study } from '../../analysis/study';
import type { Extra } from './columns';
import { ONE_ANTENNA_TITLES, oneAntennaCsv, oneAntennaJson, oneAntennaTable } from './oneAntenna';
import { pairCsv, pairJson, pairTable, pairTitles } from './pair';

export interface Analysed {
  readonly file: string;
  readonly study: Study;
  readonly extras?: readonly Extra[];
}

const isOneAntenna = ({ study, extras = [] }: Analysed): boolean => study.network.ports === 1 && extras.length === 0;

/** Takes studies one by one, and gives their text. */
export class AnalysisWriter {
  private isFirst = true;
  /** A CSV file has one row of titles, so single antennas wait to see whether a pair needs all the columns. */
  private waiting: Analysed[] = [];

  constructor(private readonly format: 'table' | 'json' | 'csv') {}

  *add(analysed: Analysed): Generator<string> {
    const { file, study, extras = [] } = analysed;
    const isOne = isOneAntenna(analysed);
    if (this.format === 'csv' && this.isFirst && isOne) return void this.waiting.push(analysed);
    if (this.format === 'json') yield* isOne ? oneAntennaJson(file, study) : pairJson(file, study, extras);
    else if (this.format === 'table') {
      if (!this.isFirst) yield '\n';
      yield* isOne ? oneAntennaTable(file, study) : pairTable(file, study, extras);
    } else {
      if (this.isFirst) yield pairTitles(extras);
      for (const each of [...this.waiting.splice(0), analysed]) yield* pairCsv(each.file, each.study, extras);
    }
    this.isFirst = false;
  }

  *end(): Generator<string> {
    if (this.waiting.length > 0) yield ONE_ANTENNA_TITLES;
    for (const { file, study } of this.waiting.splice(0)) yield* oneAntennaCsv(file, study);
  }
}
