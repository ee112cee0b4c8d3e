import { strToU8, zipSync } from 'fflate';

/** An .xlsx with these sheets of rows, which start at B3. */
export function workbookOf(sheets, extra = {}) {
  const names = Object.keys(sheets);
  const cell = (value, at) =>
    typeof value === 'number'
      ? `<c r="${at}"><v>${value}</v></c>`
      : value.startsWith('#')
        ? `<c r="${at}" t="e"><v>${value}</v></c>`
        : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((row, r) => `<row r="${r + 3}">${row.map((value, c) => cell(value, `${lettersOf(c + 1)}${r + 3}`)).join('')}</row>`).join('')}</sheetData></worksheet>`;
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${names.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, k) => `<Relationship Id="r${k}" Type="${type}/worksheet" Target="worksheets/sheet${k}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(names.map((name, k) => [`xl/worksheets/sheet${k}.xml`, sheet(sheets[name])])),
  };
  return zipSync(
    { ...Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])), ...extra },
    { level: 1 },
  );
}

const lettersOf = (column) =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
