import { directoryServices } from './services/directory-services';
import { fileScanServices } from './services/file-scan';
import { fileServices } from './services/file-services';
import { fileNameServices } from './services/name-services';
import { recordServices } from './services/record-services';
import type { Facility } from '../core/routine';

/** RMS's services. */
export const rmsFacility: Facility = () => [
  directoryServices,
  fileNameServices,
  fileScanServices,
  fileServices,
  recordServices,
];
