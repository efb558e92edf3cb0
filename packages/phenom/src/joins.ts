/** Adds a join to ascending ones, unless it is among them. For so few, `sort` takes ten times as long. */
export function insertJoin(joins: number[], join: number): void {
  if (joins.includes(join)) return;
  let index = joins.push(join) - 1;
  for (; index > 0 && joins[index - 1] > join; index--) joins[index] = joins[index - 1];
  joins[index] = join;
}
