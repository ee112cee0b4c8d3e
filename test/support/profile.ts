// The user's settings and keys in a window under test.

export const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.hover.delay': 50,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'workbench.editor.enablePreview': false,
  // Otherwise a click opens its file, and some time later the Explorer selects that file alone.
  'workbench.list.openMode': 'doubleClick',
  'explorer.autoReveal': false,
  'window.menuStyle': 'custom',
  'chat.commandCenter.enabled': false,
  // These only cost time: frames that are drawn in software, and searches for what no test looks at.
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
  'editor.stickyScroll.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.colorDecorators': false,
  'editor.links': false,
  'workbench.editor.languageDetection': false,
  'workbench.commandPalette.experimental.enableNaturalLanguageSearch': false,
};

/** With the default window, this leaves the panel 400 px wide. */
const NARROW_PANEL = { orientation: 0, groups: [{ size: 0.62 }, { size: 0.38 }] };

/** Keys for the steps that only prepare a test, since the palette is slow. */
export const SHORTCUTS = {
  closeEditors: {
    key: 'F6',
    commands: [
      'notifications.clearAll',
      'workbench.action.closePanel',
      'workbench.action.joinAllGroups',
      'workbench.action.unlockEditorGroup',
      'workbench.action.closeUnmodifiedEditors',
      'workbench.action.revertAndCloseActiveEditor',
      'workbench.files.action.focusFilesExplorer',
    ],
  },
  refreshExplorer: { key: 'F7', commands: ['workbench.files.action.refreshFilesExplorer'] },
  showPlots: {
    key: 'F8',
    commands: [{ command: 'vscode.setEditorLayout', args: NARROW_PANEL }, 'antennaCorrelation.showPlots'],
  },
};

export const KEYBINDINGS = Object.values(SHORTCUTS).map(({ key, commands }) => ({
  key,
  command: 'runCommands',
  args: { commands },
}));
