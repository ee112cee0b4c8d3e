// Feko .ffe: blocks of `#` headers, each with named columns and its rows.
import { Refusal } from '../../common/problem';
import { dbToPower } from '../../common/units';
import { axesThrough } from '../../compute/farField/axes';
import { isotropicWatts } from '../../compute/farField/farField';
import type { LineScanner } from '../text/scanner';
import { type PatternFormat, checkCount, refuseLine, rowOf, vectorIn } from './format';
import { EXPORT_PHASE, Samples } from './samples';

const NEEDED = ['theta', 'phi', 're(etheta)', 'im(etheta)', 're(ephi)', 'im(ephi)'];

interface Block {
  readonly samples: Samples;
  readonly declared: number;
  readonly columns: readonly string[];
  readonly cells: readonly number[];
  /** The total gain's column, and the highest gain seen in it. */
  readonly gainCell: number;
  peakDb: number;
}

export const ffe: PatternFormat = {
  name: 'Feko .ffe',
  recognises: (head) => head.slice(0, 20).some((line) => /^\s*##\s*File Type:\s*Far ?field/i.test(line)),
  async read(scanner, pace) {
    const blocks: Block[] = [];
    const stated = new Map<string, string>();
    await scanner.forEachFilled(pace, () => {
      const text = scanner.count === 0 ? scanner.text().trim() : '';
      const [, key, value] = /^#+([^:"]+):(.*)/.exec(text) ?? [];
      // Angles about axes of its own may be primed, in the counts as in the titles.
      if (key) stated.set(key.trim().toLowerCase().replaceAll("'", ''), value.trim());
      else if (/^#\s*"\w/.test(text) && blocks.at(-1)?.samples.count !== 0) blocks.push(blockOf(scanner, stated));
      else if (!/^(#|\*\*)/.test(text))
        addRow(scanner, blocks.at(-1) ?? refuseLine(scanner, 'has data before the names of the columns.'));
    });
    for (const { samples, declared } of blocks) checkCount('row', samples.count, declared, samples.line);
    return { blocks: blocks.map(({ samples }) => samples) };
  },
};

function blockOf(scanner: LineScanner, stated: Map<string, string>): Block {
  const columns = [
    ...scanner
      .text()
      .toLowerCase()
      .matchAll(/"([^"]+)"/g),
  ].map(([, name]) => name.replaceAll("'", ''));
  const cells = NEEDED.map((name) => columns.indexOf(name));
  if (cells[0] < 0 || cells[1] < 0)
    refuseLine(scanner, 'gives angles other than θ and φ. Request the far field in spherical coordinates.');
  if (cells.includes(-1))
    throw new Refusal(
      'no-phase',
      `The file has gains, but not the field with its phase. ${EXPORT_PHASE}`,
      scanner.line,
    );
  // The origin and the axes hold for one block only.
  const [originMetres, u, v] = ['Origin', 'U-Vector', 'V-Vector'].map((name) => {
    const text = stated.get(name.toLowerCase());
    stated.delete(name.toLowerCase());
    return vectorIn(text, name, scanner);
  });
  const axes =
    axesThrough(u ?? [1, 0, 0], v ?? [0, 1, 0]) ?? refuseLine(scanner, 'follows U and V vectors that span no plane.');
  const frequencyHz = Number(stated.get('frequency'));
  return {
    samples: Object.assign(new Samples(scanner.line), { frequencyHz, originMetres, axes }),
    declared: Number(stated.get('no. of theta samples') ?? 0) * Number(stated.get('no. of phi samples') ?? 0),
    columns,
    cells,
    gainCell: columns.findIndex((name) => name.endsWith('gain(total)')),
    peakDb: -Infinity,
  };
}

function addRow(scanner: LineScanner, block: Block): void {
  const { samples, cells, columns, gainCell } = block;
  const row = rowOf(scanner, columns.length);
  samples.add(row[cells[0]], row[cells[1]], row[cells[2]], row[cells[3]], row[cells[4]], row[cells[5]]);
  if (gainCell < 0 || row[gainCell] <= block.peakDb) return;
  // A gain beside the field states the power.
  block.peakDb = row[gainCell];
  const squared = cells.slice(2).reduce((sum, cell) => sum + row[cell] ** 2, 0);
  samples[columns[gainCell].startsWith('reali') ? 'incidentWatts' : 'acceptedWatts'] =
    isotropicWatts(squared) / dbToPower(block.peakDb);
}
