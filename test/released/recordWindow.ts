// Sets a window up through the interface of a released package, and records what VS Code then keeps:
// node --import tsx test/released/recordWindow.ts COMMIT RELEASED.vsix
import { openWorkbench } from '../support/workbench';
import { writeRecording } from './window';
import { WINDOWS } from './windows';

async function record(release, vsix) {
  const code = await openWorkbench({ files: WINDOWS[release].FILES, vsix });
  try {
    writeRecording(code, release, await WINDOWS[release].record(code));
  } finally {
    await code.close();
  }
}

void record(process.argv[2], process.argv[3]);
