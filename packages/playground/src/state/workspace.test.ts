import { describe, expect, it } from 'vitest';
import { Shelf } from '../project/shelf';
import { memoryStorage } from '../testing/storage';
import { Workspace } from './workspace';

const SAMPLE = { name: 'hello', files: [{ name: 'a.mar', contents: 'one' }] };

function opened(storage = memoryStorage()) {
  const shelf = new Shelf(storage);
  return { shelf, workspace: new Workspace(shelf, SAMPLE) };
}

describe('the workspace', () => {
  it('saves nothing until a change, and then a copy under a name of its own', () => {
    const { shelf, workspace } = opened();
    expect(shelf.list()).toEqual([]);
    for (const contents of ['two', 'three']) {
      workspace.open(SAMPLE);
      workspace.updateFile('a.mar', { contents });
    }
    const saved = shelf.list().map(({ id, name }) => [name, shelf.load(id).files[0].contents]);
    expect(saved).toEqual([
      ['hello', 'two'],
      ['hello 2', 'three'],
    ]);
  });

  it('keeps both the change and the saved copy when there is no room, and saves again when there is', () => {
    const { shelf, workspace } = opened(memoryStorage(200));
    const savedText = () => shelf.load(workspace.id.value!).files[0].contents;
    workspace.updateFile('a.mar', { contents: 'two' });
    workspace.updateFile('a.mar', { contents: 'x'.repeat(200) });
    expect([workspace.isUnsaved.value, workspace.shown.value.contents.length, savedText()]).toEqual([
      true,
      200,
      'two',
    ]);
    workspace.updateFile('a.mar', { contents: 'three' });
    expect([workspace.isUnsaved.value, savedText()]).toEqual([false, 'three']);
  });

  it('changes nothing when a request is refused', () => {
    const { shelf, workspace } = opened();
    expect(() => workspace.addFiles([{ name: 'A.MAR', contents: '' }])).toThrow('already a file');
    expect(() => workspace.renameFile('a.mar', '')).toThrow('1 to 80 characters');
    expect(() => workspace.removeFile('a.mar')).toThrow('at least one file');
    expect([workspace.project.value, shelf.list()]).toEqual([SAMPLE, []]);
  });

  it('does not write over what a later version has saved in its place', () => {
    const storage = memoryStorage();
    const { shelf, workspace } = opened(storage);
    workspace.update({});
    const id = workspace.id.value!;
    storage.setItem(`vaxkit.project.${id}`, '{"version":3}');
    workspace.follow(id);
    workspace.updateFile('a.mar', { contents: 'two' });
    expect(storage.getItem(`vaxkit.project.${id}`)).toBe('{"version":3}');
    expect(shelf.list().map(({ name }) => name)).toEqual(['(unreadable project)', 'hello']);
  });

  it('finds a project that version 1 saved', () => {
    const storage = memoryStorage();
    storage.setItem(
      'vaxkit.project.x1',
      '{"version":1,"name":"hello","files":[{"name":"a.mar","contents":"one"}]}',
    );
    expect(new Shelf(storage).load('x1')).toEqual(SAMPLE);
  });
});
