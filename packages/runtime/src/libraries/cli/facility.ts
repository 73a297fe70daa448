import { callbackRoutines } from './callback';
import { commandRoutines } from './command-routines';
import { processCreationServices } from './create-process';
import { spawningRoutines } from './spawning';
import { symbolRoutines } from './symbol-routines';
import type { Facility } from '../../core/routine';

/** What a program asks of the command interpreter. */
export const cliFacility: Facility = () => [
  callbackRoutines,
  commandRoutines,
  processCreationServices,
  spawningRoutines,
  symbolRoutines,
];
