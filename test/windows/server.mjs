// On Windows' Node, serves a folder as `npm start` does. It prints the address, and stops when the file `stop` appears.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startCodeServer } from '../../scripts/lib/codeServer.mjs';
import { vsixPath } from '../../scripts/lib/run.mjs';

const [profile, folder] = process.argv.slice(2);
const server = await startCodeServer({ profile, vsix: vsixPath });
console.log(server.url(folder));
while (!existsSync(path.join(profile, 'stop'))) await setTimeout(200);
await server.stop();
