export const MAX_SOURCE_CHARACTERS = 100_000;
export const MAX_COMPILE_SECONDS = 10;
export const MAX_RUN_SECONDS = 3;
export const MAX_OUTPUT_LINES = 1_000;
export const MAX_OUTPUT_CHARACTERS = 100_000;

export const formatCount = (count: number): string => count.toLocaleString("en-US");
