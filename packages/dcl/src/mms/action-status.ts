// .ACTION_STATUS, which says how grave each status of a program is that does not follow VMS's custom.
import { parseInteger, upcase } from '@vaxkit/cld/internal';
import { STS } from '@vaxkit/starlet';
import { complaint } from '../complaint';

/** From a status to its severity. */
export type SeverityRule = (status: number) => number;

/** The least grave first. */
const SEVERITIES = new Map<string, number>([
  ['.SUCCESS', STS.K_SUCCESS],
  ['.INFORMATION', STS.K_INFO],
  ['.WARNING', STS.K_WARNING],
  ['.ERROR', STS.K_ERROR],
  ['.FATAL', STS.K_SEVERE],
]);

/** How grave a status is, as a number that can be compared. */
export function gravityOf(status: number): number {
  const rank = [...SEVERITIES.values()].indexOf(status & STS.M_SEVERITY);
  return rank < 0 ? SEVERITIES.size : rank;
}

/** `NAME [.MASK number] {severity (number... | OTHERS)}` */
export function readSeverityRule(text: string): [name: string, rule: SeverityRule] {
  const [name = '', ...words] = upcase(text).match(/[^\s,]+/g) ?? [];
  const severities = new Map<number | 'OTHERS', number>();
  let [mask, heading] = [-1, ''];
  for (const word of words) {
    const severity = SEVERITIES.get(heading);
    const value = parseInteger(word.replace(/^0X/, '%X').replace(/^0(?=\d)/, '%O'));
    if (word === '.MASK' || SEVERITIES.has(word)) heading = word;
    else if (heading === '.MASK' && value) mask = value;
    else if (severity !== undefined && (value !== undefined || word === 'OTHERS'))
      severities.set(value ?? 'OTHERS', severity);
    else throw complaint('MMS-F-BADSTATUS', 'the .ACTION_STATUS directive is malformed', { segment: word });
  }
  const unused = [...SEVERITIES.values()].find((severity) => ![...severities.values()].includes(severity));
  const shift = 31 - Math.clz32(mask & -mask);
  return [
    name,
    (status) =>
      severities.get(((status & mask) >>> shift) | 0) ?? severities.get('OTHERS') ?? unused ?? STS.K_ERROR,
  ];
}
