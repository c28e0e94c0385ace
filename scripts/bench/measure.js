import { spawnSync } from "node:child_process";

export class Failure extends Error {}

// Loading extra certificates slows every start of Node, and has nothing to do with any of the tools.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function run([command, ...args], options) {
  return spawnSync(command, args, { env, encoding: "utf8", maxBuffer: 1 << 30, ...options });
}

/** Output goes through a pipe, as it does to a hook or to CI. A run that fails is never timed. */
function seconds({ command, cwd, before, statuses = [0, 1] }) {
  before?.();
  const start = process.hrtime.bigint();
  const { status, error, stderr } = run(command, { cwd, encoding: "buffer" });
  const elapsed = Number(process.hrtime.bigint() - start) / 1e9;
  if (!statuses.includes(status)) throw new Failure(`${command.join(" ")} failed: ${error?.message ?? stderr}`);
  return elapsed;
}

/** The median wall time of each job. They take turns, so that a busy spell slows all alike. An absent job has none. */
export function medians(jobs, rounds) {
  const times = jobs.map(() => []);
  // The first round fills the caches, those of the system too.
  for (let round = 0; round <= rounds; round++) jobs.forEach((job, at) => job && times[at].push(seconds(job)));
  return times.map((own) => own.slice(1).sort((a, b) => a - b)[Math.floor(rounds / 2)]);
}

/** In megabytes, all threads together. */
export function peakMemory([node, ...args], cwd) {
  const report = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
  const { stderr } = run([node, "--import", `data:text/javascript,${report}`, ...args], { cwd });
  return Math.round(Number(stderr.trim().split("\n").at(-1)) / 1024);
}
