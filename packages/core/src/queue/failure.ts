// BullMQ keeps only the message of a failed job, so the code travels at the front of it.
import { type ErrorCode, messageOf, NifError } from '../errors.ts';
import { bullmq } from './connection.ts';

/** Faults of the input, which no other attempt and no other worker can get past. */
const PERMANENT: ReadonlySet<ErrorCode> = new Set([
  'CORRUPT_DOCUMENT',
  'INVALID_REQUEST',
  'LIMIT_EXCEEDED',
  'NOT_FOUND',
  'PASSWORD_REQUIRED',
  'UNSUPPORTED_FORMAT',
  'UNSUPPORTED_TYPE',
  'WRONG_PASSWORD',
]);

/** What a processor throws to BullMQ in place of `thrown`. */
export function toJobFailure(thrown: unknown): Error {
  const code = thrown instanceof NifError ? thrown.code : 'RUNTIME_ERROR';
  const Failure = PERMANENT.has(code) ? bullmq().UnrecoverableError : Error;
  return Object.assign(new Failure(`[${code}] ${messageOf(thrown)}`), { code, cause: thrown });
}

/** The error that a job's `failedReason` stands for. BullMQ's own reasons are `RUNTIME_ERROR`. */
export function errorFromReason(failedReason: string): NifError {
  const [, code = 'RUNTIME_ERROR', message = failedReason] =
    /^\[([A-Z_]+)\] (.*)$/s.exec(failedReason) ?? [];
  return new NifError(code as ErrorCode, message);
}
