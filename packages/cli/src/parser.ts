import type { Argv } from 'yargs';
import yargs from 'yargs/yargs';
import { version } from '../package.json';
import { last } from './arguments/values';
import { COMMANDS } from './commands';
import type { Chosen } from './commands/command';
import type { Work } from './exit-code';
import { UsageError } from './failure';

const FORMATS = ['text', 'vms', 'json'] as const;
const WIDEST_HELP = 110;

/** Carries the work out of the parser, which would otherwise go on to lay out help that no one asked for. */
class Choice {
  constructor(readonly work: Work) {}
}

/** The work that the command line asks for. There is none after help or the version, which parsing prints. */
export async function parseCommandLine(words: readonly string[]): Promise<Work | undefined> {
  try {
    await createParser((work) => {
      throw new Choice(work);
    }).parseAsync(words);
    return undefined;
  } catch (error) {
    if (error instanceof Choice) return error.work;
    throw error;
  }
}

function createParser(chosen: Chosen): Argv {
  const parser = yargs()
    .scriptName('vaxkit')
    .usage('Assemble, link, run, debug and test VAX MACRO programs.\n\nUsage: $0 <command> [options]')
    .parserConfiguration({
      'populate--': true,
      'greedy-arrays': false,
      'parse-positional-numbers': false,
      'dot-notation': false,
    })
    .option('diagnostics', {
      choices: FORMATS,
      default: 'text',
      requiresArg: true,
      coerce: last<(typeof FORMATS)[number]>,
      describe: "Messages for people, in DEC's form, or as lines of JSON",
    });
  for (const command of COMMANDS) command.register(parser, chosen);
  return parser
    .completion('completion', 'Print a script that completes commands in bash or zsh')
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .strict()
    .detectLocale(false)
    .version(version)
    .alias('help', 'h')
    .wrap(Math.min(WIDEST_HELP, process.stdout.columns || WIDEST_HELP))
    .exitProcess(false)
    .fail((message) => {
      throw new UsageError(message);
    });
}
