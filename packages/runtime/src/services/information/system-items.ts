import { SYI } from '@vaxkit/starlet';
import { GlobalSections } from '../memory/global-sections';
import { WORKING_SET_PAGES } from '../memory/pages';
import type { Context } from '../../core/context';
import { MAX_ADDED_BYTES, MAX_GLOBAL_BYTES, MAX_PROCESSES, QUOTA } from '../../core/limits';
import { MAX_STRING_LENGTH } from '../../core/memory/descriptors';
import type { ItemSizes, ItemValue } from '../../core/memory/item-list';
import { CONTROL_REGION, PAGE_BYTES } from '../../core/memory/regions';
import { BASE_PRIORITY, NODE_NAME } from '../../core/processes/identity';
import { SystemClock } from '../../core/time/system-time';
import { vmsTimeOf } from '../../core/time/vms-time';
import { DEFAULT_MAILBOX_QUOTA, DEFAULT_MESSAGE_SIZE } from '../../devices/mailbox';

/** The version whose numbers and layouts the runtime follows. */
export const VMS_VERSION = 'V7.3    ';
/** PR$_SID_TYP780. */
const PROCESSOR_TYPE = 1;
const VAX_ARCHITECTURE = 1;
/** VAX$K_V780. */
const HARDWARE_MODEL = 1;

/** The sizes of the numbers that are not longwords. */
export const SYSTEM_ITEM_SIZES: ItemSizes = [
  [1, [SYI.CHARACTER_EMULATED, SYI.DECIMAL_EMULATED, SYI.CLUSTER_MEMBER, SYI.VECTOR_EMULATOR]],
  [1, [SYI.D_FLOAT_EMULATED, SYI.F_FLOAT_EMULATED, SYI.G_FLOAT_EMULATED, SYI.H_FLOAT_EMULATED]],
  [2, [SYI.CLUSTER_NODES, SYI.CLUSTER_VOTES, SYI.CLUSTER_EVOTES, SYI.CLUSTER_QUORUM]],
  [2, [SYI.NODE_VOTES, SYI.NODE_EVOTES, SYI.NODE_QUORUM, SYI.HW_MODEL, SYI.ERRORLOGBUFFERS]],
  [6, [SYI.CLUSTER_FSYSID, SYI.NODE_SYSTEMID]],
  [8, [SYI.NODE_SWINCARN]],
  [12, [SYI.NODE_HWVERS]],
];

/** The value of an item of $GETSYI. A system parameter that means nothing here is 0. */
export function systemItem(context: Context, code: number): ItemValue | undefined {
  const memoryPages = context.machine.memoryBytes / PAGE_BYTES;
  const { freePages } = context.part(GlobalSections);
  const values: Readonly<Record<number, ItemValue | undefined>> = {
    [SYI.VERSION]: VMS_VERSION,
    [SYI.OLDVERSION]: VMS_VERSION,
    [SYI.NODE_SWVERS]: VMS_VERSION.slice(0, 4),
    [SYI.NODE_SWTYPE]: 'VMS ',
    [SYI.NODE_HWTYPE]: 'VAX ',
    [SYI.NODENAME]: NODE_NAME,
    [SYI.SCSNODE]: NODE_NAME.padEnd(8),
    [SYI.DECNET_FULLNAME]: `${NODE_NAME}::`,
    [SYI.DISK_QUORUM]: ' '.repeat(16),
    [SYI.TTY_CLASSNAME]: 'TT',
    [SYI.SYSTEM_RIGHTS]: '',
    [SYI.CLUSTER_FTIME]: 0n,
    [SYI.HW_MODEL]: HARDWARE_MODEL,
    [SYI.REAL_CPUTYPE]: PROCESSOR_TYPE,
    [SYI.HW_NAME]: 'vaxkit',
    [SYI.ARCH_NAME]: 'VAX',
    [SYI.ARCH_TYPE]: VAX_ARCHITECTURE,
    [SYI.CPU]: PROCESSOR_TYPE,
    [SYI.OLDCPU]: PROCESSOR_TYPE,
    [SYI.SID]: PROCESSOR_TYPE << 24,
    [SYI.OLDSID]: PROCESSOR_TYPE << 24,
    [SYI.BOOTTIME]: vmsTimeOf(context.part(SystemClock).bootTime),
    [SYI.PAGE_SIZE]: PAGE_BYTES,
    [SYI.MEMSIZE]: memoryPages,
    [SYI.PHYSICALPAGES]: memoryPages,
    [SYI.MAX_PFN]: memoryPages - 1,
    [SYI.WSMAX]: WORKING_SET_PAGES,
    [SYI.PAGEFILE_PAGE]: MAX_ADDED_BYTES / PAGE_BYTES,
    [SYI.PAGEFILE_FREE]: MAX_ADDED_BYTES / PAGE_BYTES,
    [SYI.GBLPAGES]: MAX_GLOBAL_BYTES / PAGE_BYTES,
    [SYI.GBLPAGFIL]: MAX_GLOBAL_BYTES / PAGE_BYTES,
    [SYI.FREE_GBLPAGES]: freePages,
    [SYI.CONTIG_GBLPAGES]: freePages,
    // Only their pages limit the number of sections.
    [SYI.GBLSECTIONS]: MAX_GLOBAL_BYTES / PAGE_BYTES,
    [SYI.FREE_GBLSECTS]: freePages,
    [SYI.VIRTUALPAGECNT]: CONTROL_REGION / PAGE_BYTES,
    [SYI.AVAILCPU_CNT]: 1,
    [SYI.ACTIVECPU_CNT]: 1,
    [SYI.VP_NUMBER]: 1,
    [SYI.VP_MASK]: 1,
    [SYI.MAXPROCESSCNT]: MAX_PROCESSES,
    [SYI.DEFPRI]: BASE_PRIORITY,
    [SYI.CHANNELCNT]: QUOTA,
    [SYI.MAXBUF]: MAX_STRING_LENGTH,
    [SYI.DEFMBXMXMSG]: DEFAULT_MESSAGE_SIZE,
    [SYI.DEFMBXBUFQUO]: DEFAULT_MAILBOX_QUOTA,
  };
  if (code >= SYI.STARTUP_P1 && code <= SYI.STARTUP_P8) return ' '.repeat(4);
  const known = (code >= SYI.VERSION && code < SYI.LASTEXE) || (code >= SYI.CPU && code < SYI.LASTFLD);
  return values[code] ?? (known ? 0 : undefined);
}
