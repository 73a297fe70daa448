import { MAX_PATH_LENGTH } from '../limits';
import type { Entity, Syntax } from './model';

/**
 * The entities along a path of labels such as `QUAL.START`, from a parameter or a qualifier down. A path may
 * leave out names at its start, and then the first that fits is taken.
 */
export function resolvePath(syntax: Syntax, path: string): Entity[] | undefined {
  const labels = path.includes('.') ? path.split('.') : [path];
  const direct = follow(syntax.parameters ?? [], labels) ?? follow(syntax.qualifiers ?? [], labels);
  if (direct) return direct;
  const seen = new Set<readonly Entity[]>();
  let level = [
    {
      above: [] as Entity[],
      entities: [...(syntax.parameters ?? []), ...(syntax.qualifiers ?? [])] as readonly Entity[],
    },
  ];
  for (let length = labels.length; length <= MAX_PATH_LENGTH && level.length > 0; length++) {
    for (const { above, entities } of level) {
      const rest = follow(entities, labels);
      if (rest) return [...above, ...rest];
    }
    level = level.flatMap(({ above, entities }) =>
      entities.flatMap((entity) => {
        const keywords = entity.value?.keywords;
        if (!keywords || seen.has(keywords)) return [];
        seen.add(keywords);
        return [{ above: [...above, entity], entities: keywords }];
      }),
    );
  }
  return undefined;
}

function follow(entities: readonly Entity[], labels: readonly string[]): Entity[] | undefined {
  const label = labels[0];
  // A parameter that has a label still answers to P1, as it does on VMS.
  let entity: Entity | undefined;
  for (let index = 0; index < entities.length && entity?.label !== label; index++) {
    const other = entities[index];
    if (other.label === label || (!entity && other.name === label)) entity = other;
  }
  if (!entity || labels.length === 1) return entity && [entity];
  const below = follow(entity.value?.keywords ?? [], labels.slice(1));
  return below && [entity, ...below];
}
