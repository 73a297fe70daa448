import { DRY_RUN_OPTION, fileOption, MOUNT_OPTION, outputOption } from '../../arguments/shared-options';
import { last } from '../../arguments/values';
import { defineCommand, names } from '../command';

export const messageCommand = defineCommand({
  usage: 'message <files..>',
  summary: 'Compile message files into object files',
  positionals: { files: names('Each .MSG source makes one object; A+B makes one from both') },
  options: {
    output: outputOption('The object file, or a folder for it; NAME.obj by default'),
    ...DRY_RUN_OPTION,
    ...MOUNT_OPTION,
    list: {
      type: 'string',
      coerce: last<string>,
      describe: "Write a listing, with each message's value; NAME.lis by default",
    },
    'file-name': fileOption('Point to the texts in the image of this name, in place of holding them'),
    symbols: { type: 'boolean', describe: 'Define the symbols, as by default; --no-symbols leaves them out' },
    text: { type: 'boolean', describe: 'Hold the texts, as by default; --no-text leaves them out' },
  },
  examples: [
    ['message errors.msg', 'Write errors.obj, to link with the program'],
    ['message errors.msg --file-name ERRORS -o pointer.obj', 'The texts are to be read from ERRORS.EXE'],
  ],
});
