import { type MessagePort, workerData } from 'node:worker_threads';
import { Connection } from '../../data/sqlite/connection.ts';
import { priceBatches } from '../../data/store/price-batches.ts';

const { path, port } = workerData as { path: string; port: MessagePort };
const connection = new Connection(path, 0);
try {
  // Each page is read once, and a small cache spares the memory for them.
  connection.execute('PRAGMA cache_size = 50');
  for (const batch of priceBatches(connection)) port.postMessage(batch, [batch.buffer]);
} finally {
  connection.close();
}
