import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import type { Visitor } from './testing/browser';

const SOURCE = `COUNT:	.LONG	5
	.ENTRY	MAIN,^M<R2>
	CLRL	R2
	ADDL2	COUNT,R2
	INCL	R2
	INCL	R2
	MOVL	#1,R0
	RET
	.END	MAIN
`;

export function learning({ open }: Visitor) {
  async function opened() {
    const user = await open();
    await user.page.locator('.cm-content').fill(SOURCE);
    await user.status.toBe('Ready');
    return user;
  }

  it('shows bytes, operands and symbols, and changes the machine', async () => {
    const user = await opened();
    await user
      .texts('.line-bytes span')
      .toEqual(expect.arrayContaining(['05 00 00 00', 'D4 52', 'D6 52', '04']));
    await user.press('F11');
    await user.status.toContain('line 3');
    await user.press('F11');
    await user.texts('.key .now').toEqual(['now ^X00000005 = 5 at COUNT (00000200)', 'now ^X00000000 = 0']);

    await user.page.locator('[data-register="R2"]').dblclick();
    await user.answer('R2 = ^D100');
    await user.register('R2').toBe('00000064');
    await user.click('Change memory');
    await user.answer('COUNT = 7');
    await user.tab('Symbols');
    await user.text('.symbols tr').toContain('COUNT 00000200 00000007');
    await user.click('Change a register');
    await user.answer('NOSUCH = 1');
    await user.alert.toContain('Nothing was changed');

    await user.clickLineNumber(7);
    await user.click('Run slowly');
    await user.status.toMatch(/Breakpoint.*line 7/);
    await user.register('R2').toBe('0000006D');
  });

  it('keeps the registers in view on a phone', async () => {
    const user = await opened();
    await user.page.setViewportSize({ width: 375, height: 667 });
    await user.click('Step into');
    const box = await user.page.locator('.register-strip').boundingBox();
    expect(box!.y + box!.height).toBeLessThan(667);
    await user.text('.register-strip').toContain('PC00000206');
  });

  it('downloads the whole project, and links to the manual', async () => {
    const user = await opened();
    const files = unzipSync(await user.download('hello.zip'));
    expect(Object.entries(files).map(([name, bytes]) => [name, strFromU8(bytes)])).toEqual([
      ['hello/hello.mar', SOURCE],
    ]);
    const [manual] = await Promise.all([
      user.page.context().waitForEvent('page'),
      user.page.getByRole('link', { name: 'Manual' }).click(),
    ]);
    await manual.getByRole('link', { name: 'the guide to programming it' }).click();
    expect(await manual.locator('h1').innerText()).toBe('Programming the VAX');
  });
}
