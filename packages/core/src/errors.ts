/** What kind of failure a {@link NifError} is. Codes never change; messages may. */
export type ErrorCode =
  | 'ABORTED'
  | 'CLOSED'
  | 'CONNECTION_LOST'
  | 'CORRUPT_DOCUMENT'
  | 'CORRUPT_STORE'
  | 'CROSS_SLOT'
  | 'DISK_FULL'
  | 'EMPTY'
  | 'INFERENCE_ERROR'
  | 'INVALID_REQUEST'
  | 'IO_ERROR'
  | 'LIMIT_EXCEEDED'
  | 'LOAD_ERROR'
  | 'LOCKED'
  | 'NATIVE_ERROR'
  | 'NOT_FOUND'
  | 'OCR_UNAVAILABLE'
  | 'OUT_OF_BOUNDS'
  | 'OVERFLOW'
  | 'PANIC'
  | 'PASSWORD_REQUIRED'
  | 'QUEUE_FULL'
  | 'RUNTIME_ERROR'
  | 'TIMEOUT'
  | 'UNSUPPORTED_FORMAT'
  | 'UNSUPPORTED_TYPE'
  | 'WRONG_PASSWORD';

const BRAND: unique symbol = Symbol.for('nif.error');

/**
 * The one error of every `@nif/*` package. Each package carries its own copy of this class, and
 * `instanceof` with any copy recognises the errors of all.
 */
export class NifError extends Error {
  /** The stable code to branch on. */
  readonly code: ErrorCode;

  /** Makes an error. `options.cause` is the lower-level failure behind it, if there is one. */
  constructor(
    code: ErrorCode,
    message: string,
    options?: { /** The failure behind this one. */ cause?: unknown },
  ) {
    super(message, options);
    this.code = code;
  }

  static {
    Object.defineProperties(NifError.prototype, {
      name: { value: 'NifError', writable: true, configurable: true },
      [BRAND]: { value: true },
    });
    Object.defineProperty(NifError, Symbol.hasInstance, {
      // A user's subclass inherits this check, and must keep the ordinary one.
      value(this: unknown, value: unknown): boolean {
        return this === NifError
          ? typeof value === 'object' && value !== null && BRAND in value
          : Function.prototype[Symbol.hasInstance].call(this, value);
      },
    });
  }
}

/** @internal The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
