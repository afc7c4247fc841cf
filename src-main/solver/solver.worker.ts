import { parentPort, workerData } from 'node:worker_threads';
import { JOBS } from './jobs';
import { giveWay } from './priority';
import { serveJobs } from './serve-jobs';

giveWay(workerData as number);
if (parentPort) serveJobs(parentPort, JOBS);
