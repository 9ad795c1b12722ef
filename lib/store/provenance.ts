import { availableParallelism, cpus } from "node:os";
import process from "node:process";

/** Where a result came from. */
export interface Provenance {
  command: string;
  hardware: string;
  software: string;
}

export function provenance(command: string): Provenance {
  const flags = Deno.env.get("DENO_V8_FLAGS");
  const processor = cpus()[0]?.model.trim() || "unknown processor";
  const cores = availableParallelism();
  return {
    command: flags ? `DENO_V8_FLAGS=${flags} ${command}` : command,
    hardware: `${processor}, ${cores} cores, ${Deno.build.os} ${Deno.build.arch}`,
    software: `Deno ${Deno.version.deno}, V8 ${Deno.version.v8}`,
  };
}

/** This thread's own processor time, which other work on the machine does not add to. */
export function threadSeconds(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1e6;
}
