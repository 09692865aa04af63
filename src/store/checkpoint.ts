import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeArchive, encodeArchive } from "../formats/archive.js";
import type { Estimate } from "../methods/method.js";
import { methodNamed } from "../methods/registry.js";
import type { Study } from "../methods/study.js";
import { writeAtomically } from "./files.js";
import { type Failure, StageRecord, type StageState } from "./stage-record.js";

const stateFile = "checkpoint/state.bin";
const rowsFile = (stage: string) => `checkpoint/${stage}.rows`;

interface State {
  readonly study: Study;
  /** The uncertain numbers, in the order of the stored rows. */
  readonly inputs: readonly { readonly path: string; readonly unit: string }[];
  /** From reading the workflow. */
  readonly warnings: readonly string[];
  readonly stages: readonly StageState[];
}

/** Everything that a run has computed. It answers queries, and is what a run carries on from. */
export class Checkpoint {
  readonly records: StageRecord[];

  constructor(
    readonly folder: string,
    readonly state: State,
  ) {
    this.records = state.stages.map((stage) => new StageRecord(stage, join(folder, rowsFile(stage.name))));
  }

  static files(stages: readonly { name: string }[]): string[] {
    return [stateFile, ...stages.map(({ name }) => rowsFile(name))];
  }

  /** @throws FormatError if it is damaged. */
  static load(folder: string): Checkpoint | undefined {
    const path = join(folder, stateFile);
    return existsSync(path) ? new Checkpoint(folder, decodeArchive(path, readFileSync(path)) as State) : undefined;
  }

  /** The stage that has the study's realizations. */
  get main(): StageRecord {
    return this.records[this.records.length - 1];
  }

  /** One for each realization that failed in any stage. */
  get failures(): Failure[] {
    const byIndex = new Map(
      this.state.stages.flatMap(({ failures }) => failures.map((failure) => [failure.index, failure] as const)),
    );
    return [...byIndex.values()].sort((a, b) => a.index - b.index);
  }

  prepareFolder(): void {
    mkdirSync(join(this.folder, "checkpoint"), { recursive: true });
  }

  save(): void {
    for (const record of this.records) record.close();
    writeAtomically(join(this.folder, stateFile), encodeArchive(this.state));
  }

  estimate(): Estimate {
    return methodNamed(this.state.study.method.type).estimate(this.state.study, this.records);
  }
}
