/** A module with this many sites, three to a function. */
export function sitesProgram(sites) {
  const functions = Array.from(
    { length: sites / 3 },
    (_, index) => `export function record${index}(order) {
  sales#[order.year]#[order.city] += order.amount;
  byUser#[order.user]#.push(order);
  return counts#["${index}"]++;
}
`,
  );
  return `let sales, byUser, counts;\n${functions.join("")}`;
}
