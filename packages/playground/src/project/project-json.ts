import * as z from 'zod/mini';
import { isBase64 } from './base64';
import { checkFiles, type Project, projectSchema } from './project';
import { Refusal } from './refusal';

/** Of the JSON in saved projects and shared links. A later version must still read these. */
const FIRST_VERSION = 1;
/** It adds `builds`, which a page of version 1 would drop. So only a project that has one is written as this. */
const LATEST_VERSION = 2;

export function writeProject(project: Project): string {
  const version = project.files.some(({ builds }) => builds) ? LATEST_VERSION : FIRST_VERSION;
  return JSON.stringify({ version, ...project });
}

/** Throws a `Refusal` for anything but a whole project. */
export function readProject(json: string): Project {
  const value = parseJson(json);
  const version = z.object({ version: z.int() }).safeParse(value).data?.version ?? 0;
  if (version > LATEST_VERSION) {
    throw new Refusal('It was made by a later version of vaxkit.');
  }
  const project = projectSchema.safeParse(value).data;
  if (version < FIRST_VERSION || !project) throw new Refusal('It does not hold a project.');
  checkFiles(project.files);
  const damaged = project.files.find(({ binary, contents }) => binary && !isBase64(contents));
  if (damaged) throw new Refusal(`Its file ${damaged.name} is damaged.`);
  const files = project.files.map((file) => ({ ...file, contents: withLineFeeds(file.contents) }));
  return { ...project, files };
}

/** The editor holds line feeds alone. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
