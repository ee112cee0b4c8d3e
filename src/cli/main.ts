// Scripts run these commands on file after file, so they do not wait for the code of the others to be parsed.
const [, , command] = process.argv;
if (command === 'check' || command === 'analyze' || command === 'summary') void import('./sweepCommands');
else if (command === 'match') void import('./matchCommand');
else if (command === 'plot' || command === 'report') void import('./figureCommands');
else void import('./allCommands');

export {};
