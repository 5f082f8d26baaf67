import * as exported from '@nif/fenum';

/** The built package, as an object whose functions can be looked up by name. */
export const fenum = { ...exported };
