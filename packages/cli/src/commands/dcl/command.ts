import { defineCommand } from '../command';
import { SESSION_OPTIONS } from './options';

export const dclCommand = defineCommand({
  usage: 'dcl [procedure] [parameters..]',
  summary: 'Run a DCL command procedure or command, or give a $ prompt',
  positionals: {
    procedure: { type: 'string', describe: 'A .COM file' },
    parameters: {
      type: 'string',
      array: true,
      describe: 'P1 to P8, which DCL makes upper case unless they hold quotes',
    },
  },
  options: SESSION_OPTIONS,
  examples: [
    ['dcl build.com debug', 'As @BUILD DEBUG'],
    ["dcl -c 'macro hello' -c 'link hello' -c 'run hello'", 'Carry out some commands'],
    ['dcl build.com --root .. --logical SRC=[-.SRC]', 'Let the build reach the folder above'],
  ],
});
