// The sections of the File Definition Language, and the attributes of each.
import { KEY_TYPES, RECORD_FORMATS } from '../format/description';
import { MAX_SEGMENTS } from '../format/limits';

/** A number's kind is its highest value, and a keyword's is the list of them. `text` is taken as it is written. */
export type ValueKind = 'switch' | 'string' | 'text' | 'character' | number | readonly string[];
export type Attributes = Readonly<Record<string, ValueKind>>;

const [BYTE, WORD, LONG, PERCENT] = [0xff, 0xffff, 0xffff_ffff, 100];

function all(kind: ValueKind, names: string): Attributes {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, kind]));
}

function segments(): Attributes {
  const each = Array.from({ length: MAX_SEGMENTS }, (_, index) => [
    [`SEG${index}_LENGTH`, BYTE],
    [`SEG${index}_POSITION`, WORD],
  ]);
  return Object.fromEntries(each.flat()) as Attributes;
}

export const NUMBERED_SECTIONS = ['AREA', 'KEY', 'ANALYSIS_OF_AREA', 'ANALYSIS_OF_KEY'];
/** The attributes of these sections may come any number of times. */
export const LIST_SECTIONS = ['ACL'];
/** These are followed by a comment, and have no attributes. */
export const HEADINGS = ['TITLE', 'IDENT'];

export function grammar(): Readonly<Record<string, Attributes>> {
  return {
    TITLE: {},
    IDENT: {},
    SYSTEM: all('text', 'DEVICE SOURCE TARGET'),
    FILE: {
      ...all(
        'switch',
        `ASYNCHRONOUS BEST_TRY_CONTIGUOUS CONTIGUOUS CREATE_IF DEFERRED_WRITE DELETE_ON_CLOSE DIRECTORY_ENTRY
        FILE_MONITORING MAXIMIZE_VERSION MT_CLOSE_REWIND MT_CURRENT_POSITION MT_NOT_EOF MT_OPEN_REWIND
        NON_FILE_STRUCTURED OUTPUT_FILE_PARSE PRINT_ON_CLOSE READ_CHECK SEQUENTIAL_ONLY SUBMIT_ON_CLOSE SUPERSEDE
        TEMPORARY TRUNCATE_ON_CLOSE USER_FILE_OPEN WRITE_CHECK`,
      ),
      ...all(LONG, 'ALLOCATION CLUSTER_SIZE CONTEXT GLBUFF_CNT_V83 MAX_RECORD_NUMBER'),
      ...all(WORD, 'EXTENSION GLOBAL_BUFFER_COUNT MT_BLOCK_SIZE REVISION'),
      ...all(BYTE, 'BUCKET_SIZE WINDOW_SIZE'),
      ...all('string', 'DEFAULT_NAME NAME'),
      ...all('text', 'GLBUFF_FLAGS_V83 MT_PROTECTION OWNER PROTECTION STORED_SEMANTICS'),
      ORGANIZATION: ['sequential', 'relative', 'indexed'],
    },
    ACL: all('string', 'ENTRY'),
    DATE: all('text', 'BACKUP CREATION EXPIRATION REVISION'),
    RECORD: {
      ...all('switch', 'BLOCK_SPAN MSB_RECORD_LENGTH'),
      CARRIAGE_CONTROL: ['none', 'fortran', 'carriage_return', 'print'],
      CONTROL_FIELD_SIZE: BYTE,
      FORMAT: RECORD_FORMATS,
      SIZE: 32_767,
    },
    ACCESS: all('switch', 'BLOCK_IO DELETE GET PUT RECORD_IO TRUNCATE UPDATE'),
    NETWORK: all('text', 'BLOCK_COUNT LINK_CACHE_ENABLE LINK_TIMEOUT NETWORK_DATA_CHECKING'),
    SHARING: all('switch', 'DELETE GET MULTISTREAM PROHIBIT PUT UPDATE USER_INTERLOCK'),
    CONNECT: {
      ...all(
        'switch',
        `ASYNCHRONOUS BLOCK_IO END_OF_FILE FAST_DELETE FILL_BUCKETS KEY_GREATER_EQUAL KEY_GREATER_THAN KEY_LIMIT
        LOCATE_MODE LOCK_ON_READ LOCK_ON_WRITE MANUAL_UNLOCKING NOLOCK NONEXISTENT_RECORD READ_AHEAD READ_REGARDLESS
        TIMEOUT_ENABLE TRUNCATE_ON_PUT TT_CANCEL_CONTROL_O TT_PROMPT TT_PURGE_TYPE_AHEAD TT_READ_NOECHO
        TT_READ_NOFILTER TT_UPCASE_INPUT UPDATE_IF WAIT_FOR_RECORD WRITE_BEHIND`,
      ),
      ...all(LONG, 'BUCKET_CODE CONTEXT'),
      ...all(BYTE, 'KEY_OF_REFERENCE MULTIBLOCK_COUNT MULTIBUFFER_COUNT TIMEOUT_PERIOD'),
    },
    AREA: {
      ...all('switch', 'BEST_TRY_CONTIGUOUS CONTIGUOUS EXACT_POSITIONING'),
      ALLOCATION: LONG,
      BUCKET_SIZE: BYTE,
      EXTENSION: WORD,
      POSITION: 'text',
      VOLUME: WORD,
    },
    KEY: {
      ...all(
        'switch',
        'CHANGES DATA_KEY_COMPRESSION DATA_RECORD_COMPRESSION DUPLICATES INDEX_COMPRESSION NULL_KEY',
      ),
      ...all(BYTE, 'DATA_AREA INDEX_AREA LENGTH LEVEL1_INDEX_AREA'),
      ...all(PERCENT, 'DATA_FILL INDEX_FILL'),
      ...segments(),
      NAME: 'string',
      NULL_VALUE: 'character',
      POSITION: WORD,
      PROLOG: 3,
      PROLOGUE: 3,
      TYPE: KEY_TYPES.flatMap((type) => [type, `d${type}`]),
    },
    ANALYSIS_OF_AREA: all('text', 'RECLAIMED_SPACE'),
    ANALYSIS_OF_KEY: all(
      'text',
      `DATA_FILL DATA_KEY_COMPRESSION DATA_RECORD_COMPRESSION DATA_RECORD_COUNT DATA_SPACE_OCCUPIED DELETIONS DEPTH
      DUPLICATES_PER_SIDR INDEX_COMPRESSION INDEX_FILL INDEX_SPACE_OCCUPIED LEVEL1_RECORD_COUNT LONGEST_RECORD_LENGTH
      MEAN_DATA_LENGTH MEAN_INDEX_LENGTH RANDOM_ACCESSES RANDOM_INSERTS SEQUENTIAL_ACCESSES`,
    ),
  };
}
