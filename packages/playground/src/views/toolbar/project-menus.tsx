import type { VNode } from 'preact';
import { chooseFiles, openFiles } from '../../actions/local-disk';
import { createProject, deleteProject, renameProject, setCommandLine } from '../../actions/projects';
import { Menu, type MenuGroup, type MenuItem } from '../../controls/menu';
import { canBuild } from '../../project/file-roles';
import type { Workspace } from '../../state/workspace';
import { usePlayground } from '../context';

/** None, unless the project has a file that could build it. */
function buildChoices(workspace: Workspace): MenuItem[] {
  const procedures = workspace.files.value.filter(canBuild);
  if (procedures.length === 0) return [];
  const chosen = procedures.find(({ builds }) => builds)?.name;
  return [undefined, ...procedures.map(({ name }) => name)].map((name) => ({
    label: name ?? 'The types of its files',
    isChosen: name === chosen,
    run: () => workspace.buildBy(name),
  }));
}

export function ProjectMenu(): VNode {
  const playground = usePlayground();
  const { workspace, navigation } = playground;
  const groups = (): MenuGroup[] => [
    {
      items: [
        { label: 'New project', run: () => createProject(playground) },
        { label: 'Open files…', run: async () => openFiles(playground, await chooseFiles()) },
      ],
    },
    {
      items: [
        {
          label: 'Command line…',
          detail: workspace.project.value.commandLine,
          run: () => setCommandLine(playground),
        },
        { label: 'Rename project…', run: () => renameProject(playground) },
        ...(workspace.id.value ? [{ label: 'Delete project…', run: () => deleteProject(playground) }] : []),
      ],
    },
    { title: 'Built by', items: buildChoices(workspace) },
    {
      title: 'Saved in this browser',
      whenEmpty: 'A project is saved as soon as you change it.',
      items: workspace.shelf.list().map(({ id, name }) => ({
        label: name,
        isChosen: id === workspace.id.value,
        run: () => navigation.go('project', id),
      })),
    },
  ];
  const { name } = workspace.project.value;
  return <Menu label={`Project: ${name}`} text={name} look="project" groups={groups} />;
}

export function SamplesMenu(): VNode {
  const { navigation } = usePlayground();
  const items = navigation.samples.map(({ title, project: { name } }) => ({
    label: name,
    detail: title,
    run: () => navigation.go('sample', name),
  }));
  return <Menu label="Samples" text="Samples" groups={() => [{ items }]} />;
}
