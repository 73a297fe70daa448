import type { Action, Description } from './description';
import type { Macros } from './macros';
import { display } from './names';

/** All that has been read, for /DUMP, in the language of description files. */
export function dumpLines({ suffixes, rules, dependencies }: Description, macros: Macros): string[] {
  const indented = (actions: readonly Action[]): string[] => actions.map(({ text }) => `\t${text}`);
  const braced = (prefix: string): string => prefix && `{${prefix}}`;
  return [
    `.SUFFIXES : ${suffixes.join(' ')}`,
    ...macros.all.map(([name, value]) => `${name} = ${value}`),
    ...rules.flatMap(({ from, to, fromPrefix, toPrefix, actions }) => [
      `${braced(fromPrefix)}${from}${braced(toPrefix)}${to} :`,
      ...indented(actions),
    ]),
    ...[...dependencies.values()]
      .flat()
      .flatMap(({ target, sources, actions, standsAlone }) => [
        `${display(target)} ${standsAlone ? '::' : ':'} ${sources.map(display).join(', ')}`,
        ...indented(actions),
      ]),
  ];
}
