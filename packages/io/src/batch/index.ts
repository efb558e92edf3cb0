export { csvCell } from '../output/text.js';
export {
  appendToCheckpoint,
  checkpointBlocks,
  createCheckpoint,
  readCheckpoint,
  removeCheckpoint,
  type Block,
  type Checkpoint,
} from './checkpoint.js';
export { fileDigest } from './digest.js';
export { writeHdf5Rows, type RowShape } from './hdf5-rows.js';
export { openRecords, type RecordStream, type TableRecord } from './records.js';
