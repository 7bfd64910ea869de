// Runs one benchmark file for run.js.
const { default: benchmark } = await import(`./${process.argv[2]}`);
process.send(await benchmark(), () => process.exit());
