import { configPathOf, envPathOf } from '../commands/config/load-config.js';
import { pollChanges, stampFiles } from '../shared/poll.js';
import { watch } from '../commands/watch.js';
import { type GenerateFlags, type Job, jobsOf } from './generate-jobs.js';
import { endProgress, print, printError, reportFiles } from './terminal.js';

const WATCHING = 'Watching for pollChanges. Press Ctrl+C to stop.\n';

/** Reports each run that says something new: a server that stays down, or a save that changes nothing, does not. */
async function watchJob({ name, options }: Job, signal?: AbortSignal): Promise<void> {
  let last: 'nothing' | 'success' | Error = 'nothing';
  for await (const { files, error } of watch({ ...options, signal })) {
    endProgress();
    if (files) reportFiles(files.filter(({ status }) => status === 'written' || last !== 'success'));
    else if (!(last instanceof Error) || last.message !== error.message) printError(error, name);
    last = error ?? 'success';
  }
}

/** Starts again at each change to the configuration. While that is broken, the last one that worked stays in force. */
async function watchConfig(names: readonly string[], flags: GenerateFlags): Promise<void> {
  const path = configPathOf(flags.config);
  let running: { controller: AbortController; done: Promise<unknown> } | undefined;
  for await (const _ of pollChanges(() => stampFiles(() => [path, envPathOf(path)]), undefined)) {
    try {
      const jobs = await jobsOf(names, { ...flags, config: path });
      running?.controller.abort();
      await running?.done;
      if (!running) print(WATCHING);
      const controller = new AbortController();
      const done = Promise.all(
        jobs.map((job) => watchJob(job, controller.signal).catch((error) => printError(error, job.name))),
      );
      running = { controller, done };
    } catch (error) {
      if (!running) throw error;
      printError(error);
    }
  }
}

export async function watchJobs(names: readonly string[], flags: GenerateFlags): Promise<void> {
  if (!flags.schema) return watchConfig(names, flags);
  const jobs = await jobsOf(names, flags);
  print(WATCHING);
  await Promise.all(jobs.map((job) => watchJob(job)));
}
