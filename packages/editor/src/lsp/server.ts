import type { Readable, Writable } from 'node:stream';
import { Workspace } from '@vaxkit/language';
import {
  type ClientCapabilities,
  createConnection,
  DidChangeWatchedFilesNotification,
  type WatchDog,
} from 'vscode-languageserver';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { Disk, INPUT_TYPES } from './disk';
import { Documents } from './documents';
import { answerRequests, CAPABILITIES } from './requests';
import { Uris } from './uris';

const inAnyCase = (type: string): string =>
  `*.${Array.from(type, (letter) => `[${letter}${letter.toUpperCase()}]`).join('')}`;
const WATCHED = `**/{${INPUT_TYPES.map(inAnyCase).join(',')},vaxkit.json}`;

/** Speaks the Language Server Protocol until the client leaves. It gives the exit code that the protocol asks for. */
export function serveLanguage(input: Readable, output: Writable, version: string): Promise<number> {
  return new Promise((resolve) => {
    const watchDog: WatchDog = { shutdownReceived: false, initialize: () => undefined, exit };
    const connection = createConnection(
      (logger) => createProtocolConnection(input, output, logger),
      watchDog,
    );
    const [disk, uris] = [new Disk(), new Uris()];
    const workspace = new Workspace(disk);
    const documents = new Documents(connection, workspace, disk, uris);
    let client: ClientCapabilities = {};

    function exit(code: number): void {
      documents.dispose();
      uris.dispose();
      connection.dispose();
      resolve(code);
    }

    connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
      client = capabilities;
      for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? [rootUri ?? []].flat())
        workspace.addFolder(uris.pathOf(uri));
      return { capabilities: CAPABILITIES, serverInfo: { name: 'vaxkit', version } };
    });
    connection.onInitialized(() => {
      documents.lookAtDisk();
      if (client.workspace?.workspaceFolders)
        connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
          for (const { uri } of removed) workspace.removeFolder(uris.pathOf(uri));
          for (const { uri } of added) workspace.addFolder(uris.pathOf(uri));
          documents.lookAtDisk();
        });
      if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
      // Without it, changes on the disk are still noticed at the next save.
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
        .catch(() => undefined);
    });
    connection.onDidChangeWatchedFiles(() => documents.lookAtDisk());
    answerRequests({ connection, workspace, documents, uris, client: () => client.textDocument ?? {} });

    // Messages that came just before the end are still waiting to be handled.
    input.on('end', () => setTimeout(() => exit(watchDog.shutdownReceived ? 0 : 1), 100));
    connection.listen();
  });
}
