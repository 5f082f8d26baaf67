// Makes a small compound file, the wrapping of Outlook messages and embedded objects.
const [SECTOR, SMALL_SECTOR, END, NONE] = [4096, 64, -2, -1];

/** `tree` has a Buffer for each stream and an object for each folder. The streams total 4 KiB at most. */
export function compound(tree) {
  const [header, table, directory, smallTable, data] = Array.from({ length: 5 }, () =>
    Buffer.alloc(SECTOR),
  );
  header.write('d0cf11e0a1b11ae1', 'hex');
  header.write('3e000400feff0c000600', 24, 'hex');
  // One sector each of directory, table and small table, where they are, and no further lists.
  const fields = [1, 1, 1, 0, SECTOR, 2, 1, END, 0, 0];
  header.fill(255, 76, 512).set(new Uint8Array(Int32Array.from(fields).buffer), 40);
  table.fill(255).set(new Uint8Array(Int32Array.of(-3, END, END, END).buffer));
  smallTable.fill(255);
  let [entries, used] = [0, 0];
  const add = (name, content, sibling) => {
    const index = entries++;
    const entry = directory.subarray(128 * index).fill(255, 68, 80);
    entry.writeUInt16LE(entry.write(name, 'utf16le') + 2, 64);
    entry.writeInt32LE(sibling, 72);
    entry[66] = Buffer.isBuffer(content) ? 2 : 1;
    if (!Buffer.isBuffer(content)) {
      const first = Object.entries(content).reduce(
        (last, [key, value]) => add(key, value, last),
        NONE,
      );
      entry.writeInt32LE(first, 76);
      return index;
    }
    entry.writeInt32LE(used, 116);
    entry.writeInt32LE(content.length, 120);
    content.copy(data, used * SMALL_SECTOR);
    for (let left = content.length; left > 0; left -= SMALL_SECTOR, used++) {
      smallTable.writeInt32LE(left > SMALL_SECTOR ? used + 1 : END, 4 * used);
    }
    return index;
  };
  add('Root Entry', tree, NONE);
  directory[66] = 5;
  directory.writeInt32LE(3, 116);
  directory.writeInt32LE(SECTOR, 120);
  return Buffer.concat([header, table, directory, smallTable, data]);
}
