import { appendFileSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { DIGEST_LENGTH, digestOf } from "./digest.js";

/** A segment starts with the digest of the rest, then the lengths of its index and of its values. */
const HEADER_LENGTH = DIGEST_LENGTH + 8;
const MAX_SEGMENTS = 64;
/** Dead values may take this much, or a quarter of what the live ones do. They serve the next change of branch. */
const SPARE_BYTES = 128 * 1024;
/** The values quote source code. */
const OWNER_ONLY = { mode: 0o600 };

interface Slot {
  bytes: Buffer;
  start: number;
  end: number;
}

/**
 * Text by key, in one file. A run appends what it learned as one segment with a checksum, so it needs no lock: a
 * segment that is torn, interleaved or damaged is ignored with all after it, and the next save writes the file anew.
 */
export class Pack {
  private readonly slots = new Map<string, Slot>();
  private readonly added = new Map<string, Slot>();
  private segments = 0;
  private storedBytes = 0;
  private isSound = false;

  constructor(readonly path: string) {
    try {
      this.load(readFileSync(path));
    } catch {
      // Missing, unreadable or cut short: what was read so far is good, and the rest is worked out again.
    }
  }

  get hasNews(): boolean {
    return this.added.size > 0;
  }

  has(key: string): boolean {
    return this.slots.has(key);
  }

  get(key: string): string | undefined {
    const slot = this.slots.get(key);
    return slot?.bytes.toString("utf8", slot.start, slot.end);
  }

  set(key: string, value: string): void {
    const bytes = Buffer.from(value);
    const slot = { bytes, start: 0, end: bytes.length };
    this.slots.set(key, slot);
    this.added.set(key, slot);
    this.storedBytes += bytes.length;
  }

  /** Says whether the file was written anew. */
  save(isLive: (key: string) => boolean): boolean {
    const live = [...this.slots].filter(([key]) => isLive(key));
    const liveBytes = live.reduce((sum, [, { start, end }]) => sum + end - start, 0);
    const isTidy = this.segments < MAX_SEGMENTS && this.storedBytes - liveBytes <= Math.max(SPARE_BYTES, liveBytes / 4);
    if (this.isSound && isTidy) appendFileSync(this.path, segmentOf([...this.added]), OWNER_ONLY);
    else replaceFile(this.path, segmentOf(live));
    return !(this.isSound && isTidy);
  }

  private load(bytes: Buffer): void {
    for (let at = 0; at < bytes.length; this.segments++) {
      const index = at + HEADER_LENGTH;
      let start = index + bytes.readUInt32LE(at + DIGEST_LENGTH);
      const end = start + bytes.readUInt32LE(at + DIGEST_LENGTH + 4);
      if (bytes.toString("latin1", at, at + DIGEST_LENGTH) !== digestOf(bytes.subarray(at + DIGEST_LENGTH, end)))
        return;
      const { keys, lengths } = JSON.parse(bytes.toString("utf8", index, start)) as Index;
      this.storedBytes += end - start;
      keys.forEach((key, place) => this.slots.set(key, { bytes, start, end: (start += lengths[place] ?? 0) }));
      at = end;
    }
    this.isSound = true;
  }
}

interface Index {
  keys: string[];
  lengths: number[];
}

function segmentOf(entries: readonly [string, Slot][]): Buffer {
  const values = entries.map(([, { bytes, start, end }]) => bytes.subarray(start, end));
  const index: Index = { keys: entries.map(([key]) => key), lengths: values.map(({ length }) => length) };
  const written = Buffer.from(JSON.stringify(index));
  const segment = Buffer.concat([Buffer.alloc(HEADER_LENGTH), written, ...values]);
  segment.writeUInt32LE(written.length, DIGEST_LENGTH);
  segment.writeUInt32LE(segment.length - HEADER_LENGTH - written.length, DIGEST_LENGTH + 4);
  segment.write(digestOf(segment.subarray(DIGEST_LENGTH)), "latin1");
  return segment;
}

function replaceFile(path: string, bytes: Buffer): void {
  const temporary = `${path}.${process.pid}`;
  try {
    writeFileSync(temporary, bytes, { ...OWNER_ONLY, flag: "wx" });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
