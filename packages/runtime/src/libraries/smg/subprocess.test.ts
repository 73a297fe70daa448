import { LIB, routineSignature, SMG, SMG_STATUS, SS, SYSTEM_IMAGES } from '@vaxkit/starlet';
import { describe, expect, it } from 'vitest';
import type { CommandInterpreter } from '../../core/context';
import { putOutput, readLine } from '../../devices/standard-files';
import { Raw, ScreenProcess } from '../../testing/screens';

const _ = undefined;

/** Every command copies its data in capitals, and gives its own length as its status. */
const interpreter: CommandInterpreter = function* (context, command = '') {
  for (;;) {
    const { text, status } = yield* readLine(context, 'SYS$INPUT', '');
    if (!(status & 1)) break;
    putOutput(context, text.toUpperCase());
  }
  putOutput(context, 'done', 'SYS$ERROR');
  return command.length;
};

describe("a display's subprocess", () => {
  it('shows commands, data and output, and gives the status', () => {
    const vms = new ScreenProcess({ interpreter });
    const display = vms.paste(vms.display(9, 20));
    vms.do('CREATE_SUBPROCESS', display);
    expect(vms.results(1, (status) => vms.do('EXECUTE_COMMAND', display, '$ ONE', _, status))).toEqual([4]);
    vms.do('EXECUTE_COMMAND', display, '$ TWO', SMG.M_DATA_FOLLOWS);
    // Waiting for another subprocess gives this one a turn.
    const other = vms.display(1, 9);
    vms.do('CREATE_SUBPROCESS', other);
    vms.do('EXECUTE_COMMAND', other, '$');
    vms.do('EXECUTE_COMMAND', display, 'first', SMG.M_DATA_FOLLOWS);
    vms.do('EXECUTE_COMMAND', display, 'second', SMG.M_NO_PRINT);
    expect(vms.screen.lines()).toEqual(['$ ONE', 'done', '$ TWO', 'first', 'FIRST', 'SECOND', 'done']);
    expect([
      vms.smg('CREATE_SUBPROCESS', display),
      vms.smg('EXECUTE_COMMAND', display, 'x'.repeat(256)),
    ]).toEqual([SMG_STATUS.SUBALREXI, SMG_STATUS.INPTOOLON]);
    vms.do('DELETE_SUBPROCESS', display);
    expect(vms.smg('EXECUTE_COMMAND', display, '$')).toBe(SMG_STATUS.NOSUBEXI);
  });

  it('does not wait if there is an AST, which gets the status', () => {
    const vms = new ScreenProcess({ interpreter });
    const [display, copy] = [vms.paste(vms.display(9, 20)), vms.space(12)];
    const long = (value: number) => [...new Uint8Array(Uint32Array.of(value).buffer)];
    // MOVC3 #12,@4(AP),@#copy; $WAKE_S; RET
    const routine = vms.bytes([
      0x3c,
      0,
      0x28,
      12,
      0xbc,
      4,
      0x9f,
      ...long(copy),
      0x7c,
      0x7e,
      0xfb,
      2,
      0x9f,
      ...long(vms.addressOf('SYS$WAKE')),
      4,
    ]);
    vms.do('CREATE_SUBPROCESS', display, new Raw(routine), new Raw(77));
    vms.do('EXECUTE_COMMAND', display, '$SEVEN 7');
    expect(vms.call('SYS$HIBER')).toBe(SS.NORMAL);
    expect([0, 4, 8].map((offset) => vms.memory.long(copy + offset))).toEqual([display, 77, 7]);

    for (const command of ['$A', '$BB', '$CCC']) vms.do('EXECUTE_COMMAND', display, command);
    vms.call('LIB$WAIT', vms.longs(0x4080));
    expect(vms.screen.lines(3)).toEqual(['$A', 'done', '$BB', 'done', '$CCC', 'done']);
  });

  it('needs a command interpreter', () => {
    const vms = new ScreenProcess();
    expect(vms.smg('CREATE_SUBPROCESS', vms.display(1, 1))).toBe(LIB.NOCLI);
  });
});

it('counts the arguments of each routine as its signature does', () => {
  const vms = new ScreenProcess();
  const names = SYSTEM_IMAGES.flatMap((image) => image.entries()).filter(({ name }) =>
    /^SMG\$(?!CURSOR_|DEL_TERM)/.test(name),
  );
  const accepts = (name: string, count: number) => {
    const wrong = vms.longs(-1);
    try {
      return vms.call(name, ...Array(count).fill(wrong)) !== SMG_STATUS.WRONUMARG;
    } catch {
      return true;
    }
  };
  const differing = names.filter(({ name }) => {
    const { least, most } = routineSignature(name)!.argumentCount;
    return (
      accepts(name, least - 1) || accepts(name, most + 1) || !accepts(name, least) || !accepts(name, most)
    );
  });
  expect(differing).toEqual([]);
});
