// Totals a CSV file of sales by year and city.
import { readFileSync } from "node:fs";

const [, ...rows] = readFileSync(process.argv[2], "utf8").trim().split(/\r?\n/);

const sales = new Map();
for (const row of rows) {
  const [year, city, amount] = row.split(",");
  sales#[year]#[city] += Number(amount);
}

for (const [year, cities] of sales) {
  const totals = [...cities].map(([city, total]) => `${city} ${total}`);
  console.log(`${year}: ${totals.join(", ")}`);
}
