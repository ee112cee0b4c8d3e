#!/usr/bin/env node
import { runCommandLine } from './program';

const { argv, stdout, stderr } = process;
void runCommandLine({ args: argv.slice(2), folder: '.', stdin: () => process.stdin, stdout, stderr }).then((status) => {
  process.exitCode = status;
});
