import { readApiSource } from './read-source';

// A program of its own, run by the build, so that no server keeps the compiler in memory.
process.stdout.write(JSON.stringify(readApiSource(process.cwd())));
