// Runs AssemblyScript's compiler in a Node of its own. Under tsx, loading its 13 MB would take five times as long as its work.
import process from 'node:process';
import { main } from 'assemblyscript/asc';

const { error } = await main(process.argv.slice(2), { stdout: process.stdout, stderr: process.stderr });
if (error) throw error;
