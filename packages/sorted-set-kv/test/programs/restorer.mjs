// Restores what it reads from a pipe into a folder, or into the store at a Redis URL.
import { open } from '@nif/sorted-set-kv';
import { connect } from '@nif/sorted-set-kv/redis';

const [place, pipe] = process.argv.slice(2);
const db = await (place.startsWith('redis:') ? connect(place) : open(place));
await db.restore(pipe);
