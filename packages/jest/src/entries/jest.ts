import { createTransformer, type JestOptions, type JestTransformer } from "../transformer.ts";

const factory: { createTransformer(options?: JestOptions): JestTransformer } = { createTransformer };

export default factory;
