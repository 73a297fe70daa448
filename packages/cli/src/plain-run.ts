// `vaxkit run` with files and no option, as a bundle of its own. Loading the parser and the other commands
// would add a third to a short program's time.
import { translateDcl } from './arguments/dcl/translate';
import { runProgram } from './commands/run/program';
import { exitCodeOf } from './exit-code';
import { UsageError } from './failure';

function run(): Promise<number> {
  // DCL's commas and qualifiers may have been all that there was.
  const files = translateDcl(process.argv.slice(2)).slice(1);
  if (files.length === 0) throw new UsageError('name a file to run');
  return runProgram({ files });
}

// A run writes all its output before it returns, so there is nothing to wait for.
void exitCodeOf(run).then((code) => process.exit(code));
