// Records on the devices that have no files: the terminal, mailboxes and the null device.
import { FAB, RMS, SS } from '@vaxkit/starlet';
import type { OpenFile } from './open-files';
import type { Context } from '../../core/context';
import { fail, Failure, type Task, waitUntil } from '../../core/routine';
import { fortranControl, NO_CONTROL, printControl, SINGLE_SPACING } from '../../devices/carriage-control';
import { NO_CHANNEL } from '../../devices/channels';
import { type Delivery, Mailbox } from '../../devices/mailbox';
import { TerminalDevice } from '../../devices/terminal-device';
import type { ReadOptions } from '../../devices/terminal-read';
import { type DeviceRecord, getFromTerminal } from '../../devices/terminal-records';

export function* getFromDevice(
  context: Context,
  { device }: OpenFile,
  options: ReadOptions,
): Task<DeviceRecord> {
  if (device instanceof TerminalDevice) return yield* getFromTerminal(context, options);
  if (device.records) {
    const text = yield* device.records.read?.(context, options.prompt ?? '') ?? fail(RMS.FAC);
    return { text: text ?? '', status: text === undefined ? RMS.EOF : RMS.NORMAL, detail: 0 };
  }
  const deliveries: Delivery[] = [];
  if (device instanceof Mailbox) {
    device.receive(
      { context, channel: NO_CHANNEL, done: (delivery) => deliveries.push(delivery) },
      options.timeout === 0,
    );
    yield* waitUntil(() => deliveries.length > 0);
  }
  const delivery = deliveries.at(0);
  return {
    text: delivery?.text ?? '',
    status: delivery?.status === SS.NORMAL ? RMS.NORMAL : RMS.EOF,
    detail: delivery?.sender ?? 0,
  };
}

/** `control` is a print file's two bytes of carriage control. A mailbox's writer does not wait for a reader. */
export function putToDevice(
  context: Context,
  { device, attributes }: OpenFile,
  text: string,
  control = 0,
): void {
  if (device instanceof TerminalDevice) {
    const has = (mask: number): boolean => (attributes.recordAttributes & mask) !== 0;
    if (has(FAB.M_FTN)) device.write(text.slice(1), fortranControl(text.charAt(0)));
    else if (has(FAB.M_PRN)) device.write(text, printControl(control));
    // With no carriage control VMS runs a terminal's records together, but in a file it keeps plain ones apart.
    else
      device.write(
        text,
        has(FAB.M_CR) || !(device.isScreen || /[\r\n]/.test(text)) ? SINGLE_SPACING : NO_CONTROL,
      );
  } else if (device.records) {
    if (!device.records.write) fail(RMS.FAC);
    device.records.write(context, attributes.recordAttributes & FAB.M_FTN ? text.slice(1) : text);
  } else if (device instanceof Mailbox) {
    try {
      device.put(context, text);
    } catch (thrown) {
      throw thrown instanceof Failure ? new Failure(RMS.SYS, thrown.status) : thrown;
    }
  }
}
