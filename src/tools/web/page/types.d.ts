// What the page and its worker say to each other. `picture` counts the pictures chosen so far,
// and `run` the requests of one kind.

/** `edges` is the workbench's enumerator. */
interface CutSettings {
  mode: 'cut';
  block: number;
  cutoff: number;
  edges: number;
}

/** `sampling` and `method` are the library's enumerators. A `budget` of 0 is no limit. */
interface JpegSettings {
  mode: 'jpeg';
  quality: number;
  sampling: number;
  method: number;
  compact: boolean;
  budget: number;
}

type Settings = CutSettings | JpegSettings;

interface Point {
  x: number;
  y: number;
}

interface Square {
  left: number;
  top: number;
  size: number;
}

/** With no file, the test picture. */
type LoadRequest = { type: 'load' | 'compaction'; picture: number; file: File | null };
/** With a `gain`, the rows that come back show the difference, magnified so many times. */
type RunRequest = {
  type: 'run';
  picture: number;
  run: number;
  settings: Settings;
  firstRow: number;
  gain: number;
};
type InspectRequest = { type: 'inspect'; picture: number; settings: Settings; square: Square };
type BasisRequest = { type: 'basis'; run: number; dctType: number; block: number; tiled: boolean };
type SignalRequest = { type: 'signal'; run: number; samples: number[]; kept: number };
type WorkerRequest =
  { type: 'start'; hex: string } | LoadRequest | RunRequest | InspectRequest | BasisRequest |
  SignalRequest;

type LoadedReply = { type: 'loaded'; picture: number; bitmap: ImageBitmap; gray: boolean };
type RowsReply = { type: 'rows'; top: number; rows: ImageData; share: number };
/** `quality` is what a budget has led to. */
type DoneReply = {
  type: 'done';
  run: number;
  psnr: number;
  kept?: number;
  file?: Blob;
  quality?: number;
};
type RefusedReply = { type: 'refused'; run: number; leastBudget: number };
type BlockReply = {
  type: 'block';
  settings: Settings;
  square: Square;
  stages: number[][];
  tables: number[][];
};
type CompactionReply = {
  type: 'compaction';
  percents: number[];
  dct: number[];
  dft: number[];
  spectra: ImageBitmap[];
};
type BasisReply = {
  type: 'basis';
  run: number;
  tiles?: ImageBitmap;
  curves: number[][];
  samples: number[][];
};
type SignalReply = {
  type: 'signal';
  run: number;
  results: { exact: number[]; rebuilt: number[]; error: number }[];
};
type FailedReply = { type: 'failed'; picture: number; cause: string };
type WorkerReply =
  LoadedReply | RowsReply | DoneReply | BlockReply | CompactionReply | BasisReply | SignalReply |
  RefusedReply | FailedReply;
