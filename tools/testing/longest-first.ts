import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Small files that run for long. With no record of times, vitest would take them last, while the other workers idle. */
const LONG = /(campaign|cpu-cases|pages)\.test\.ts$/;

export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    const isLong = ({ moduleId }: TestSpecification): boolean => LONG.test(moduleId);
    // A worker keeps its loaded modules only within a project, so the projects stay together.
    const projects = [...new Set(sorted.map(({ project }) => project))];
    return projects.flatMap((project) =>
      sorted
        .filter((file) => file.project === project)
        .sort((first, second) => Number(isLong(second)) - Number(isLong(first))),
    );
  }
}
