// npm run build [-- PACKAGE...]
import { select } from '../lib/packages.ts';
import { turbo } from '../lib/turbo.ts';

turbo(['build'], select(process.argv.slice(2)));
