#!/usr/bin/env node
import { runCommandLine } from './program';
import { withWholeWrites } from './wholeWrites';

const { argv, stderr } = process;
const stdout = withWholeWrites(process.stdout);
void runCommandLine({ args: argv.slice(2), folder: '.', stdin: () => process.stdin, stdout, stderr }).then((status) => {
  process.exitCode = status;
});
