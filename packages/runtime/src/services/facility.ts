import { broadcastServices } from './broadcasts';
import { conditionServices } from './conditions';
import { deviceServices } from './devices';
import { informationServices } from './information/information-services';
import { processScanServices } from './information/process-scan';
import { ioServices } from './io';
import { lockInformationServices } from './locks/lock-information';
import { lockServices } from './locks/lock-services';
import { nameServices } from './logical-names';
import { memoryServices } from './memory/pages';
import { sectionServices } from './memory/sections';
import { messageServices } from './messages';
import { refusedServices } from './processes';
import { utcServices } from './utc';
import type { Facility } from '../core/routine';

/** The system services, other than RMS's and those of `basicFacility`. */
export const serviceFacility: Facility = () => [
  broadcastServices,
  conditionServices,
  deviceServices,
  informationServices,
  ioServices,
  lockInformationServices,
  lockServices,
  memoryServices,
  messageServices,
  nameServices,
  processScanServices,
  refusedServices,
  sectionServices,
  utcServices,
];
