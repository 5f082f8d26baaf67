export { type ErrorCode, NifError } from '../../core/src/errors.ts';
