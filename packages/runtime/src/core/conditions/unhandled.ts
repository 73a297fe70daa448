import { STS } from '@vaxkit/starlet';
import { isException } from './exceptions';
import { Messages } from './messages';
import { registerDump, traceback } from './traceback';
import { Lifecycle } from '../calls/lifecycle';
import { isSuccess, severityOf } from '../condition-value';
import type { Context } from '../context';
import type { SignalKind, UnhandledCondition } from '../outcome';
import { PC } from '../registers';
import type { Task } from '../routine';

/** How a condition arose. */
export interface Origin {
  readonly kind: SignalKind;
  readonly jumpedFrom?: number;
}

/** What VMS's traceback and catch-all handlers do. The machine is where the condition arose. */
export function* reportUnhandled(context: Context, signal: readonly number[], origin: Origin): Task {
  const condition = describeCondition(context, signal, origin);
  const fatal = origin.kind === 'stop' || severityOf(condition.value) >= STS.K_SEVERE;
  yield* report(context, condition, fatal && isException(condition.value));
  if (fatal) yield* exitWith(context, condition);
}

/** Ends a program that cannot go on: it has no stack on which to call a handler, or has continued from a stop. */
export function* forceExit(context: Context, signal: readonly number[], origin: Origin): Task {
  const condition = describeCondition(context, signal, origin);
  yield* report(context, condition, true);
  yield* exitWith(context, condition);
}

export function describeCondition(
  context: Context,
  signal: readonly number[],
  origin: Origin,
): UnhandledCondition {
  const { registers, psl } = context.machine;
  const [value, ...args] = signal;
  const lines = context.part(Messages).lines(signal, { beyond: [registers[PC], psl] });
  return { value, args, message: lines.join('\n'), registers: [...registers], psl, ...origin };
}

function* report(context: Context, condition: UnhandledCondition, dumpIfNoTraceback: boolean): Task {
  const failed = !isSuccess(condition.value);
  if (failed && context.program.stopOnUnhandled)
    yield { kind: 'pause', pause: { reason: 'unhandled', condition } };
  const lines = condition.value & STS.M_INHIB_MSG || condition.message === '' ? [] : [condition.message];
  if (failed && context.part(Lifecycle).traceback)
    lines.push(...traceback(context, condition, condition.kind === 'fault'));
  else if (dumpIfNoTraceback) lines.push(...registerDump(context, condition));
  if (lines.length === 0) return;
  if (severityOf(condition.value) === STS.K_SUCCESS)
    context.wiring.showMessage(context, condition.message, 'success');
  else context.wiring.showMessage(context, lines.join('\n'), 'failure');
}

function exitWith(context: Context, condition: UnhandledCondition): Task {
  return context.part(Lifecycle).exit((condition.value | STS.M_INHIB_MSG) >>> 0, condition);
}
