// All that activation does not need. It is reached only through `import()`, and the desktop build keeps it in a bundle
// of its own, since merely parsing it would take most of the time that activation may.
export { attachPatterns, patternSource } from './commands/attach';
export { chooseExport, copyFiguresAt } from './commands/exportCommands';
export { pickFiles } from './commands/pickFiles';
export { saveFigure } from './commands/saveFigure';
export { saveSetup } from './commands/saveSetup';
export { chooseCompanions, chooseSibling } from './commands/siblings';
export * from './deferred';
export { describePattern } from './hover/patternText';
export { LINKED, describe } from './hover/text';
export { VscodePanel } from './panel/vscodePanel';
