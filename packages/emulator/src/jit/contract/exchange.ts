import { EXCHANGE_BYTES, EXCHANGE_OFFSET } from '../../state/layout';
import { OPCODE_INDEXES } from './form';

// What the engine and the compiler tell each other. Places are indexes of longwords in the state's buffer.

const START = EXCHANGE_OFFSET >> 2;

/** The request for a batch. The context without trap enables, and the place of its kit. */
export const REQUEST_SPACE = START;
export const REQUEST_KIT = START + 1;
/** Where control is, its trap enables, and the register mask of its frame. */
export const REQUEST_ADDRESS = START + 2;
export const REQUEST_ENABLES = START + 3;
export const REQUEST_FRAME_MASK = START + 4;
/** The warm sites that have run since this reading of the clock are compiled. With 0, only the address above is. */
export const REQUEST_SINCE = START + 5;
/** How many instructions have been compiled and are still in use. */
export const REQUEST_COMPILED = START + 6;
/** The regions get consecutive serials from this one. */
export const REQUEST_SERIAL = START + 7;
export const REQUEST_FLAGS = START + 8;

/** Its flags. The first three say that a question to the host may have an answer other than no. */
export const HAS_VOLATILE_BYTES = 1;
export const HAS_AWKWARD_INSTRUCTIONS = 2;
export const HAS_BREAKPOINTS = 4;
/** The fast interpreter does not run, so the profile does not tell what is never reached. */
export const LACKS_PROFILE = 8;
/** An operating system maps the pages. */
export const IS_MAPPED = 16;

/** What a module must import, apart from the dispatcher. */
export const NEEDS_INTERPRETER = 1;
export const NEEDS_KERNELS = 2;

/** The place after the last template. */
export const TEMPLATES_END = START + 9;
/** The key of the template that is being looked for. */
export const KEY = START + 16;

/** By the index of an opcode: its form. */
export const FORMS = START + 0x40;
export const FORM_LONGWORDS = 8;

/** The heads of the hash chains of templates. */
export const TEMPLATE_HEADS = FORMS + OPCODE_INDEXES * FORM_LONGWORDS;
export const TEMPLATE_HEAD_COUNT = 0x400;

/** By space: its kit. */
export const KITS = TEMPLATE_HEADS + TEMPLATE_HEAD_COUNT;
export const KIT_LONGWORDS = 0x400;
const SPACES = 6;

/** The compiler's stack of inputs to fragments. */
export const INPUTS = KITS + SPACES * KIT_LONGWORDS;

/** The region that was last written: its trap enables, and where its function starts and ends, in bytes. */
export const RESULT_ENABLES = INPUTS + 0x20000;
export const RESULT_CODE_START = RESULT_ENABLES + 1;
export const RESULT_CODE_END = RESULT_ENABLES + 2;
/**
 * Then three lists, each after its length in longwords: the address, route and reach of each entry; the address of each
 * instruction; and, in order, the address and length of each range of bytes on which it depends, none in two pages.
 */
export const RESULT_LISTS = RESULT_ENABLES + 3;

export const TEMPLATES = RESULT_ENABLES + 0x10000;
export const TEMPLATES_LIMIT = START + (EXCHANGE_BYTES >> 2);

/** What the compiler asks of the engine. Addresses are virtual and signed, and a truth is 1 or 0. */
export interface Host {
  /** Where the byte at an address lies in the buffer; negative if reading it would fault. */
  peek(address: number): number;
  /** Whether the program has changed this byte since it was once compiled. */
  isVolatile(address: number): number;
  /** Whether the instruction here has often failed its fast path. */
  isAwkward(address: number): number;
  /** Whether it has gone on failing since it was compiled as awkward. */
  isStubborn(address: number): number;
  hasBreakpoint(address: number): number;
  /** The size of the region that can be entered at an address; 0 if there is none. */
  regionSizeAt(address: number, enables: number): number;
  /** Adds a site to the profile, and returns where it lies in the buffer. */
  addSite(address: number): number;
  /** Fills in the form of an opcode, and returns its place. */
  describeOpcode(code: number): number;
  /** The first longword of a short literal, for an operand as a form describes it. */
  expandLiteral(literal: number, operand: number): number;
  /** Adds the template for the key, and returns its place; or `NO_TEMPLATE` or `NO_ROOM`. */
  addTemplate(key: number): number;
  /** Returns the index that the first region's function will have. */
  beginModule(regions: number, needs: number): number;
  /** The index of the function that a part of a template calls, given the place of the part's argument. */
  kernelIndex(kernel: number): number;
  /** Takes the region with this serial from the result. Returns 0. */
  takeRegion(serial: number): number;
}

/** The reference interpreter must run the instruction. */
export const NO_TEMPLATE = 0;
export const NO_ROOM = -1;
