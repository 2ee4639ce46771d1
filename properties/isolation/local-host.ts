import type { Description } from "../subject/description.ts";
import { guardExit } from "./exit-guard.ts";
import type { Host, Outcome, Terms } from "./host.ts";
import { type JobInput, type JobName, type JobOutput, perform } from "./jobs.ts";
import { type Opening, Station } from "./station.ts";

/** Runs a subject object in this process. Loops are interrupted, but nothing survives a crash or a full heap. */
export class LocalHost implements Host {
  readonly description: Promise<Description>;
  private readonly station: Promise<Station>;

  constructor(opening: Opening) {
    this.station = Station.open(opening);
    this.description = this.station.then(({ rig }) => rig.description);
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    terms: Terms,
  ): Promise<Outcome<JobOutput<Name>>> {
    const station = await this.station;
    const undo = guardExit();
    try {
      return await perform(station, name, input, terms);
    } finally {
      undo();
    }
  }

  hurry(): void {
    this.station.then((station) => station.hurry());
  }

  close(): void {}
}
