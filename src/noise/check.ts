// Checks of what a framework's entry is to fill with a noise.

/** `count` samples are to go into the array `name`, which has `room` for so many. */
export function checkRoom(where: string, name: string, count: number, room: number): void {
  if (count <= room) return;
  throw new RangeError(
    `${where}: size gives ${count} samples, but ${name} has room for ${room}; enlarge it, or lower size`,
  );
}
