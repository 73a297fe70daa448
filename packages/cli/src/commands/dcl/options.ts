import type { Options } from 'yargs';
import { ENGINE_OPTIONS, fileOption, LOGICAL_OPTION, MOUNT_OPTION } from '../../arguments/shared-options';

/** For the commands that start DCL. */
export const SESSION_OPTIONS = {
  command: {
    alias: 'c',
    type: 'string',
    array: true,
    requiresArg: true,
    describe: 'A DCL line to carry out first; may be repeated',
  },
  root: fileOption('The top of the disk, for a build that says [-.LIB]; the working folder by default'),
  ...MOUNT_OPTION,
  ...LOGICAL_OPTION,
  'allow-undefined': {
    type: 'boolean',
    describe: 'Have LINK warn of an undefined symbol and take it as zero, as on VMS',
  },
  ...ENGINE_OPTIONS,
} as const satisfies Record<string, Options>;
