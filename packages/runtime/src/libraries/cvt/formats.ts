import { DATA_SIZES, FLOATING_FORMATS, type FloatingType } from '@vaxkit/isa';
import { CVT } from '@vaxkit/starlet';
import type { GuestMemory } from '../../core/memory/guest-memory';

/**
 * A floating format: a sign, an exponent field and a fraction, from the top bit down. With the leading bit, if that is
 * hidden, the number is 0.fraction times the base to the power (field - bias).
 */
export interface Format {
  readonly family: 'vax' | 'ieee' | 'ibm' | 'cray';
  readonly bytes: number;
  readonly exponentBits: number;
  readonly bias: number;
  /** 1 for a base of two, and 4 for sixteen. */
  readonly digitBits: number;
  readonly hidesBit: boolean;
  /** The range of the exponent field in an ordinary number. */
  readonly leastField: number;
  readonly greatestField: number;
  /** A number too small for the least exponent keeps it, and has leading zeros. */
  readonly isGradual?: boolean;
}

function vax(type: FloatingType): Format {
  const { exponentBits, bias } = FLOATING_FORMATS[type];
  const range = { leastField: 1, greatestField: 2 ** exponentBits - 1 };
  return {
    family: 'vax',
    bytes: DATA_SIZES[type],
    exponentBits,
    bias,
    digitBits: 1,
    hidesBit: true,
    ...range,
  };
}

function ieee(bytes: number, exponentBits: number): Format {
  const range = { leastField: 1, greatestField: 2 ** exponentBits - 2 };
  const bias = 2 ** (exponentBits - 1) - 2;
  return {
    family: 'ieee',
    bytes,
    exponentBits,
    bias,
    digitBits: 1,
    hidesBit: true,
    isGradual: true,
    ...range,
  };
}

function ibm(bytes: number): Format {
  const range = { leastField: 0, greatestField: 127 };
  return { family: 'ibm', bytes, exponentBits: 7, bias: 64, digitBits: 4, hidesBit: false, ...range };
}

function cray(): Format {
  const range = { leastField: 0o20000, greatestField: 0o57777 };
  return {
    family: 'cray',
    bytes: 8,
    exponentBits: 15,
    bias: 0o40000,
    digitBits: 1,
    hidesBit: false,
    ...range,
  };
}

/** By type code. */
export const FORMATS: Readonly<Record<number, Format | undefined>> = {
  [CVT.K_VAX_F]: vax('F'),
  [CVT.K_VAX_D]: vax('D'),
  [CVT.K_VAX_G]: vax('G'),
  [CVT.K_VAX_H]: vax('H'),
  [CVT.K_IEEE_S]: ieee(4, 8),
  [CVT.K_IEEE_T]: ieee(8, 11),
  [CVT.K_IEEE_X]: ieee(16, 15),
  [CVT.K_IBM_SHORT]: ibm(4),
  [CVT.K_IBM_LONG]: ibm(8),
  [CVT.K_CRAY]: cray(),
};

export const fractionBitsOf = ({ bytes, exponentBits }: Format): number => 8 * bytes - 1 - exponentBits;

export const precisionOf = (format: Format): number => fractionBitsOf(format) + Number(format.hidesBit);

/** Where each byte lies in memory, the most significant first. IBM's and Cray's lie as they do on those machines. */
function byteOffsets({ family, bytes }: Format, ieeeIsBigEndian: boolean): number[] {
  return Array.from({ length: bytes }, (_, index) => {
    if (family === 'vax') return index ^ 1;
    return family === 'ieee' && !ieeeIsBigEndian ? bytes - 1 - index : index;
  });
}

/** A datum, with its sign as the top bit. */
export function loadDatum(
  memory: GuestMemory,
  address: number,
  format: Format,
  ieeeIsBigEndian: boolean,
): bigint {
  return byteOffsets(format, ieeeIsBigEndian).reduce(
    (bits, at) => (bits << 8n) | BigInt(memory.byte(address + at)),
    0n,
  );
}

export function storeDatum(
  memory: GuestMemory,
  address: number,
  format: Format,
  ieeeIsBigEndian: boolean,
  bits: bigint,
): void {
  byteOffsets(format, ieeeIsBigEndian)
    .reverse()
    .forEach((at, index) =>
      memory.setByte(address + at, Number(BigInt.asUintN(8, bits >> BigInt(8 * index)))),
    );
}
