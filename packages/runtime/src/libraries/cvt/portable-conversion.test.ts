import { CVT } from '@vaxkit/starlet';
import { expect, it } from 'vitest';
import { testProcess } from '../../testing/routines';

const p = testProcess();
const { K_BIG_ENDIAN_IEEE_S: S, K_IBM_SHORT: IBM, K_CRAY_SINGLE: CRAY, K_VAX_F: F, M_REPORT_ALL: ALL } = CVT;

/** From a JavaScript number or a big-endian datum, to the first four bytes of the result, in hex. */
function convert(input: number | [type: number, datum: string], type: number, options: number) {
  const [from, source] =
    typeof input === 'number'
      ? [CVT.K_IEEE_T, p.bytes(new Uint8Array(Float64Array.of(input).buffer))]
      : [input[0], p.bytes(Buffer.from(input[1], 'hex'))];
  const result = p.space(16);
  const status = p.call('CVT$FTOF', source, from, result, type, options);
  return [Buffer.from(p.memory.bytes(result, 4)).toString('hex'), status];
}

it.each<[Parameters<typeof convert>[0], number, number, string, number]>([
  [1.5, S, ALL, '3fc00000', CVT.K_NORMAL],
  [0.1, S, 0, '3dcccccd', CVT.K_NORMAL],
  [0.1, S, ALL | CVT.M_ROUND_TO_ZERO, '3dcccccc', CVT.M_RESULT_INEXACT],
  [[S, 'c0200000'], F, ALL, '20c10000', CVT.K_NORMAL],
  [2 ** -149, S, ALL, '00000001', CVT.M_RESULT_DENORMALIZED],
  [2 ** -149, S, ALL | CVT.M_FORCE_DENORM_TO_ZERO, '00000000', CVT.M_RESULT_UNDERFLOW | CVT.M_RESULT_INEXACT],
  [-1e300, S, ALL, 'ff800000', CVT.M_RESULT_INFINITE | CVT.M_RESULT_OVERFLOW | CVT.M_RESULT_INEXACT],
  [-Infinity, S, CVT.M_FORCE_ALL_SPECIAL_VALUES, 'ff7fffff', CVT.K_NORMAL],
  [NaN, F, ALL, '00800000', CVT.M_RESULT_INVALID],
  [NaN, F, CVT.M_FORCE_INVALID_TO_ZERO, '00000000', CVT.K_NORMAL],
  [16 ** -66, IBM, ALL | CVT.M_ALLOW_UNNORMALIZED_VALUES, '00010000', CVT.M_RESULT_UNNORMALIZED],
  [[IBM, '42010000'], S, CVT.M_ALLOW_UNNORMALIZED_VALUES, '3f800000', CVT.K_NORMAL],
  [[IBM, '42010000'], S, ALL, '7fc00000', CVT.M_RESULT_INVALID],
  [
    [CRAY, '6001800000000000'],
    CRAY,
    ALL | CVT.M_ALLOW_OVRFLW_RANGE_VALUES,
    '60018000',
    CVT.M_RESULT_OVERFLOW_RANGE,
  ],
  [1, F, CVT.M_FORCE_DENORM_TO_ZERO, '00000000', CVT.M_INVALID_OPTION],
  [1, 99, 0, '00000000', CVT.M_INVALID_OUTPUT_TYPE],
])('converts %s to type %i with options %i', (input, type, options, datum, status) => {
  expect(convert(input, type, options)).toEqual([datum, status]);
});
