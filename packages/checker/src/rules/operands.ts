import { isFloatingType } from '@vaxkit/isa';
import type { Finding } from '../findings/finding';
import { counted } from '../findings/wording';
import { datumAt } from '../program/data';
import { isScalar, storesIn } from '../program/instruction-facts';
import {
  type Address,
  directTarget,
  type Instruction,
  LONGWORD,
  nameOf,
  type Operand,
} from '../program/model';
import { textOfOperand } from '../program/statement-text';
import type { Subject } from './subject';

/** VMS leaves the first page unmapped, and a number below this is much more likely a count or a mask than an address. */
const SMALL = 0x10000;

interface Site {
  readonly at: Instruction;
  readonly operand: number;
}

export function* operandMistakes(subject: Subject): Generator<Finding> {
  for (const at of subject.program.instructions) {
    for (const [index, operand] of at.operands.entries()) {
      const site = { at, operand: index };
      if (!subject.isBare) yield* missingHash(site, operand);
      yield* negativeQuadword(site, operand);
      yield* widerThanDatum(site, operand);
      const address = storesIn(at, operand) && addressOfOperand(subject, site);
      if (address) yield* storeInReadOnly(subject, site, address, 'this stores in');
    }
  }
}

/** `@#10` says that an address is meant, so only a bare number is doubted. */
function* missingHash(site: Site, operand: Operand): Generator<Finding> {
  const target = isScalar(operand) ? directTarget(operand) : undefined;
  if (target?.kind !== 'number') return;
  const text = textOfOperand(site.at, site.operand)?.replace(/^[GLWB]\^/i, '');
  const isValue = Math.abs(target.value) < SMALL || /^\^[AF]|^\w+\$_\w+$/i.test(text ?? '');
  if (!isValue || (text ? text.startsWith('@') : operand.mode === 'absolute')) return;
  const written = text ?? String(target.value);
  const isRead = operand.access === 'read';
  yield {
    ...site,
    kind: 'NOHASH',
    message: `with no #, this ${isRead ? 'reads' : 'writes'} memory at address ${target.value}`,
    remedy: isRead
      ? `write #${written} for the number itself`
      : 'the destination comes last, and is a register or the label of some storage',
  };
}

function* negativeQuadword(site: Site, { mode, type, size, constant }: Operand): Generator<Finding> {
  if (mode !== 'immediate' || size <= LONGWORD || isFloatingType(type)) return;
  if (constant?.kind !== 'number' || constant.value >= 0) return;
  const text = textOfOperand(site.at, site.operand);
  // A number that is written without a sign means what it says.
  if (!text || /#(?:\d+|\^[XOBA].*)$/i.test(text) || hasHighBits(site)) return;
  yield {
    ...site,
    kind: 'NEGQUAD',
    message: `MACRO extends ${constant.value} with zeros, so this ${type} is ${constant.value >>> 0}`,
    remedy: `store it as .LONG ${constant.value}${',-1'.repeat(size / LONGWORD - 1)}, and use its label`,
  };
}

/** A literal of more than 32 bits keeps its sign. */
function hasHighBits({ at, operand }: Site): boolean {
  const high = at.section.valueAt(at.operands[operand].end - LONGWORD, LONGWORD);
  return high?.kind !== 'number' || high.value !== 0;
}

/** BLBx and INSV use only the low bits of their longwords. */
function* widerThanDatum(site: Site, operand: Operand): Generator<Finding> {
  const target = isScalar(operand) ? directTarget(operand) : undefined;
  const { name } = site.at.opcode;
  if (target?.kind !== 'address' || /^(?:BLB[CS]|INSV)$/.test(name)) return;
  // MOVQ and CLRQ are the usual way to reach two numbers at once, whatever their labels.
  const last = target.section.itemAround(target.offset + operand.size - 1)?.statement;
  if (/^(?:MOV|CLR)[QO]$/.test(name) && last?.kind === 'data' && !last.operator.startsWith('.ASCI')) return;
  const verb = operand.access === 'read' ? 'reads' : 'writes';
  yield* overrun(site, target, operand.size, `${site.at.statement.operator} ${verb}`);
}

export function* overrun(
  site: Pick<Finding, 'at' | 'operand'>,
  address: Address,
  size: number,
  action: string,
): Generator<Finding> {
  const datum = datumAt(address);
  // Several labels in one place lay out the same bytes in several ways.
  if (!datum || datum.bytes >= size || datum.shape === 'text' || datum.item.labels.length > 1) return;
  const { name, bytes, item } = datum;
  yield {
    ...site,
    kind: 'TOOWIDE',
    message: `${action} ${counted(size, 'byte')}, but ${name} has only ${bytes}`,
    related: { at: item, message: `${name} is here` },
    remedy:
      action.endsWith('reads') && size <= LONGWORD && bytes <= 2
        ? `widen it with MOVZ${bytes === 1 ? 'B' : 'W'}L or CVT${bytes === 1 ? 'B' : 'W'}L first, or give ${name} ${size} bytes`
        : `give ${name} ${size} bytes, or use an instruction of its size`,
  };
}

/** The address that an operand names, or that it has on every path. */
function addressOfOperand(subject: Subject, { at, operand }: Site): Address | undefined {
  const { mode, isDeferred, constant } = at.operands[operand];
  if (constant?.kind === 'address' && !isDeferred && (mode === 'relative' || mode === 'absolute'))
    return constant;
  const addresses = subject.visitsTo(at).map(({ operands }) => {
    const { location } = operands[operand];
    return location.kind === 'memory' && location.address?.kind === 'address' ? location.address : undefined;
  });
  return addresses.every((address) => address?.section === addresses[0]?.section) ? addresses[0] : undefined;
}

export function* storeInReadOnly(
  { isBare, program }: Subject,
  site: Pick<Finding, 'at' | 'operand'>,
  { section, offset }: Address,
  action: string,
): Generator<Finding> {
  if (section.isWritable || isBare || program.externals.has('SYS$SETPRT')) return;
  const item = section.itemAround(offset);
  const name = item && nameOf(item);
  yield {
    ...site,
    kind: 'NOWRT',
    message: `${action} ${name ? `${name}, which is in ` : ''}psect ${section.name}, and that is NOWRT`,
    remedy: `move ${name ?? 'the data'} to a psect that has WRT, such as .PSECT DATA,WRT,NOEXE`,
  };
}
